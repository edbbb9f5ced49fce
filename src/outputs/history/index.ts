// The history file: one line for each run, oldest first. It lives in CI caches, which tear and lose files, so what is
// in it can never fail a run.
import { readFile, stat } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import type { Run } from '../../model/run';
import type { Verdict } from '../../model/verdict';
import { causeOf, writeAtomically } from '../../store/files';
import { tryLock } from '../../store/lock';
import { formatSize } from '../../wording/format';
import type { Writer } from '../writer';
import { keyOf, type Line, lineOf, OPENING, outcomesIn, parseLine, verdictsIn } from './line';
import { withTrend } from './trend';

const KEPT = { runs: 50, verdicts: 20 };
const LARGEST_FILE = 200e6;
const LOCK = { tries: 100, pause: 100 };

interface History {
  lines: { text: string; line: Line | 'newer' }[];
  /** Why the file is left alone. */
  refusal?: string;
}

async function read(path: string): Promise<History> {
  const refused = (why: string) => ({ lines: [], refusal: `This run is not in the history: ${path} ${why}.` });
  let content = '';
  try {
    if ((await stat(path)).size > LARGEST_FILE) return refused(`is over ${formatSize(LARGEST_FILE)}`);
    content = await readFile(path, 'utf8');
  } catch (error) {
    // Where a folder is missing or in the way, writing will say so.
    const isAbsent = ['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '');
    if (!isAbsent) return refused(`cannot be read, as ${causeOf(error)}`);
  }
  // A crash can leave zeros, and joining two files can put a whole line right after a torn one.
  const texts = content
    .split(/[\n\0]|(?=\{"formatVersion":)/)
    .map((text) => text.trim())
    .filter(Boolean);
  const isOurs = (text: string) => text.startsWith(OPENING) || (texts.length === 1 && OPENING.startsWith(text));
  if (texts.length > 0 && !texts.some(isOurs)) return refused('is not a Dossier history, and was left as it is');
  const lines = texts.filter(isOurs).flatMap((text) => {
    const line = parseLine(text);
    return line ? [{ text, line }] : [];
  });
  return { lines };
}

/** Merging the same blobs again gives a run a new id, but the same times. */
function isSameRun(line: Line | 'newer', { id, startedAt, duration }: Run): boolean {
  return line !== 'newer' && (line.id === id || (line.startedAt === startedAt && line.duration === duration));
}

/** Gives the run and its tests their past. */
export async function recallHistory(run: Run, path: string): Promise<void> {
  const past = (await read(path)).lines
    .flatMap(({ line }) => (line === 'newer' || isSameRun(line, run) || line.startedAt > run.startedAt ? [] : [line]))
    .sort((a, b) => a.startedAt - b.startedAt)
    .slice(-KEPT.runs);
  run.history = past.map(({ formatVersion, tests, ...pastRun }) => pastRun);
  // A custom outcome of the past has to be drawn, even if this run did not meet it.
  for (const line of past.toReversed()) run.outcomes = { ...outcomesIn(line), ...run.outcomes };
  const earlier = new Map(run.tests.map((test): [string, Verdict[]] => [keyOf(test), []]));
  for (const line of past) for (const [key, verdict] of verdictsIn(line)) earlier.get(key)?.push(verdict);
  for (const test of run.tests) {
    const verdicts = earlier.get(keyOf(test))?.slice(-KEPT.verdicts) ?? [];
    test.history = verdicts.length > 0 ? withTrend(verdicts, test.verdict, run.outcomes) : undefined;
  }
}

/** Adds the run and drops the oldest. Runs that share the file take turns. */
export const writeHistory: Writer = async ({ run }, path) => {
  let release = tryLock(path);
  for (let tries = 0; !release && tries < LOCK.tries; tries++)
    release = await setTimeout(LOCK.pause).then(() => tryLock(path));
  try {
    const { lines, refusal } = await read(path);
    if (refusal) return { warning: refusal, isLeftOut: true };
    const texts = [
      ...lines.flatMap(({ text, line }) => (isSameRun(line, run) ? [] : text)),
      JSON.stringify(lineOf(run)),
    ];
    await writeAtomically(path, `${texts.slice(-KEPT.runs).join('\n')}\n`);
    return undefined;
  } finally {
    release?.();
  }
};
