import { dirname, join, relative, sep } from 'node:path';
import { testInAttempt } from '../../format/own-fields';
import type { PassComparison } from '../../format/pass-comparison';
import { pick } from '../../format/pick';
import { type Attempt, type Field, FORMAT_VERSION, type Run, type Test } from '../../format/run';
import { countChecks, countVerdicts, durationOf, VERDICTS } from '../../format/verdict';
import type { Detail, Entry, Failure } from '../../read/attempt';
import { resolveFailures } from '../../read/resolve';
import { allEntries, filesOf, screenshotsIn, walk } from '../../read/visit';
import { writeAtomically } from '../../store/files';
import { type Report, readAttempt } from '../../store/report';
import { isoTime } from '../../text/numbers';
import { stripAnsi } from '../../text/text';
import type { Writer } from '../writer';
import type { Results, ResultsAttempt, ResultsComparison, ResultsFailure, ResultsStep, ResultsTest } from './shape';

function byName(fields: Field[]): Record<string, string> {
  return Object.fromEntries(fields.map(({ name, value }) => [stripAnsi(name), value]));
}

function failureOf(failure: Failure): ResultsFailure {
  const { kind, message, location, expected, actual, diff, locator, causes, serverOutput, context, stack } = failure;
  return {
    ...{ kind, message, headline: failure.headline, file: location?.file, line: location?.line },
    ...{ expected, actual, diff, locator, causes, serverOutput, context: context && byName(context), stack },
    explanation: failure.explanation && { summary: failure.explanation.summary, locator: failure.explanation.locator },
    note: failure.note,
    path: failure.steps,
  };
}

/** The author's steps, also those inside a hook, a fixture or `toPass`. */
function stepsOf(within: Entry[]): ResultsStep[] {
  return within.flatMap((entry) => {
    if (entry.type !== 'step') return [];
    const { kind, title, verdict, number, duration, tolerated, message, params, entries } = entry;
    const [parameters, steps] = [params && byName(params), stepsOf(entries)];
    return kind === 'step' ? { title, verdict, number, duration, tolerated, message, parameters, steps } : steps;
  });
}

function attachmentsOf(entry: Entry): ResultsAttempt['attachments'] {
  return filesOf(entry).flatMap((file) => {
    if (file.type === 'attachment')
      return { name: file.name, contentType: file.contentType, size: file.size, file: file.file };
    return entry.type !== 'check' && file.cause === 'attached' ? { name: file.title, contentType: 'image/png' } : [];
  });
}

function recordedIn(detail: Detail) {
  const recorded: Pick<ResultsAttempt, 'checkResults' | 'measurements' | 'attachments'> = {
    checkResults: [],
    measurements: [],
    attachments: [],
  };
  walk(allEntries(detail), (entry, above) => {
    recorded.attachments.push(...attachmentsOf(entry));
    if (entry.type !== 'check') return;
    const { title, verdict, expected, actual, knownIssue, measurement } = entry;
    const step = above.findLast(({ number }) => number)?.number;
    recorded.checkResults.push({ title, verdict, expected, actual, knownIssue, step });
    if (!measurement) return;
    const { value, text, flag, ...rest } = measurement;
    recorded.measurements.push({ ...rest, value: value ?? text ?? flag ?? 'NaN', passed: verdict === 'passed' });
  });
  return recorded;
}

function annotationsOf({ annotations }: Test): ResultsTest['annotations'] {
  return annotations.map(({ name, value }) => ({ type: name, description: value }));
}

/** `files` has the PNG file of each screenshot. */
function attemptOf(test: Test, attempt: Attempt, detail: Detail, files?: (string | undefined)[]): ResultsAttempt {
  const { verdict, message, startedAt, duration, worker, shard, browser, checks, assertions } = attempt;
  return {
    ...{ verdict, message, startedAt: isoTime(startedAt), duration, worker, shard, browser },
    checks: { passed: checks.passed, failed: checks.failed },
    knownIssues: checks.known,
    assertions,
    annotations: annotationsOf(testInAttempt(test, attempt)),
    failures: detail.failures.map(failureOf),
    steps: stepsOf(detail.body),
    screenshots: screenshotsIn(detail).map((each, index) => ({
      ...pick(each, 'title', 'cause', 'url'),
      file: files?.[index],
      outline: each.outline,
    })),
    requests: (detail.requests ?? []).map((each) =>
      pick(
        each,
        'source',
        'method',
        'url',
        'status',
        'error',
        'duration',
        'pending',
        'operation',
        'graphqlError',
        'mocked',
      ),
    ),
    sockets: (detail.sockets ?? []).map((each) => pick(each, 'url', 'closeCode', 'closeReason', 'error', 'mocked')),
    ...recordedIn(detail),
  };
}

