// The history file: one line for each run, oldest first. It is kept in CI caches, which can damage or lose files,
// so its content never fails a run.
import { readFile, stat } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import type { Run } from '../../format/run';
import type { Verdict } from '../../format/verdict';
import { closestDifferences, IDENTITY_FIELDS, type IdentityField, onlyMatch } from '../../merge/identity';
import { describeFileError, writeAtomically } from '../../store/files';
import { tryLock } from '../../store/lock';
import { formatSize } from '../../text/numbers';
import type { Writer } from '../writer';
import { type HistoryLine, keyOf, LINE_START, lineOf, originInHistory, outcomesIn, parseLine, resultsIn } from './line';
import { withTrend } from './trend';

const KEPT = { runs: 50, verdicts: 20 };
const LARGEST_FILE = 200e6;
const LOCK = { tries: 100, pause: 100 };

interface History {
  lines: { text: string; line: HistoryLine | 'newer' }[];
  /** Why the file is not changed. */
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
    if (!isAbsent) return refused(`cannot be read: ${describeFileError(error)}`);
  }
  // A crash can leave zeros, and joining two files can put a whole line right after an incomplete one.
  const texts = content
    .split(/[\n\0]|(?=\{"formatVersion":)/)
    .map((text) => text.trim())
    .filter(Boolean);
  const isOurs = (text: string) => text.startsWith(LINE_START) || (texts.length === 1 && LINE_START.startsWith(text));
  if (texts.length > 0 && !texts.some(isOurs)) return refused('is not a Dossier history, and was left as it is');
  const lines = texts.filter(isOurs).flatMap((text) => {
    const line = parseLine(text);
    return line ? [{ text, line }] : [];
  });
  return { lines };
}

/** Merging the same blobs again gives a run a new id, but the same times. */
function isSameRun(line: HistoryLine | 'newer', { id, startedAt, duration }: Run): boolean {
  return line !== 'newer' && (line.id === id || (line.startedAt === startedAt && line.duration === duration));
}

/** Oldest first. */
function earlierLines(lines: History['lines'], run: Run): HistoryLine[] {
  return lines
    .flatMap(({ line }) => (line === 'newer' || isSameRun(line, run) || line.startedAt > run.startedAt ? [] : [line]))
    .sort((a, b) => a.startedAt - b.startedAt);
}

/** Returns a function that says why a line is of another suite or target than `run`. Its list is empty if it is not. */
function differencesFrom(run: Run): (line: HistoryLine) => IdentityField[] {
  const originsIn = ({ tests }: HistoryLine) => tests.map(({ origin }) => origin ?? {});
  const own = originsIn(lineOf(run));
  return (line) => closestDifferences(own, originsIn(line));
}

/** A `baseURL` that changes in every run would otherwise leave the history empty, with no explanation. */
function warningOfOtherOrigins(earlier: HistoryLine[], run: Run): string | undefined {
  const differences = earlier.map(differencesFrom(run));
  const latest = differences.at(-1);
  if (!latest || differences.some((fields) => fields.length === 0)) return undefined;
  const names = [...new Set(latest.map((field) => IDENTITY_FIELDS[field]))].join(', ');
  const advice = latest.includes('target') ? ' If the address changes in every run, set the option "target".' : '';
  return `The earlier runs in the history are of another suite or target, so they are not shown. What differs: ${names}.${advice}`;
}

/** Adds the earlier runs of the same suite and target to the run, and their verdicts to its tests. */
export async function addHistoryToRun(run: Run, path: string): Promise<void> {
  const differences = differencesFrom(run);
  const past = earlierLines((await read(path)).lines, run)
    .filter((line) => differences(line).length === 0)
    .slice(-KEPT.runs);
  run.history = past.map(({ formatVersion, tests, ...pastRun }) => pastRun);
  // The page needs the custom outcomes of earlier runs, even if this run does not use them.
  for (const line of past.toReversed()) run.outcomes = { ...outcomesIn(line), ...run.outcomes };
  const tests = run.tests.map((test) => {
    return { test, key: keyOf(test), origin: originInHistory(test, run), verdicts: [] as Verdict[] };
  });
  for (const line of past) {
    const results = resultsIn(line);
    for (const { key, origin, verdicts } of tests) {
      const result = onlyMatch(origin, results.get(key));
      if (result) verdicts.push(result.verdict);
    }
  }
  for (const { test, verdicts } of tests)
    test.history =
      verdicts.length > 0 ? withTrend(verdicts.slice(-KEPT.verdicts), test.verdict, run.outcomes) : undefined;
}

/** Adds the run and drops the oldest. Runs that share the file wait for each other. */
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
    const warning = warningOfOtherOrigins(earlierLines(lines, run), run);
    return warning ? { warning } : undefined;
  } finally {
    release?.();
  }
};
