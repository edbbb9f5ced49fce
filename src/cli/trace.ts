import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Attempt, Test } from '../format/run';
import { attemptToShow, countsAs } from '../format/verdict';
import { oversizePath } from '../outputs/oversize';
import type { Attachment } from '../read/attempt';
import { formatTestName } from '../read/test';
import { attachmentsIn } from '../read/visit';
import { readBlob } from '../store/blobs';
import { type Report, readAttempt } from '../store/report';
import { isTrace } from '../text/file-names';
import { formatCount } from '../text/numbers';
import { command, UsageError } from './arguments';
import { attemptNamed, openNamedReport, testsNamed } from './choosing';
import { showTrace } from './trace-viewer';

const HELP = `Usage: dossier trace [report] --test <id or text> [options]

Opens a test's trace in Playwright's trace viewer. Given a folder, it reads the newest report in it. The default is
DOSSIER_OUTPUT_FILE, or else the folder dossier-report.

Options:
  --test <id or text>   The test's id, or a part of its title or file name
  --attempt <number>    The first is 1. By default the last failed attempt that has a trace.
  --host <host>         Serve the viewer on this host, for a browser's tab
  --port <port>         Serve it on this port. 0 is any free port.

Example:
  dossier trace --test "pays by card"
`;
const OPTIONS = ['test', 'attempt', 'host', 'port'] as const;

const MOST_LISTED = 10;

interface FoundTrace {
  test: Test;
  attempt: Attempt;
  trace: Attachment;
}

/** The attempt that the page shows, then other failed ones, then the rest. The latest come first. */
function attemptsToSearch(test: Test, { run: { outcomes } }: Report): Attempt[] {
  const latestFirst = test.attempts.toReversed();
  const failed = latestFirst.filter(({ verdict }) => countsAs(verdict, outcomes) === 'fail');
  const shown = attemptToShow(test, outcomes);
  return [...new Set([...(shown ? [shown] : []), ...failed, ...latestFirst])];
}

async function traceOf(report: Report, test: Test, number?: string): Promise<FoundTrace | undefined> {
  for (const attempt of number ? [attemptNamed(test, number)] : attemptsToSearch(test, report)) {
    const trace = attachmentsIn(await readAttempt(report, attempt)).findLast(isTrace);
    if (trace) return { test, attempt, trace };
  }
  return undefined;
}

async function findTrace(report: Report, text: string, number?: string): Promise<FoundTrace> {
  const tests = testsNamed(report.run, text);
  const found: FoundTrace[] = [];
  for (const test of tests) {
    const own = await traceOf(report, test, number);
    if (own) found.push(own);
  }
  const [only] = found;
  if (!only) {
    const which =
      tests.length === 1 && tests[0] ? `"${formatTestName(tests[0])}" has no` : `No test that matches "${text}" has a`;
    const where = number ? ` in attempt ${number}` : '';
    throw new Error(`${which} trace${where}. To record one, run the test with --trace on.`);
  }
  if (found.length === 1) return only;
  const lines = found.slice(0, MOST_LISTED).map(({ test }) => `  --test ${test.id}  ${formatTestName(test)}`);
  if (found.length > MOST_LISTED) lines.push('  …');
  throw new Error(`${formatCount(found.length)} tests with a trace match "${text}". Choose one:\n${lines.join('\n')}`);
}

/** The viewer reads a file, so a trace inside the report is copied into `folder`. */
async function fileOf(report: Report, { blob, file = '' }: Attachment, folder: string): Promise<string> {
  if (!blob) {
    const beside = await oversizePath(report, file);
    if (!beside) throw new Error(`The trace is not inside the report, and ${file} is not beside it.`);
    return resolve(beside);
  }
  const path = join(folder, 'trace.zip');
  await writeFile(path, await readBlob(report.blobs, blob));
  return path;
}

/** The report is closed before the viewer starts. On Windows, a new run could not replace it while it is open. */
async function extractTrace(positionals: string[], named: string, number: string | undefined, folder: string) {
  await using report = await openNamedReport(positionals);
  const { test, attempt, trace } = await findTrace(report, named, number);
  const path = await fileOf(report, trace, folder);
  const which = `attempt ${test.attempts.indexOf(attempt) + 1} of ${test.attempts.length}, ${attempt.verdict}`;
  process.stdout.write(`Opening the trace of ${formatTestName(test)} (${which})\n`);
  return path;
}

export const trace = command({ help: HELP, options: OPTIONS }, async (positionals, values) => {
  const { test: named, attempt: number, host, port } = values;
  if (!named) throw new UsageError('Name the test with --test <id or text>.');
  if (port && !(/^\d+$/.test(port) && Number(port) < 2 ** 16))
    throw new UsageError('--port needs a number from 0 to 65535.');
  const folder = await mkdtemp(join(tmpdir(), 'dossier-trace-'));
  try {
    await showTrace(await extractTrace(positionals, named, number, folder), { host, port });
    return 0;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
});
