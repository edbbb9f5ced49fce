// The texts that a reader copies out of a test's page.
import type { Detail, Failure } from '../../src/model/detail';
import { METADATA, type Run, type Test } from '../../src/model/run';
import { describeVerdict } from '../../src/model/verdict';
import { headlineOf, messageWithCauses } from '../../src/wording/failure';
import { formatLocation, plural } from '../../src/wording/format';
import { fenced } from '../../src/wording/markdown';
import { factsOf, formatTestLocation } from '../../src/wording/test';
import { stripAnsi } from '../../src/wording/text';

const MOST_FAILURES = 20;
const TICKET_METADATA: string[] = [METADATA.branch, METADATA.commit, METADATA.build, METADATA.browser];

/** Playwright reads files and titles as patterns. A control character has no safe spelling in a shell. */
function pattern(text: string): string {
  return text.replace(/[\\^$*+?()[\]{}|]/g, '\\$&').replace(/\p{Cc}/gu, '[^]');
}

function quoted(word: string, isWindows: boolean): string {
  if (/^[\w@+=:,./-]+$/.test(word)) return word;
  // Within double quotes, cmd and PowerShell each expand some characters. In a pattern a dot matches them too.
  if (isWindows) return `"${word.replace(/\\\$|\$(?!\)$)|["`%!]/g, '.')}"`;
  return `'${word.replaceAll("'", "'\\''")}'`;
}

/** The command that runs this one test again, from the folder of the config. */
export function rerunCommand(test: Test, run: Run): string {
  const { file, line, project, declaredTitle } = test;
  const isWindows = run.metadata.some(({ name, value }) => name === METADATA.system && value.startsWith('Windows'));
  const sharesLine = run.tests.some(
    (other) => other.file === file && other.line === line && other.declaredTitle !== declaredTitle,
  );
  const spec = test.generatedSpec ?? test;
  const words = [
    `${pattern(spec.file.replace(/^(\.\.\/)+/, ''))}:${spec.line}`,
    project && `--project=${project}`,
    sharesLine && `--grep= ${pattern(declaredTitle).replaceAll('.', '\\.')}( @|$)`,
  ];
  return ['npx playwright test', ...words.flatMap((word) => (word ? quoted(word, isWindows) : []))].join(' ');
}

function inline(text: string): string {
  return stripAnsi(text)
    .replace(/[\\`*_[\]<>|~&]/g, '\\$&')
    .replace(/\s+/g, ' ');
}

function failureSection(failure: Failure, index: number): string[] {
  const { steps, sources, location } = failure;
  const places = sources.map(
    (source) => `at ${formatLocation(source)}  ${source.lines[source.line - source.firstLine]?.trim() ?? ''}`,
  );
  const place = places.join('\n') || (location ? `at ${formatLocation(location)}` : '');
  return [
    `### ${index + 1}. ${inline(headlineOf(failure))}`,
    steps.length > 0 ? `In ${inline(steps.join(' › '))}` : '',
    fenced(stripAnsi(`${messageWithCauses(failure).trimEnd()}\n\n${place}`).trimEnd()),
  ];
}

/** A test's failures as Markdown for a ticket. */
export function ticket(test: Test, { failures }: Detail, run: Run): string {
  const facts = [
    { name: 'Test', value: formatTestLocation(test) },
    { name: 'Run', value: `${run.title}, ${new Date(run.startedAt).toISOString()}` },
    ...run.metadata.filter(({ name }) => TICKET_METADATA.includes(name)),
    ...factsOf(test),
  ];
  const parts = [
    `## ${inline(`${describeVerdict(test.verdict, run.outcomes).label}: ${test.title}`)}`,
    facts.map(({ name, value }) => `- ${inline(`${name}: ${value}`)}`).join('\n'),
    ...failures.slice(0, MOST_FAILURES).flatMap(failureSection),
    failures.length > MOST_FAILURES ? `And ${plural(failures.length - MOST_FAILURES, 'more failure')}.` : '',
    `To run it again:\n\n${fenced(rerunCommand(test, run))}`,
  ];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