function testOf(test: Test): Omit<ResultsTest, 'attempts'> {
  return {
    ...pick(test, 'id', 'title', 'declaredTitle', 'path', 'file', 'line', 'project'),
    ...pick(test, 'repeat', 'variant', 'tags', 'verdict'),
    duration: durationOf(test),
    ...pick(test, 'description', 'uid', 'owner', 'components', 'links'),
    parameters: byName(test.parameters),
    properties: byName(test.properties),
    annotations: annotationsOf(test),
    ...pick(test, 'history', 'triage', 'knownIssues'),
    // A test that did not run only carries it for the next run.
    failingSince:
      test.signature === undefined
        ? undefined
        : test.failingSince && {
            startedAt: isoTime(test.failingSince.startedAt),
            ...pick(test.failingSince, 'commit', 'runs'),
          },
    likelyCause: test.likelyCause && pick(test.likelyCause, 'kind', 'summary', 'reason', 'step'),
    comparison: test.comparison && comparisonOf(test.comparison),
  };
}

function comparisonOf({ against, pass, differences, moreDifferences, notes }: PassComparison): ResultsComparison {
  return {
    against,
    pass: { startedAt: new Date(pass.startedAt).toISOString(), commit: pass.commit },
    differences: differences.map(({ kind, summary, step }) => ({ kind, summary, step })),
    moreDifferences,
    notes,
  };
}

function runOf(run: Run): Omit<Results, 'tests'> {
  const { id, title, verdict, startedAt, duration, outcomes, notes, shards } = run;
  const { checks, assertions } = countChecks(run);
  const zeros = Object.keys({ ...VERDICTS, ...outcomes }).map((name) => [name, 0]);
  return {
    formatVersion: FORMAT_VERSION,
    ...{ id, title, verdict, startedAt: isoTime(startedAt), duration },
    metadata: byName(run.metadata),
    counts: Object.fromEntries([...zeros, ...countVerdicts(run.tests, outcomes, run.copy)]),
    outcomes,
    checks: { passed: checks.passed, failed: checks.failed },
    knownIssues: checks.known,
    assertions,
    errors: resolveFailures(run.errors).map(failureOf),
    notes: [...notes, ...(run.knownIssues?.mistakes ?? [])],
    shards,
    causes: (run.causes ?? []).map(({ id, summary, testIds, notRunIds }) => ({
      id,
      summary,
      tests: testIds,
      notRun: notRunIds,
    })),
  };
}

function asJson(value: object, depth = 0): string {
  const json = JSON.stringify(value, (_, each) => (typeof each === 'string' ? stripAnsi(each) : each), 2);
  return json.replaceAll('\n', `\n${'  '.repeat(depth)}`);
}

/** An object with a last member that is a list too long to hold. */
async function* withList<T>(
  head: object,
  { name, depth, items }: { name: string; depth: number; items: T[] },
  write: (item: T, index: number) => AsyncIterable<string>,
): AsyncIterable<string> {
  const indent = `\n${'  '.repeat(depth)}`;
  yield `${asJson(head, depth).slice(0, -indent.length - 1)},${indent}  "${name}": [`;
  for (const [index, item] of items.entries()) {
    yield `${index > 0 ? ',' : ''}${indent}    `;
    yield* write(item, index);
  }
  yield `${items.length > 0 ? `${indent}  ` : ''}]${indent}}`;
}

/** Writes results.json, with one attempt in memory at a time. */
export const writeJson: Writer = async (report, path, onProgress, { written }) => {
  const pictures = written.find(({ output }) => output === 'pictures')?.pictures;
  const pathsOf = (each: Attempt) =>
    pictures?.names
      .get(each)
      ?.map((name) => name && relative(dirname(path), join(pictures.folder, name)).replaceAll(sep, '/'));
  const { tests } = report.run;
  async function* test(each: Test, index: number) {
    async function* attempt(one: Attempt) {
      yield asJson(attemptOf(each, one, await readAttempt(report, one), pathsOf(one)), 4);
    }
    yield* withList(testOf(each), { name: 'attempts', depth: 2, items: each.attempts }, attempt);
    onProgress(index + 1, tests.length);
  }
  async function* content() {
    yield* withList(runOf(report.run), { name: 'tests', depth: 0, items: tests }, test);
    yield '\n';
  }
  await writeAtomically(path, content());
};

/** What results.json would hold. It shares nothing with the report, so the caller may change it. */
export async function resultsOf(report: Report): Promise<Results> {
  const copy = <T extends object>(value: T): T => JSON.parse(asJson(value));
  const tests: ResultsTest[] = [];
  for (const test of report.run.tests) {
    const attempts: ResultsAttempt[] = [];
    for (const attempt of test.attempts)
      attempts.push(copy(attemptOf(test, attempt, await readAttempt(report, attempt))));
    tests.push({ ...copy(testOf(test)), attempts });
  }
  return { ...copy(runOf(report.run)), tests };
}
