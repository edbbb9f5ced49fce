// JUnit XML in Maven Surefire's dialect, shaped by what its readers do. Jenkins reads only the first <failure> of a
// test, so one holds them all. It splits `classname` at the last dot, so a file's extensions are dropped. GitLab keeps
// one test of each name and ignores what is outside a <testcase>, so names are distinct and a run's errors are cases.
import { allEntries, type Detail, type Failure, walk } from '../model/detail';
import type { Attempt, Field, Run, Test } from '../model/run';
import {
  anyFailed,
  countsAs,
  decidingAttempt,
  describeVerdict,
  durationOf,
  isCrash,
  type Verdict,
} from '../model/verdict';
import type { Progress } from '../store/container-writer';
import { writeAtomically } from '../store/files';
import { type Report, readDetail } from '../store/report';
import { logText } from '../wording/entry';
import { failureText } from '../wording/failure';
import { plural } from '../wording/format';
import { formatMeasured } from '../wording/measurement';
import { factsOf, titleOf } from '../wording/test';
import { clipped, firstLine, oneLine, plain } from '../wording/text';

/** GitLab takes files of up to 30 MB, and libxml2 text nodes of up to 10 MB. */
const LONGEST = { output: 100_000, failures: 2_000_000, attribute: 1_000 };
const SHORTEST_FAILURE = 100;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', '\n': '&#10;' };

type Attributes = Record<string, string | number | undefined>;
type Result = 'failure' | 'error' | 'skipped' | undefined;

function escaped(text: string, special = /[&<>]/g): string {
  return plain(text)
    .replace(special, (character) => ENTITIES[character] ?? '&#9;')
    .replace(/[\ufffe\uffff]/g, '\ufffd');
}

function opening(name: string, attributes: Attributes): string {
  const pairs = Object.entries(attributes).filter(([, value]) => value !== undefined);
  return `<${name}${pairs.map(([key, value]) => ` ${key}="${escaped(String(value), /[&<>"\n\t]/g)}"`).join('')}`;
}

/** `content` is text, or elements that are already XML. */
function element(name: string, attributes: Attributes, content: string | string[] = ''): string {
  const inner = typeof content === 'string' ? escaped(content) : content.join('') && `\n${content.join('')}`;
  return `${opening(name, attributes)}${inner ? `>${inner}</${name}>` : '/>'}\n`;
}

function seconds(milliseconds: number): string {
  return (Math.max(0, milliseconds) / 1000).toFixed(3);
}

function resultOf(verdict: Verdict, { outcomes }: Run): Result {
  const meaning = countsAs(verdict, outcomes);
  if (meaning === 'fail') return isCrash(verdict) ? 'error' : 'failure';
  return meaning === 'skip' ? 'skipped' : undefined;
}

function properties(fields: Field[]): string {
  const each = fields.map(({ name, value }) => element('property', { name, value }));
  return each.length > 0 ? element('properties', {}, each) : '';
}

function propertiesOf(test: Test, attempt?: Attempt): Field[] {
  const named = (name: string, values: (string | undefined)[]) =>
    values.flatMap((value) => (value ? [{ name, value }] : []));
  return [
    ...named('Verdict', [test.verdict === 'passed' ? undefined : test.verdict]),
    ...named('Message', [attempt?.message]),
    ...factsOf(test),
    ...named('Tags', [test.tags.join(' ')]),
    ...test.links.map(({ label, url }) => ({ name: label ?? 'Link', value: url })),
    ...(attempt?.measurements ?? []).map((each) => ({ name: each.name, value: formatMeasured(each) })),
  ];
}

function listOf(failures: Failure[]): string {
  const each = Math.max(SHORTEST_FAILURE, Math.floor(LONGEST.failures / failures.length) - 10);
  const texts = failures.map((failure, index) => clipped(failureText(failure, index + 1), each));
  return withoutMiddle(texts.join('\n\n'), LONGEST.failures);
}

function withoutMiddle(text: string, longest: number): string {
  if (text.length <= longest) return text;
  const note = `… [${plural(text.length - longest, 'character')} left out: see the report]`;
  return `${text.slice(0, longest / 2)}\n${note}\n${text.slice(-longest / 2)}`;
}

function outputOf(detail: Detail): string[] {
  const streams = { 'system-out': [] as string[], 'system-err': [] as string[] };
  walk(allEntries(detail), (entry) => {
    if (entry.type === 'log') streams[entry.source === 'stderr' ? 'system-err' : 'system-out'].push(logText(entry));
  });
  return Object.entries(streams).flatMap(([name, lines]) =>
    lines.length > 0 ? element(name, {}, withoutMiddle(`${lines.join('\n')}\n`, LONGEST.output)) : [],
  );
}

function causeOf({ verdict, message }: Attempt, { failures }: Detail, run: Run): Attributes {
  const first = firstLine(failures[0]?.message ?? '') || message || describeVerdict(verdict, run.outcomes).label;
  const more = failures.length > 1 ? ` (and ${plural(failures.length - 1, 'more failure')})` : '';
  return { message: clipped(first, LONGEST.attribute) + more, type: verdict };
}

