// What the commands that write files share.
import { resolve } from 'node:path';
import { writeOutputs } from '../outputs';
import { ProgressMessage } from '../outputs/terminal/progress-message';
import { Screen } from '../outputs/terminal/screen';
import { printErrors, printFiles, printTotals } from '../outputs/terminal/summary';
import {
  JUNIT_NAMES,
  OPTIONAL_OUTPUTS,
  type OutputContext,
  type OutputName,
  type OutputPaths,
} from '../outputs/writer';
import { openPrinter } from '../reporter/printer';
import { isReportFile } from '../store/container-reader';
import type { Report } from '../store/report';
import { removeEarlierFiles } from '../store/spool/finish';
import { UsageError } from './arguments';

export const OUTPUT_OPTIONS = [...OPTIONAL_OUTPUTS.filter((name) => name !== 'history'), 'junit-names'] as const;

export const OUTPUT_HELP = `  --json <file>         The results as JSON
  --junit <file>        JUnit XML
  --junit-names <whose> "playwright" names the tests as Playwright's junit reporter does. By default "dossier".
  --markdown <file>     A summary for a pull request
  --logs <dir>          One text file for each test
  --pictures <dir>      Every screenshot as a PNG file
  --pdf <file>          Every test with its steps and pictures, as a PDF. It needs Chromium.
  --zip <file>          The report, its script-free edition and the outputs above`;

/** The paths that options name. Throws if one would overwrite another output, or a report. */
async function outputPathsFrom(given: Partial<Record<OutputName, string>>, htmlFlag: string): Promise<OutputPaths> {
  const flag = (name: string) => (name === 'html' ? htmlFlag : `--${name}`);
  const paths: OutputPaths = {};
  for (const [name, value] of Object.entries(given) as [OutputName, string][]) {
    const path = resolve(value);
    const other = Object.entries(paths).find(([, taken]) => taken === path)?.[0];
    if (other) throw new UsageError(`${flag(other)} and ${flag(name)} both name ${value}.`);
    if (name !== 'html' && (await isReportFile(path)))
      throw new UsageError(`${flag(name)} would overwrite the report ${value}.`);
    paths[name] = path;
  }
  return paths;
}

/** The outputs that options ask for, and how they are to be written. */
export async function outputsFrom(
  { 'junit-names': names, ...given }: Partial<Record<OutputName | 'junit-names', string>>,
  htmlFlag = '--output',
): Promise<{ paths: OutputPaths; context: OutputContext }> {
  const junitNames = JUNIT_NAMES.find((known) => known === names);
  if (names && !junitNames) throw new UsageError(`--junit-names must be ${JUNIT_NAMES.join(' or ')}.`);
  if (names && !given.junit) throw new UsageError('--junit-names needs --junit <file>.');
  return { paths: await outputPathsFrom(given, htmlFlag), context: { junitNames, openPrinter } };
}

/** Runs `work`. If it takes long, its progress is shown on stderr. */
export async function withProgress<T>(doing: string, work: (waiting: ProgressMessage) => Promise<T>): Promise<T> {
  const waiting = new ProgressMessage(new Screen(process.stderr), doing);
  try {
    return await work(waiting);
  } finally {
    waiting.stop();
  }
}

/** Writes the outputs and says where they are. Returns the exit code. */
export async function writeAndPrintOutputs(
  report: Report,
  paths: OutputPaths,
  context?: OutputContext,
): Promise<number> {
  const written = await withProgress('Writing…', (waiting) =>
    writeOutputs(report, paths, { ...context, onProgress: (progress) => waiting.writing(progress) }),
  );
  const screen = new Screen(process.stdout);
  const html = written.find(({ output, error }) => output === 'html' && !error);
  if (html) {
    await removeEarlierFiles(report, html.path);
    printTotals(screen, report.run);
    screen.line();
  }
  printFiles(screen, written);
  printErrors(new Screen(process.stderr), written, report.run);
  return written.some(({ error }) => error) ? 1 : 0;
}
