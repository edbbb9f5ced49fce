// The search box's language: words and "phrases", @tag, s:verdict, p:project, and ! before any of them.

import type { Run, Test } from '../../src/format/run';
import { describeVerdict, type Outcomes } from '../../src/format/verdict';
import { testFields } from '../../src/read/test';

interface Term {
  raw: string;
  negated: boolean;
  kind: string;
  value: string;
}

const TERM = /(!(?=\S))?(s:|p:|@)?(?:"((?:[^"\\]|\\.)*)"(?!\S)|(\S+))/gi;
const texts = new WeakMap<Test, string>();

function termsOf(query: string): Term[] {
  return [...query.matchAll(TERM)].map(([raw, not, kind = '', quoted, bare = '']) => ({
    raw,
    negated: !!not,
    kind: kind.toLowerCase(),
    value: (quoted?.replace(/\\(["\\])/g, '$1') ?? bare).toLowerCase(),
  }));
}

function textOf(test: Test): string {
  const known = texts.get(test);
  if (known) return known;
  const { title, declaredTitle, file, line, project, path, tags, links, attempts } = test;
  const text = [
    [title, declaredTitle, `${file}:${line}`, project, ...path, ...tags],
    testFields(test).map(({ name, value }) => `${name}=${value}`),
    links.map(({ url, label }) => label ?? url),
    attempts.flatMap(({ message, failures }) => [
      message,
      ...failures.flatMap(({ headline, message, causes = [] }) => [headline, message, ...causes]),
    ]),
    attempts.flatMap(({ knownIssues = [] }) => knownIssues),
  ]
    .flat()
    .join('\n')
    .toLowerCase();
  texts.set(test, text);
  return text;
}

/** The names that a tag, verdict or project term is compared with. */
function namesOf(test: Test, kind: string, outcomes: Outcomes): string[] {
  if (kind === '@') return test.tags.map((tag) => tag.slice(1));
  if (kind === 'p:') return [test.project];
  const { label, countsAs } = describeVerdict(test.verdict, outcomes);
  // Without its hyphen, `timed-out` is Playwright's `timedOut`.
  return [
    test.verdict,
    test.verdict.replaceAll('-', ''),
    label,
    test.history?.trend ?? '',
    countsAs === 'fail' ? 'failing' : '',
  ];
}

/** A whole name matches only itself, so `@smoke` leaves out `@smoke-slow`. A half-typed one matches by its start. */
function matcher({ kind, value }: Term, { tests, outcomes }: Run): (test: Test) => boolean {
  if (!kind) return (test) => textOf(test).includes(value);
  const names = (test: Test) => namesOf(test, kind, outcomes).map((name) => name.toLowerCase());
  const isExact = (test: Test) => names(test).includes(value);
  return tests.some(isExact) ? isExact : (test) => names(test).some((name) => name.startsWith(value));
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
