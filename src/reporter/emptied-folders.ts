// Playwright and some of its reporters delete a folder of their own in every run, with any of our files that are in it.
import { resolve } from 'node:path';
import type { FullConfig } from '@playwright/test/reporter';
import { shownPath } from '../outputs/terminal/summary';
import type { OutputResult } from '../outputs/writer';
import { isInside } from '../store/files';

/** Whether Playwright deletes this path before the first test, as it does with everything in `test-results`. */
export function isDeletedAtStart(path: string, { projects }: FullConfig): boolean {
  return projects.some(({ outputDir }) => isInside(path, outputDir));
}

/** The folder that one of Playwright's reporters empties when the run ends. */
function folderOf([name, options]: FullConfig['reporter'][number], configFolder: string): string | undefined {
  const { PLAYWRIGHT_HTML_OUTPUT_DIR: html, PLAYWRIGHT_BLOB_OUTPUT_DIR: blob } = process.env;
  if (name === 'html')
    return html ? resolve(html) : resolve(configFolder, options?.outputFolder ?? 'playwright-report');
  if (name !== 'blob' || options?.outputFile || process.env.PLAYWRIGHT_BLOB_OUTPUT_FILE) return undefined;
  return blob ? resolve(blob) : resolve(configFolder, options?.outputDir ?? 'blob-report');
}

/** Warns about a history or another output that is in a folder which Playwright deletes. */
export function warnOfEmptiedFolders(written: OutputResult[], config: FullConfig, configFolder: string): void {
  const ours = config.reporter.findIndex(([name]) => /dossier/.test(name));
  const ofReporters = config.reporter.map((reporter) => folderOf(reporter, configFolder));
  for (const each of written) {
    const folders =
      each.output === 'history'
        ? [...config.projects.map(({ outputDir }) => outputDir), ...ofReporters]
        : ofReporters.slice(ours < 0 ? ofReporters.length : ours);
    const folder = folders.find((candidate) => candidate && isInside(each.path, candidate));
    if (!folder || each.error) continue;
    const [what, option] =
      each.output === 'history'
        ? [`The history ${shownPath(each.path)} cannot keep earlier runs`, 'history']
        : [`${shownPath(each.path)} will be deleted`, each.output === 'html' ? 'outputFile' : each.output];
    each.warning = `${what}, because Playwright empties ${shownPath(folder)} in every run. Set "${option}" to a path outside that folder.`;
  }
}
