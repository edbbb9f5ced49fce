// One run as one line of the history file.
import { createHash } from 'node:crypto';
import { z } from 'zod';
import { ifPossible } from '../../format/if-possible';
import { asPastRun } from '../../format/past-run';
import { FORMAT_VERSION, type Run, type Test } from '../../format/run';
import { isBuiltIn, type Outcomes, type Verdict } from '../../format/verdict';
import { type Identity, identityOf, playwrightIdOf } from '../../merge/identity';

/** How every line starts, in this format and in later ones. */
export const LINE_START = '{"formatVersion":';
const KEY_LENGTH = 8;
const LAST_DATE = 8.64e15;

const count = z.int().min(0);
const LINE_SCHEMA = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  id: z.string(),
  startedAt: z.number().min(0).max(LAST_DATE),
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

export function lineOf(run: Run): HistoryLine {
  const { outcomes } = run;
  const groups = new Map<string, HistoryLine['tests'][number]>();
  for (const test of run.tests) {
    const { verdict } = test;
    const origin = originInHistory(test, run) as Record<string, string>;
    const name = JSON.stringify([verdict, origin]);
    const outcome = Object.hasOwn(outcomes, verdict) ? outcomes[verdict] : undefined;
    groups.set(name, { verdict, outcome, origin, keys: (groups.get(name)?.keys ?? '') + keyOf(test) });
  }
  return { formatVersion: FORMAT_VERSION, ...asPastRun(run), tests: [...groups.values()] };
}

/** A line's run; `'newer'` if a later Dossier wrote it; undefined if it is incomplete or is something else. */
export function parseLine(text: string): HistoryLine | 'newer' | undefined {
  const json = ifPossible(() => JSON.parse(text));
  return json?.formatVersion > FORMAT_VERSION ? 'newer' : LINE_SCHEMA.safeParse(json).data;
}

/** For each key, the results of that name. A merged run has several if it joined suites or targets. */
export function resultsIn({ tests }: HistoryLine): Map<string, { verdict: Verdict; identity: Identity }[]> {
  const results: ReturnType<typeof resultsIn> = new Map();
  for (const { verdict, origin: identity = {}, keys } of tests) {
    for (let at = 0; at < keys.length; at += KEY_LENGTH) {
      const key = keys.slice(at, at + KEY_LENGTH);
      results.set(key, [...(results.get(key) ?? []), { verdict, identity }]);
    }
  }
  return results;
}

export function outcomesIn({ tests }: HistoryLine): Outcomes {
  return Object.fromEntries(
    tests.flatMap(({ verdict, outcome }) => (outcome && !isBuiltIn(verdict) ? [[verdict, outcome]] : [])),
  );
}
