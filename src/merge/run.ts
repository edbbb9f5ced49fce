// Joining the indexes of several runs: shards of one run, reruns of some tests, or both.
import { createHash } from 'node:crypto';
import { type Field, FORMAT_VERSION, METADATA, type Origin, type Run, type Test } from '../format/run';
import { anyFailed, type Outcomes, type RunVerdict } from '../format/verdict';
import { type Group, groupTests } from './groups';
import { isMergeNote, mergeNotes } from './notes';
import { hasPassedWithoutRerun } from './reruns';
import { coverageOf, isGapNote } from './splits';
import { mergeTest } from './tests';

const WORST_FIRST: RunVerdict[] = ['error', 'timed-out', 'failed', 'interrupted', 'passed'];
const BETWEEN_VALUES = '; ';

/** The runs that a report is made of. */
export function sourceRunIds({ id, mergedFrom }: Run): string[] {
  return mergedFrom ?? [id];
}

/** The time in which at least one run was running. The pause before a rerun does not count. */
function durationOf(runs: Run[]): number {
  let [total, until] = [0, Number.NEGATIVE_INFINITY];
  for (const { startedAt, duration } of runs) {
    total += Math.max(0, startedAt + duration - Math.max(startedAt, until));
    until = Math.max(until, startedAt + duration);
  }
  return total;
}

function metadataOf(runs: Run[]): Field[] {
  const values = new Map<string, string[]>();
  const fields = runs.flatMap(({ metadata }) => metadata);
  for (const { name, value } of fields) {
    // A link has to stay one link.
    const before = /^https?:\/\//.test(value) ? [] : (values.get(name) ?? []);
    values.set(name, [...before, ...value.split(BETWEEN_VALUES).filter((part) => !before.includes(part))]);
  }
  const last = new Map(fields.map((field) => [field.name, field]));
  return [...values].map(([name, parts]) => ({ ...last.get(name), name, value: parts.join(BETWEEN_VALUES) }));
}

function notesOf(runs: Run[], gaps: string[], tests: Test[]): string[] {
  const own = runs.flatMap((run) => run.notes.filter((note) => !isMergeNote(note) && !isGapNote(note, run)));
  const commits = new Set(
    runs.flatMap(({ metadata }) => metadata.find(({ name }) => name === METADATA.commit)?.value ?? []),
  );
  const mixed = commits.size > 1 ? ['The merged reports are of different commits.'] : [];
  return [...new Set([...gaps, ...own, ...mixed, ...mergeNotes(tests)])];
}

/** A copy lacks nothing if its original is merged too. */
function testsLeftOutOfCopies(runs: Run[]): number {
  const originals = new Set(runs.flatMap((run) => (run.copy ? [] : sourceRunIds(run))));
  const alone = runs.filter((run) => !sourceRunIds(run).every((id) => originals.has(id)));
  const leftOut = new Map(alone.map(({ id, copy, tests }) => [id, copy ? copy.totalTests - tests.length : 0]));
  return [...leftOut.values()].reduce((sum, count) => sum + count, 0);
}

/** A blob does not have the setting, but its verdict can show it. */
function failsOnFlaky({ failsOnFlaky, verdict, tests, outcomes }: Run): boolean {
  return (
    failsOnFlaky ??
    (verdict === 'failed' && !anyFailed(tests, outcomes) && tests.some((test) => test.verdict === 'flaky'))
  );
}

/** A run's verdict, after the other runs have finished or repeated its tests. */
function verdictAfterMerge(run: Run, merged: Map<Test, Test>): RunVerdict {
  if (run.verdict === 'passed' || run.verdict === 'error') return run.verdict;
  const isUnfinished = (test?: Test) => test?.verdict === 'not-run' || test?.verdict === 'interrupted';
  const unfinished = run.tests.filter(isUnfinished);
  if (unfinished.some((test) => isUnfinished(merged.get(test))))
    return run.verdict === 'failed' ? 'interrupted' : run.verdict;
  const hadGap = run.notes.some((note) => isGapNote(note, run));
  const isExplained = run.verdict === 'failed' ? anyFailed(run.tests, run.outcomes) : unfinished.length > 0 || hadGap;
  // No test explains the verdict, as with `failOnFlakyTests`, so no rerun can undo it.
  return isExplained ? 'passed' : run.verdict;
}

/**
 * The merged test for each test. They are ordered by shard, as if one machine had run them. A rerun adds only new
 * tests.
 */
