// JUnit XML in Maven Surefire's dialect, shaped by what its readers do. Jenkins reads only the first <failure> of a
// test, so one holds them all. GitLab ignores what is outside a <testcase>, so a run's errors are cases.

import { stat } from 'node:fs/promises';
import { testInAttempt } from '../../format/own-fields';
import type { Attempt, Field, Run, Test } from '../../format/run';
import {
  anyFailed,
  countsAs,
  decidingAttempt,
  describeVerdict,
  durationOf,
  isCrash,
  type Verdict,
} from '../../format/verdict';
import type { Detail, Failure } from '../../read/attempt';
import { logText } from '../../read/entry';
import { numberedFailure } from '../../read/failure-text';
import { resolveFailures } from '../../read/resolve';
import { testFields } from '../../read/test';
import { entriesOfType } from '../../read/visit';
import type { Progress } from '../../store/container-writer';
import { writeAtomically } from '../../store/files';
import { type Report, readAttempt } from '../../store/report';
import { formatMeasured } from '../../text/measurement';
import { formatSize, plural } from '../../text/numbers';
import { clipped, firstLine } from '../../text/text';
import type { JunitNames, Writer } from '../writer';
import { writeAttachments } from './attachments';
import { namedSuites } from './names';
import { LARGEST_FILE, LONGEST_FAILURES, TextBudget } from './size';
import { type Attributes, element, opening } from './xml';

const LONGEST_MESSAGE = 1_000;
const SHORTEST_FAILURE = 100;

/** What one making of the XML works from. */
interface Job {
  report: Report;
  budget: TextBudget;
  /** The lines that attach each test's pictures. */
  attachments: Map<Test, string>;
  names?: JunitNames;
  onProgress?: Progress;
}

type Result = 'failure' | 'error' | 'skipped' | undefined;

function seconds(milliseconds: number): string {
  return (Math.max(0, milliseconds) / 1000).toFixed(3);
}

function resultOf(verdict: Verdict, { outcomes }: Run): Result {
  const meaning = countsAs(verdict, outcomes);
  if (meaning === 'fail') return isCrash(verdict) ? 'error' : 'failure';
  return meaning === 'skip' ? 'skipped' : undefined;
}

function properties(fields: Field[], budget: TextBudget): string {
  const each = fields.map(({ name, value }) => element('property', { name, value: budget.fit('property', value) }));
  return each.length > 0 ? element('properties', {}, each) : '';
}

function propertiesOf(test: Test, attempt?: Attempt): Field[] {
  const named = (name: string, values: (string | undefined)[]) =>
    values.flatMap((value) => (value ? [{ name, value }] : []));
  return [
    ...named('Verdict', [test.verdict === 'passed' ? undefined : test.verdict]),
    ...named('Message', [attempt?.message]),
    ...testFields(test),
    ...named('Tags', [test.tags.join(' ')]),
    ...test.links.map(({ label, url }) => ({ name: label ?? 'Link', value: url })),
    ...(attempt?.measurements ?? []).map((each) => ({ name: each.name, value: formatMeasured(each) })),
  ];
}

function listOf(failures: Failure[], budget: TextBudget): string {
  const each = Math.max(SHORTEST_FAILURE, Math.floor(LONGEST_FAILURES / failures.length) - 10);
  const texts = failures.map((failure) => clipped(numberedFailure(failure), each));
  return budget.fit('failures', texts.join('\n\n'));
}

/** `attachments` come first, so that one that the test printed does not take their place. */
function outputOf({ verdict }: Attempt, detail: Detail, { report, budget }: Job, attachments = ''): string[] {
  const [out, err]: [string[], string[]] = [[], []];
  for (const log of entriesOfType(detail, 'log')) (log.source === 'stderr' ? err : out).push(`${logText(log)}\n`);
  const kind = countsAs(verdict, report.run.outcomes) === 'fail' ? 'failedLog' : 'passedLog';
  const streams = {
    'system-out': attachments + budget.fit(kind, out.join('')),
    'system-err': budget.fit(kind, err.join('')),
  };
  return Object.entries(streams).flatMap(([name, text]) => (text ? element(name, {}, text) : []));
}

function causeOf({ verdict, message }: Attempt, { failures }: Detail, { report, budget }: Job): Attributes {
  const first = firstLine(failures[0]?.message ?? '') || message || describeVerdict(verdict, report.run.outcomes).label;
  const more = failures.length > 1 ? ` (and ${plural(failures.length - 1, 'more failure')})` : '';
  return { message: budget.fit('failures', clipped(first, LONGEST_MESSAGE)) + more, type: verdict };
}

