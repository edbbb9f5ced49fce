// What every output says about causes, about what is new, and about known issues.
import { groupBy } from '../format/group-by';
import { METADATA, type Run, type Test } from '../format/run';
import type { Cause, KnownIssuesFile, Triage } from '../format/triage';
import { decidingAttempt } from '../format/verdict';
import { formatCount, isoTime, plural } from '../text/numbers';
import { clipped, oneLine } from '../text/text';
import { headlineOf } from './failure';

export const TRIAGE_LABELS: Record<Triage, string> = {
  new: 'New',
  changed: 'Fails differently',
  same: 'Still failing',
  known: 'Known',
};

const MOST_ISSUES = 3;

/** `1 fails differently`, `3 known`. */
export function triagePhrase(triage: Triage, count: number): string {
  const fail = count === 1 ? 'fails' : 'fail';
  return `${formatCount(count)} ${{ new: 'new', changed: `${fail} differently`, same: `still ${fail}`, known: 'known' }[triage]}`;
}

export interface ResolvedCause extends Cause {
  tests: Test[];
  notRun: Test[];
}

/** Causes with their tests, in their stored order. A cause that has none of these tests is left out. */
export function resolveCauses(causes: Cause[] = [], among: Test[]): ResolvedCause[] {
  const byId = new Map(among.map((test) => [test.id, test]));
  const found = (ids: string[] = []) => ids.flatMap((id) => byId.get(id) ?? []);
  return causes
    .map((cause) => ({ ...cause, tests: found(cause.testIds), notRun: found(cause.notRunIds) }))
    .filter(({ tests }) => tests.length > 0);
}

/** `3 tests, and 5 that did not run`. */
export function causeSize({ tests, notRun }: ResolvedCause): string {
  return (
    plural(tests.length, 'test') + (notRun.length > 0 ? `, and ${formatCount(notRun.length)} that did not run` : '')
  );
}

const IS_COMMIT = /^[\da-f]{7,64}$/;

/** The page of the commits after `before`, up to `commit`, on a host whose addresses are known. */
function commitsUrl({ metadata }: Run, commit: string, before = ''): string | undefined {
  const remote = metadata.find(({ name }) => name === METADATA.repository)?.value ?? '';
  const [, host = '', path] =
    /^(?:\w+:\/\/)?(?:[^@/]+@)?([\w.-]+)(?::\d+)?[:/]([\w./-]+?)(?:\.git)?\/?$/.exec(remote) ?? [];
  const pages = /^(github\.com|codeberg\.org)$/.test(host) ? '' : /^gitlab\./.test(host) ? '/-' : undefined;
  if (pages === undefined) return undefined;
  const page = IS_COMMIT.test(before) ? `compare/${before}...${commit}` : `commit/${commit}`;
  return `https://${host}/${path}${pages}/${page}`;
}

/** `failing for 4 runs, since commit 4f2a9c1`. `url` leads to the commits that came with the first of those runs. */
export function ageOf({ failingSince }: Test, run: Run): Fact | undefined {
  if (!failingSince) return undefined;
  const { runs, startedAt, commit = '', commitBefore } = failingSince;
  const lead = runs > 1 ? `failing for ${plural(runs, 'run')}, since` : 'failing since';
  // A commit that has passed too is not to blame.
  if (IS_COMMIT.test(commit) && commit !== commitBefore)
    return { text: `${lead} commit ${commit.slice(0, 7)}`, url: commitsUrl(run, commit, commitBefore) };
  return { text: runs > 1 ? `${lead} ${isoTime(startedAt).slice(0, 10)}` : 'failing for 1 run' };
}

/** The entries that a test matches, then its `issue` annotations. */
export function issuesOf({ knownIssues = [], annotations }: Test): Fact[] {
  const annotated = annotations.filter(({ name, value }) => value && /^issues?$/i.test(name));
  const all = [
    ...annotated.map(({ value }) => ({
      text: clipped(oneLine(value), 200),
      url: /^https?:\/\/\S+$/i.test(value) ? value : undefined,
    })),
    ...knownIssues.map(({ issue, url }) => ({ text: issue, url })),
  ];
  return [...new Map(all.map((issue) => [issue.text, issue])).values()].reverse();
}

/** A few words, perhaps with a link. */
export interface Fact {
  text: string;
  url?: string;
}

/** `Still failing`, its age and its issues. */
export function triageFacts(test: Test, run: Run): Fact[] {
  const age = test.triage && ageOf(test, run);
  return [...(test.triage ? [{ text: TRIAGE_LABELS[test.triage] }] : []), ...(age ? [age] : []), ...issuesOf(test)];
}

/** Its size, how many of its tests are of each class if they differ, the age of the oldest, and its first issues. */
export function causeFacts(cause: ResolvedCause, run: Run): Fact[] {
  const classes = [...groupBy(cause.tests, ({ triage }) => triage)];
  const mix = classes.flatMap(([triage, { length }]) => (triage ? triagePhrase(triage, length) : []));
  const runsOf = ({ failingSince }: Test) => failingSince?.runs ?? 0;
  const oldest = cause.tests.reduce((a, b) => (runsOf(b) > runsOf(a) ? b : a));
  const issues = new Map(cause.tests.flatMap(issuesOf).map((issue) => [issue.text, issue]));
  const facts = [{ text: causeSize(cause) }, classes.length > 1 && { text: mix.join(', ') }, ageOf(oldest, run)];
  return [...facts.filter((fact) => !!fact), ...[...issues.values()].slice(0, MOST_ISSUES)];
}

/** None if a list of them would say no more than the list of failed tests. */
export function causesToList({ causes = [], tests }: Run): ResolvedCause[] {
  const tellsMore = causes.some(({ triage, testIds, notRunIds }) => triage || notRunIds || testIds.length > 1);
  return tellsMore ? resolveCauses(causes, tests) : [];
}

/** Ids, times, ports and cuts: what would keep an entry from matching in the next run. */
const UNSTEADY = /\b(?=[\da-f-]*\d)[\da-f-]{8,}\b|\d{4,}|\d+:\d\d(?::\d\d)?|[\d.,]+ ?(?:m?s|pixels?)\b|….*/i;

/** The lines to paste into the file of known issues, so that these tests are known. `issue` is for the reader to fill in. */
export function entriesToCopy(tests: Test[]): string {
  const lines = tests.flatMap((test) =>
    (decidingAttempt(test)?.failures ?? []).map((failure) => {
      const [steady = ''] = headlineOf(failure)
        .split(UNSTEADY)
        .sort((a, b) => b.length - a.length);
      const entry = {
        issue: issuesOf(test)[0]?.text ?? '',
        test: [test.file, ...test.path, test.title].join(' › '),
        failure: steady.trim() || headlineOf(failure),
      };
      return `${JSON.stringify(entry, null, 1).replace(/\n ?/g, ' ')},`;
    }),
  );
  return [...new Set(lines)].join('\n');
}

/** What to mend in the file of known issues: its mistakes, entries that have expired, and those whose test passes again. */
export function knownIssueRemarks(file?: KnownIssuesFile): string[] {
  if (!file) return [];
  const remarks = file.entries.flatMap(({ state, issue, line, until }) => {
    const place = `${file.name}:${line}: ${issue}`;
    if (state === 'expired') return `${place} expired after ${until}.`;
    return state === 'passing' ? `${place} may be fixed: its test passes again.` : [];
  });
  return [...file.mistakes, ...remarks];
}
