import { statSync } from 'node:fs';
import { basename, dirname, join, parse as parsePath, resolve } from 'node:path';
import { addComparisons } from '../compare';
import { carryPasses } from '../compare/baseline';
import { shownPath } from '../outputs/terminal/summary';
import { joinBlobs, MemoryBlobs } from '../store/blobs';
import { type FoundSpool, inspectSpool, recoverSpool, spoolFolders } from '../store/spool/recover';
import { removeSpool } from '../store/spool/spool';
import { messageOf, toPlainText } from '../text/text';
import { atMostOne, command } from './arguments';
import { withProgress, writeAndPrintOutputs } from './writing';

const HELP = `Usage: dossier recover [dir] [-o <file>]

Builds a report from the tests that had ended when a run was killed. dir is the folder that the report was to go
to: by default that of DOSSIER_OUTPUT_FILE, or else dossier-report. Of several killed runs it takes the latest.

Options:
  -o, --output <file>   Where to write it. By default where the run would have, or if a later run has written
                        there, beside it as <name>-recovered.html.
`;

function warn(text: string): void {
  process.stderr.write(`dossier: ${toPlainText(text)}\n`);
}

/** The killed runs in a folder. Throws if there is none, saying why. */
async function killedRuns(folder: string): Promise<{ latest: FoundSpool; earlier: FoundSpool[] }> {
  const found: FoundSpool[] = [];
  const problems: string[] = [];
  for (const spool of spoolFolders(folder)) {
    await inspectSpool(spool).then(
      (each) => found.push(each),
      (error) => problems.push(messageOf(error)),
    );
  }
  const killed = found.filter(({ isLive }) => !isLive);
  const latest = killed.pop();
  if (latest) {
    problems.forEach(warn);
    return { latest, earlier: killed };
  }
  const live = found.map(({ header }) => `The run in ${folder} is still running, as process ${header.pid}.`);
  throw new Error([...problems, ...live].join('\n') || `There is no killed run to recover in ${folder}.`);
}

/** The recovered run may replace an older report, but not the report of a later run. */
function freePath({ reportPath, header }: FoundSpool): string {
  const changed = (path: string) => statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  if ((changed(reportPath) ?? 0) < header.run.startedAt) return reportPath;
  const { dir, name, ext } = parsePath(reportPath);
  for (let turn = 1; ; turn++) {
    const path = join(dir, `${name}-recovered${turn > 1 ? `-${turn}` : ''}${ext}`);
    if (changed(path) === undefined) return path;
  }
}

export const recover = command({ help: HELP, options: ['output'] }, async (positionals, values) => {
  const { DOSSIER_OUTPUT_FILE } = process.env;
  const usual = DOSSIER_OUTPUT_FILE ? dirname(DOSSIER_OUTPUT_FILE) : 'dossier-report';
  const { latest: spool, earlier } = await killedRuns(atMostOne(positionals, 'folder') ?? usual);
  const html = resolve(values.output ?? freePath(spool));
  const report = await withProgress('Reading what the run left…', () => recoverSpool(spool, html));
  await withProgress('Comparing failures with their passes…', async () => {
    if (report.run.replacesBaseline && freePath(spool) === spool.reportPath) {
      const [path, carried] = [spool.reportPath, new MemoryBlobs()];
      await carryPasses(report.run, { path, name: basename(path), masker: report.masker }, carried);
      report.blobs = joinBlobs([report.blobs, carried], new Set());
    }
    await addComparisons(report);
  });
  const code = await writeAndPrintOutputs(report, { html }).finally(() => report.close());
  if (code === 0) removeSpool(spool.folder);
  for (const { folder } of earlier) warn(`An earlier run was killed too: dossier recover "${shownPath(folder)}"`);
  return code;
});