/** What decided the test, then each other attempt that failed, then the output. */
async function resultsOf(test: Test, job: Job): Promise<string[]> {
  const { report, budget } = job;
  const { run } = report;
  const [result, deciding] = [resultOf(test.verdict, run), decidingAttempt(test)];
  const detail = deciding && (await readAttempt(report, deciding));
  const parts = [properties(propertiesOf(testInAttempt(test, deciding), deciding), budget)];
  const failures = () => listOf(detail?.failures ?? [], budget);
  if (result === 'skipped') {
    const label = test.verdict === 'skipped' ? '' : describeVerdict(test.verdict, run.outcomes).label;
    const message = () => budget.fit('property', [label, deciding?.message].filter(Boolean).join(': '));
    parts.push(element(result, { message: message() || undefined }, failures() || message()));
  } else if (result) {
    parts.push(element(result, deciding && detail ? causeOf(deciding, detail, job) : {}, failures()));
  }
  for (const attempt of test.attempts) {
    if (attempt === deciding || countsAs(attempt.verdict, run.outcomes) !== 'fail') continue;
    const other = await readAttempt(report, attempt);
    // Jenkins does not read <flakyError>. The attribute `type` still tells a crash from a failure.
    const name = result ? `rerun${isCrash(attempt.verdict) ? 'Error' : 'Failure'}` : 'flakyFailure';
    const content = [element('stackTrace', {}, listOf(other.failures, budget)), ...outputOf(attempt, other, job)];
    parts.push(element(name, causeOf(attempt, other, job), content));
  }
  return [...parts, ...(deciding && detail ? outputOf(deciding, detail, job, job.attachments.get(test)) : [])];
}

function countsOf(results: Result[]): Attributes {
  const count = (result: Result) => results.filter((each) => each === result).length;
  return { tests: results.length, failures: count('failure'), errors: count('error'), skipped: count('skipped') };
}

/** Cases for what went wrong outside the tests, so that no reader takes such a run for green. */
function runCases(run: Run, budget: TextBudget): string[] {
  const one = (name: string, type: string, message: string, text: string) =>
    element('testcase', { name, classname: 'run', time: seconds(0) }, [element('error', { message, type }, text)]);
  const errors = run.errors.map((error, index) => {
    const name = `Error outside any test${index > 0 ? ` #${index + 1}` : ''}`;
    return one(
      name,
      'error',
      clipped(firstLine(error.message), LONGEST_MESSAGE),
      listOf(resolveFailures([error]), budget),
    );
  });
  const isExplained = errors.length > 0 || anyFailed(run.tests, run.outcomes);
  if (run.verdict === 'passed' || isExplained) return errors;
  const message = [`The run's verdict is "${run.verdict}".`, ...run.notes].join(' ');
  return [one('The run did not pass', run.verdict, message, message)];
}

async function* suites(job: Job): AsyncIterable<string> {
  const { run } = job.report;
  let done = 0;
  for (const [name, cases] of namedSuites(run, job.names)) {
    const tests = cases.map(({ test }) => test);
    const counts = countsOf(tests.map(({ verdict }) => resultOf(verdict, run)));
    const time = seconds(tests.reduce((sum, test) => sum + durationOf(test), 0));
    const timestamp = new Date(tests[0]?.attempts[0]?.startedAt ?? run.startedAt).toISOString();
    yield `${opening('testsuite', { name, ...counts, time, timestamp })}>\n${properties(run.metadata, job.budget)}`;
    for (const { test, name, classname } of cases) {
      const attributes = { name, classname, file: test.file, line: test.line, time: seconds(durationOf(test)) };
      yield element('testcase', attributes, await resultsOf(test, job));
      job.onProgress?.(++done, run.tests.length);
    }
    yield '</testsuite>\n';
  }
}

async function* xmlOf(job: Job): AsyncIterable<string> {
  const { run } = job.report;
  const outside = runCases(run, job.budget);
  const errors = outside.map((): Result => 'error');
  const counts = countsOf([...run.tests.map(({ verdict }) => resultOf(verdict, run)), ...errors]);
  yield '<?xml version="1.0" encoding="UTF-8"?>\n';
  yield `${opening('testsuites', { name: run.title, ...counts, time: seconds(run.duration) })}>\n`;
  yield* suites(job);
  if (outside.length > 0) yield element('testsuite', { name: 'run', ...countsOf(errors), time: seconds(0) }, outside);
  yield '</testsuites>\n';
}

/** Writes JUnit XML and the pictures of its failures. */
export const writeJunit: Writer = async (report, path, onProgress, { junitNames }) => {
  const { pictures, lines, warnings } = await writeAttachments(report, path, (done, all) => onProgress(done, 2 * all));
  const job: Job = { report, budget: new TextBudget(), attachments: lines, names: junitNames };
  let size = 0;
  async function* content() {
    const parts: string[] = [];
    for await (const part of xmlOf({ ...job, onProgress: (done, all) => onProgress(all + done, 2 * all) })) {
      size += Buffer.byteLength(part);
      if (size <= LARGEST_FILE) parts.push(part);
    }
    yield* size <= LARGEST_FILE ? parts : xmlOf({ ...job, budget: job.budget.smallerBy(size - LARGEST_FILE) });
  }
  await writeAtomically(path, content());
  const written = (await stat(path)).size;
  const tooLarge =
    written > LARGEST_FILE &&
    `${path} is ${formatSize(written)} although its texts are cut. GitLab refuses a file of 30 MB.`;
  return { pictures, warning: [...warnings, tooLarge].filter(Boolean).join('\n') || undefined };
};
