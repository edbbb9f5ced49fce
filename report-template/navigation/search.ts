// The search box's language: words and "phrases", @tag, s:verdict, p:project, name:value, and ! before any of them.

import type { Run, Test } from '../../src/format/run';
import type { Cause } from '../../src/format/triage';
import { describeVerdict } from '../../src/format/verdict';
import { likelyCauseLine } from '../../src/read/likely-cause';
import { TRENDS } from '../../src/read/run';
import { formatTestLocation, testFields } from '../../src/read/test';
import { ageOf, issuesOf, TRIAGE_LABELS } from '../../src/read/triage';
import { formatLocation } from '../../src/text/numbers';

/** The lists show these as an icon alone. Other verdicts get a label, because their icons do not tell them apart. */
export const SELF_EVIDENT = ['passed', 'failed', 'skipped'];

interface Term {
  raw: string;
  negated: boolean;
  kind: string;
  value: string;
}

const TERM = /(!(?=\S))?(@|[\p{L}][\p{L}\d_.-]*:(?=\S))?(?:"((?:[^"\\]|\\.)*)"(?!\S)|(\S+))/giu;
const texts = new WeakMap<Test, string>();
const causesByTest = new WeakMap<Run, Map<string, Cause>>();

function termsOf(query: string): Term[] {
  return [...query.matchAll(TERM)].map(([raw, not, kind = '', quoted, bare = '']) => ({
    raw,
    negated: !!not,
    kind: kind.toLowerCase(),
    value: (quoted?.replace(/\\(["\\])/g, '$1') ?? bare).toLowerCase(),
  }));
}

function causeOf({ id }: Test, run: Run): Cause | undefined {
  if (!causesByTest.has(run)) {
    const causes = [run.causes ?? [], run.flakyCauses ?? []].flat();
    const pairs = causes.flatMap((cause) =>
      cause.testIds.concat(cause.notRunIds ?? []).map((id) => [id, cause] as const),
    );
    causesByTest.set(run, new Map(pairs));
  }
  return causesByTest.get(run)?.get(id);
}

/** All that the run's page can show of a test. */
function textOf(test: Test, run: Run): string {
  const known = texts.get(test);
  if (known) return known;
  const { title, declaredTitle, file, path, tags, links, attempts, verdict, triage, history, likelyCause } = test;
  const text = [
    [[file, ...path, title].join(' › '), declaredTitle, formatTestLocation(test), ...tags],
    testFields(test).map(({ name, value }) => `${name}=${value}`),
    links.map(({ url, label }) => label ?? url),
    attempts.flatMap(({ message, failures, knownIssues = [] }) => [
      message,
      ...knownIssues,
      ...failures.flatMap(({ location, explanation, causes = [], ...failure }) => [
        ...[failure.headline, failure.message, failure.expected, failure.actual, failure.locator, failure.details],
        ...[location && formatLocation(location), explanation?.summary, ...causes],
        explanation?.locator && `page.${explanation.locator}`,
      ]),
    ]),
    [
      causeOf(test, run)?.summary,
      likelyCause && likelyCauseLine(likelyCause),
      likelyCause?.reason,
      ageOf(test, run)?.text,
    ],
    test.knownIssues?.flatMap(({ issue, owner, until }) => [issue, owner, until]),
    [triage && TRIAGE_LABELS[triage], history?.trend && TRENDS[history.trend], test.slower && 'Slower'],
    SELF_EVIDENT.includes(verdict) ? [] : describeVerdict(verdict, run.outcomes).label,
  ]
    .flat()
    .join('\n')
    .toLowerCase();
  texts.set(test, text);
  return text;
}

/** The names that a term of this kind is compared with. */
function namesOf(test: Test, kind: string, run: Run): (string | undefined)[] {
  if (kind === '@') return test.tags.map((tag) => tag.slice(1));
  if (kind === 'p:') return [test.project];
  if (kind === 's:') {
    const { label, countsAs } = describeVerdict(test.verdict, run.outcomes);
    // Without its hyphen, `timed-out` is Playwright's `timedOut`.
    const verdicts = [test.verdict, test.verdict.replaceAll('-', ''), label];
    return [...verdicts, test.history?.trend, countsAs === 'fail' ? 'failing' : undefined];
  }
  const own: Record<string, (string | undefined)[]> = {
    'file:': [test.file, test.file.split('/').at(-1)],
    'project:': [test.project],
    'tag:': [...test.tags, ...namesOf(test, '@', run)],
    'component:': test.components,
    'owner:': test.knownIssues?.map(({ owner }) => owner) ?? [],
    'issue:': issuesOf(test).map(({ text }) => text),
    'cause:': [causeOf(test, run)?.id],
  };
  const fields = testFields(test).filter(({ name }) => `${name.toLowerCase()}:` === kind);
  return [...(own[kind] ?? []), ...fields.map(({ value }) => value)];
}

/** Whether the test has this mark: `new`, `changed`, `same`, `known` or `slower`. These are never half-typed. */
function hasMark({ triage, slower }: Test, mark: string): boolean {
  return mark === 'slower' ? !!slower : triage === mark;
}

/** A whole name matches only itself, so `@smoke` leaves out `@smoke-slow`. A half-typed one matches by its start. */
function matcher({ raw, negated, kind, value }: Term, run: Run): (test: Test) => boolean {
  const text = kind ? raw.slice(+negated).toLowerCase() : value;
  const hasText = (test: Test) => textOf(test, run).includes(text);
  if (!kind) return hasText;
  const names = (test: Test) => namesOf(test, kind, run).map((name) => name?.toLowerCase());
  const isExact = (test: Test) => names(test).includes(value);
  const isMarked = (test: Test) => kind === 's:' && hasMark(test, value);
  const starts = (test: Test) => names(test).some((name) => name?.startsWith(value));
  const hasName = [isExact, isMarked].find((matches) => run.tests.some(matches)) ?? starts;
  // `cart.ts:7` and `http://shop` look like a name and a value.
  return ['@', 's:', 'p:'].includes(kind) ? hasName : (test) => hasName(test) || hasText(test);
}

/** The tests that match every term. Several verdicts, or several projects, mean any of them. */
export function search(run: Run, query = ''): Test[] {
  const terms = termsOf(query);
  const anyOf = (kind: string) => terms.filter((term) => term.kind === kind && !term.negated);
  const either = [anyOf('s:'), anyOf('p:')].filter((group) => group.length > 0);
  const alone = terms.filter((term) => !either.flat().includes(term)).map((term) => [term]);
  return [...either, ...alone].reduce((tests, group) => {
    const matchers = group.map((term) => matcher(term, run));
    return tests.filter((test) => matchers.some((matches) => matches(test)) !== group[0]?.negated);
  }, run.tests);
}

/** A term as it is typed: `term('p:', 'Mobile Safari')` gives `p:"Mobile Safari"`. */
export function searchTerm(kind: '' | '@' | 's:' | 'p:', value: string): string {
  return kind + (/^[^\s"!]+$/.test(value) ? value : `"${value.replace(/["\\]/g, '\\$&')}"`);
}

export function hasTerm(query: string | undefined, raw: string): boolean {
  return termsOf(query ?? '').some((each) => each.raw === raw);
}

/** The query with this term added, or without it if it was there. */
export function toggleTerm(query: string | undefined, raw: string): string {
  const others = termsOf(query ?? '').flatMap((each) => (each.raw === raw ? [] : each.raw));
  return (hasTerm(query, raw) ? others : [...others, raw]).join(' ');
}