function mergeTests(runs: Run[], outcomes: Outcomes, projectsWithoutReruns: string[]) {
  const groups = groupTests(runs);
  const isOneSplit = new Set(runs.flatMap(({ shards }) => shards?.total ?? [])).size === 1;
  const origins = new Map<string, { origin: Origin; index: number }>();
  const toTest = (group: Group): Test => {
    const { results, identity, id, variant } = group;
    const { browser, testTags, file, ...origin } = identity;
    const versions = results.map(({ test }) => test) as [Test, ...Test[]];
    const hasReruns = !projectsWithoutReruns.includes(versions[0].project) && !hasPassedWithoutRerun(group, outcomes);
    const key = JSON.stringify(origin);
    const { index = origins.size } = origins.get(key) ?? {};
    origins.set(key, { origin, index });
    return { ...mergeTest(versions, outcomes, { isOneSplit, hasReruns }), id, variant, origin: index || undefined };
  };
  const firstShard = ({ shards }: Run) => shards?.present[0] ?? Number.MAX_SAFE_INTEGER;
  const ordered = runs[0]?.shards ? runs.toSorted((a, b) => firstShard(a) - firstShard(b)) : runs;
  const merged = new Map<Test, Test>();
  for (const test of ordered.flatMap(({ tests }) => tests)) {
    const group = groups.get(test);
    if (!group || merged.has(test)) continue;
    const joined = toTest(group);
    for (const result of group.results) merged.set(result.test, joined);
  }
  return { merged, origins: [...origins.values()].map(({ origin }) => origin) };
}

/**
 * One run from several. The order that they are given in makes no difference.
 * In the `projectsWithoutReruns`, a later pass does not turn a failure into flaky.
 */
export function mergeRuns(given: Run[], projectsWithoutReruns: string[] = []): Run {
  const runs = given.toSorted((a, b) => a.startedAt - b.startedAt || (a.id < b.id ? -1 : 1));
  const [first] = runs;
  if (!first) throw new Error('There is no report to merge.');
  const outcomes = Object.fromEntries(runs.flatMap((run) => Object.entries(run.outcomes)));
  const { merged, origins } = mergeTests(runs, outcomes, projectsWithoutReruns);
  const tests = [...new Set(merged.values())];
  const { gaps, ...coverage } = coverageOf(runs);
  const verdicts = runs.map((run) => verdictAfterMerge(run, merged));
  if (anyFailed(tests, outcomes)) verdicts.push('failed');
  if (gaps.length > 0) verdicts.push('interrupted');
  const sources = [...new Set(runs.flatMap(sourceRunIds))].sort();
  const hash = createHash('sha256').update(sources.join()).digest('hex').slice(0, 12);
  const errors = runs.flatMap((run) => run.errors);
  const lacking = testsLeftOutOfCopies(runs);
  const dependents = new Map(runs.flatMap((run) => run.dependents ?? []).map((each) => [each.project, each]));
  return {
    formatVersion: FORMAT_VERSION,
    id: runs.length === 1 ? first.id : `${first.startedAt.toString(36)}-${hash}`,
    title: first.title,
    logo: runs.find(({ logo }) => logo)?.logo,
    verdict: WORST_FIRST.find((verdict) => verdicts.includes(verdict)) ?? 'passed',
    startedAt: first.startedAt,
    duration: durationOf(runs),
    metadata: metadataOf(runs),
    // Every shard reports the same syntax error of a spec.
    errors: [...new Map(errors.map((error) => [JSON.stringify([error.message, error.location]), error])).values()],
    notes: notesOf(runs, gaps, tests),
    outcomes,
    ...coverage,
    mergedFrom: sources.length > 1 ? sources : undefined,
    publishFlags: runs.find(({ publishFlags }) => publishFlags)?.publishFlags,
    origins: origins.length > 0 ? origins : first.origins,
    dependents: dependents.size > 0 ? [...dependents.values()] : undefined,
    failsOnFlaky: runs.some(failsOnFlaky) || undefined,
    copy: lacking > 0 ? { totalTests: tests.length + lacking } : undefined,
    knownIssues: runs.findLast(({ knownIssues }) => knownIssues)?.knownIssues,
    tests,
    history: first.history,
    // Its rows are found by id, and it knows only the tests of its own run.
    grid: tests.length === first.tests.length ? first.grid : undefined,
  };
}
