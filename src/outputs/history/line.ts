// One run as one line of the history file. Dossier 0.1 and 0.2 keep a line as it is, and pass over the fields that
// they do not know. So a new field is optional, and no field changes its meaning.
import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { PastRun } from '../../format/history';
import { ifPossible } from '../../format/if-possible';
import { FORMAT_VERSION, type Run, type Test } from '../../format/run';
import type { FailingSince } from '../../format/triage';
import { countsAs, countVerdicts, decidingAttempt, isBuiltIn, type Outcomes, type Verdict } from '../../format/verdict';
import { type Identity, identityOf, playwrightIdOf } from '../../merge/identity';
import { asPastRun, gapOfVerdict, retryTimeOf } from '../../read/past-run';

/** How every line starts, in this format and in later ones. */
export const LINE_START = '{"formatVersion":';
const KEY_LENGTH = 8;
const LAST_DATE = 8.64e15;

const count = z.int().min(0);
const time = z.number().min(0).max(LAST_DATE);
/** Missing in the lines of Dossier 0.1 and 0.2. The line counts without it. */
const added = <Schema extends z.ZodType>(schema: Schema) => schema.optional().catch(undefined).optional();
const LINE_SCHEMA = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  id: z.string(),
  mergedFrom: added(z.array(z.string())),
  commit: added(z.string()),
  filters: added(z.string()),
  gap: added(z.string()),
  startedAt: time,
  duration: z.number().min(0),
  verdict: z.enum(['passed', 'failed', 'error', 'timed-out', 'interrupted']),
  pass: count,
  fail: count,
  skip: count,
  measurements: z.array(
    z.object({ name: z.string(), unit: z.string().optional(), min: z.number(), mean: z.number(), max: z.number() }),
  ),
  /** For each verdict and origin: the keys of its tests, joined, and what the verdict means if it is a custom outcome. */
  tests: z.array(
    z.object({
      verdict: z.string(),
      outcome: z
        .object({
          label: z.string(),
          code: z.string(),
          color: z
            .string()
            .regex(/^#?\w+$/)
            .catch('gray'),
          countsAs: z.enum(['pass', 'fail', 'skip']),
        })
        .optional(),
      /** Missing in the lines of Dossier 0.1, which then count for every suite and target. */
      origin: z.record(z.string(), z.string()).optional(),
      keys: z.string().refine((keys) => keys.length % KEY_LENGTH === 0),
      /** For each key, the time of the deciding attempt. */
      durations: added(z.array(count)),
      /** For each key of a flaky test, the time of the other attempts. */
      retries: added(z.array(count)),
      /** For each key of a failed test. `since` is stored, because the file forgets the run in which that was. */
      failures: added(
        z.array(
          z.object({
            signature: z.string().optional(),
            since: z
              .object({
                startedAt: time,
                commit: z.string().optional(),
                runs: count,
                commitBefore: z.string().optional(),
              })
              .optional(),
          }),
        ),
      ),
    }),
  ),
});

export type HistoryLine = z.infer<typeof LINE_SCHEMA>;

/** A fifth of the length of Playwright's id. 48 bits tell a hundred thousand tests apart. */
export function keyOf(test: Pick<Test, 'id'>): string {
  return createHash('sha256').update(playwrightIdOf(test)).digest('base64url').slice(0, KEY_LENGTH);
}

/** The title is left out, so that it can change from run to run. So are the fields that differ for each test. */
export function originInHistory(test: Test, run: Run): Identity {
  const { title, testTags, file, ...origin } = identityOf(test, run);
  return origin;
}

type Group = HistoryLine['tests'][number];
type Lists = Required<Pick<Group, 'durations' | 'retries' | 'failures'>>;

function append<Name extends keyof Lists>(group: Group, name: Name, item: Lists[Name][number]): void {
  const list: unknown[] = group[name] ?? [];
  list.push(item);
  Object.assign(group, { [name]: list });
}

const wholeTime = (milliseconds = 0) => Math.max(0, Math.round(milliseconds));

export function lineOf(run: Run): HistoryLine {
  const { outcomes } = run;
  const groups = new Map<string, Group>();
  for (const test of run.tests) {
    const { verdict } = test;
    const origin = originInHistory(test, run) as Record<string, string>;
    const name = JSON.stringify([verdict, origin]);
    const outcome = Object.hasOwn(outcomes, verdict) ? outcomes[verdict] : undefined;
    const group = groups.get(name) ?? { verdict, outcome, origin, keys: '' };
    groups.set(name, group);
    group.keys += keyOf(test);
    const meaning = countsAs(verdict, outcomes);
    if (meaning !== 'skip') append(group, 'durations', wholeTime(decidingAttempt(test)?.duration));
    if (verdict === 'flaky') append(group, 'retries', wholeTime(retryTimeOf(test)));
    if (meaning === 'fail') append(group, 'failures', { signature: test.signature, since: test.failingSince });
  }
  const { counts, ...facts } = asPastRun(run);
  return { formatVersion: FORMAT_VERSION, ...facts, mergedFrom: run.mergedFrom, tests: [...groups.values()] };
}

/** The line as Dossier 0.2 would know its failures. */
export function withoutFailures(line: HistoryLine): HistoryLine {
  return { ...line, tests: line.tests.map(({ failures, ...group }) => group) };
}

export function pastRunIn(line: HistoryLine): PastRun {
  const { formatVersion, mergedFrom, tests, ...facts } = line;
  const each = tests.flatMap(({ verdict, keys }) => Array(keys.length / KEY_LENGTH).fill({ verdict }));
  const counts = countVerdicts(each, outcomesIn(line)).map(([verdict, count]) => ({ verdict, count }));
  return { ...facts, gap: facts.gap ?? gapOfVerdict(facts.verdict, each.length), counts };
}

/** A line's run; `'newer'` if a later Dossier wrote it; undefined if it is incomplete or is something else. */
export function parseLine(text: string): HistoryLine | 'newer' | undefined {
  const json = ifPossible(() => JSON.parse(text));
  return json?.formatVersion > FORMAT_VERSION ? 'newer' : LINE_SCHEMA.safeParse(json).data;
}

/** One test in one run. */
export interface Result {
  verdict: Verdict;
  identity: Identity;
  duration?: number;
  retryTime?: number;
  failure?: { signature?: string; since?: FailingSince };
}

/** For each key, the results of that name. A merged run has several if it joined suites or targets. */
export function resultsIn({ tests }: HistoryLine): Map<string, Result[]> {
  const results = new Map<string, Result[]>();
  for (const { verdict, origin: identity = {}, keys, durations, retries, failures } of tests) {
    for (let at = 0; at * KEY_LENGTH < keys.length; at++) {
      const key = keys.slice(at * KEY_LENGTH, (at + 1) * KEY_LENGTH);
      const result = {
        verdict,
        identity,
        duration: durations?.[at],
        retryTime: retries?.[at],
        failure: failures?.[at],
      };
      results.set(key, [...(results.get(key) ?? []), result]);
    }
  }
  return results;
}

export function outcomesIn({ tests }: HistoryLine): Outcomes {
  return Object.fromEntries(
    tests.flatMap(({ verdict, outcome }) => (outcome && !isBuiltIn(verdict) ? [[verdict, outcome]] : [])),
  );
}