/** What decided the test, then each other attempt that failed, then the output. */
async function resultsOf(test: Test, report: Report): Promise<string[]> {
  const { run } = report;
  const [result, deciding] = [resultOf(test.verdict, run), decidingAttempt(test)];
  const detail = deciding && (await readDetail(report, deciding));
  const parts = [properties(propertiesOf(test, deciding))];
  if (result === 'skipped') {
    const label = test.verdict === 'skipped' ? '' : describeVerdict(test.verdict, run.outcomes).label;
    const message = [label, deciding?.message].filter(Boolean).join(': ');
    parts.push(element(result, { message: message || undefined }, listOf(detail?.failures ?? []) || message));
  } else if (result) {
    parts.push(
      element(result, deciding && detail ? causeOf(deciding, detail, run) : {}, listOf(detail?.failures ?? [])),
    );
  }
  for (const attempt of test.attempts) {
    if (attempt === deciding || countsAs(attempt.verdict, run.outcomes) !== 'fail') continue;
    const other = await readDetail(report, attempt);
    const name = (result ? 'rerun' : 'flaky') + (isCrash(attempt.verdict) ? 'Error' : 'Failure');
    const content = [element('stackTrace', {}, listOf(other.failures)), ...outputOf(other)];
    parts.push(element(name, causeOf(attempt, other, run), content));
  }
  return [...parts, ...(detail ? outputOf(detail) : [])];
}

/** `chromium.tests/cart`: in Jenkins the project is the package and the file the class. */
function classOf({ project, file }: Test): string {
  const stem = file.replace(/(\.(spec|test))?\.\w+$/, '').replaceAll('.', '_');
  return oneLine(project ? `${project}.${stem}` : stem);
}

function countsOf(results: Result[]): Attributes {
  const count = (result: Result) => results.filter((each) => each === result).length;
  return { tests: results.length, failures: count('failure'), errors: count('error'), skipped: count('skipped') };
}

/** Cases for what went wrong outside the tests, so that no reader takes such a run for green. */
function runCases(run: Run): string[] {
  const one = (name: string, type: string, message: string, text: string) =>
    element('testcase', { name, classname: 'run', time: seconds(0) }, [element('error', { message, type }, text)]);
  const errors = run.errors.map((error, index) => {
    const name = `Error outside any test${index > 0 ? ` #${index + 1}` : ''}`;
    return one(name, 'error', clipped(firstLine(error.message), LONGEST.attribute), listOf([error]));
  });
  const isExplained = errors.length > 0 || anyFailed(run.tests, run.outcomes);
  if (run.verdict === 'passed' || isExplained) return errors;
  const message = [`The run's verdict is "${run.verdict}".`, ...run.notes].join(' ');
  return [one('The run did not pass', run.verdict, message, message)];
}

/** The title, or `title #2` if its class has one like it. `names` has each name so far, with how often it was wanted. */
function distinctName(classname: string, title: string, names: Map<string, number>): string {
  const turn = (names.get(`${classname}\n${title}`) ?? 0) + 1;
  names.set(`${classname}\n${title}`, turn);
  return turn === 1 ? title : distinctName(classname, `${title} #${turn}`, names);
}

async function* suites(report: Report, onProgress?: Progress): AsyncIterable<string> {
  const { run } = report;
  const files = new Map<string, Test[]>();
  for (const test of run.tests) {
    const name = oneLine(test.project ? `${test.file} [${test.project}]` : test.file);
    files
      .set(name, files.get(name) ?? [])
      .get(name)
      ?.push(test);
  }
  const names = new Map<string, number>();
  for (const [name, tests] of files) {
    const counts = countsOf(tests.map(({ verdict }) => resultOf(verdict, run)));
    const time = seconds(tests.reduce((sum, test) => sum + durationOf(test), 0));
    const timestamp = new Date(tests[0]?.attempts[0]?.startedAt ?? run.startedAt).toISOString();
    yield `${opening('testsuite', { name, ...counts, time, timestamp })}>\n${properties(run.metadata)}`;
    for (const test of tests) {
      const classname = classOf(test);
      const distinct = distinctName(classname, titleOf(test), names);
      const attributes = {
        name: distinct,
        classname,
        file: test.file,
        line: test.line,
        time: seconds(durationOf(test)),
      };
      yield element('testcase', attributes, await resultsOf(test, report));
      onProgress?.(names.size, run.tests.length);
    }
    yield '</testsuite>\n';
  }
}

/** Writes JUnit XML, with one test in memory at a time. */
export function writeJunit(report: Report, path: string, onProgress?: Progress): Promise<void> {
  const { run } = report;
  const outside = runCases(run);
  const errors = outside.map((): Result => 'error');
  const counts = countsOf([...run.tests.map(({ verdict }) => resultOf(verdict, run)), ...errors]);
  async function* content() {
    yield '<?xml version="1.0" encoding="UTF-8"?>\n';
    yield `${opening('testsuites', { name: run.title, ...counts, time: seconds(run.duration) })}>\n`;
    yield* suites(report, onProgress);
    if (outside.length > 0) yield element('testsuite', { name: 'run', ...countsOf(errors), time: seconds(0) }, outside);
    yield '</testsuites>\n';
  }
  return writeAtomically(path, content());
}
