// One run as one line of the history file.
import { createHash } from 'node:crypto';
import { z } from 'zod';
import { asPastRun } from '../../model/past-run';
import { FORMAT_VERSION, type Run, type Test } from '../../model/run';
import { isBuiltIn, type Outcomes, type Verdict } from '../../model/verdict';

/** How every line starts, in this format and in later ones. */
export const OPENING = '{"formatVersion":';
const KEY_LENGTH = 8;
const LAST_DATE = 8.64e15;

const count = z.int().min(0);
const LINE = z.object({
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
  /** For each verdict, the keys of its tests, end to end, and what it means if it is a custom outcome. */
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
      keys: z.string().refine((keys) => keys.length % KEY_LENGTH === 0),
    }),
  ),
});

export type Line = z.infer<typeof LINE>;

/** A fifth of the length of Playwright's id. 48 bits tell a hundred thousand tests apart. */
export function keyOf({ id }: Pick<Test, 'id'>): string {
  return createHash('sha256').update(id).digest('base64url').slice(0, KEY_LENGTH);
}

export function lineOf(run: Run): Line {
  const { outcomes } = run;
  const keys = new Map<Verdict, string>();
  for (const test of run.tests) {
    keys.set(test.verdict, (keys.get(test.verdict) ?? '') + keyOf(test));
  }
  const tests = [...keys].map(([verdict, keys]) => {
    return { verdict, outcome: Object.hasOwn(outcomes, verdict) ? outcomes[verdict] : undefined, keys };
  });
  return { formatVersion: FORMAT_VERSION, ...asPastRun(run), tests };
}

/** A line's run; `'newer'` if a later Dossier wrote it; nothing if it is torn or is something else. */
export function parseLine(text: string): Line | 'newer' | undefined {
  try {
    const json = JSON.parse(text);
    return json.formatVersion > FORMAT_VERSION ? 'newer' : LINE.safeParse(json).data;
  } catch {
    return undefined;
  }
}

/** Each test's key with its verdict. */
export function* verdictsIn({ tests }: Line): Iterable<[string, Verdict]> {
  for (const { verdict, keys } of tests) {
    for (let at = 0; at < keys.length; at += KEY_LENGTH) yield [keys.slice(at, at + KEY_LENGTH), verdict];
  }
}

export function outcomesIn({ tests }: Line): Outcomes {
  return Object.fromEntries(
    tests.flatMap(({ verdict, outcome }) => (outcome && !isBuiltIn(verdict) ? [[verdict, outcome]] : [])),
  );
}
