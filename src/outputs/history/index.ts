// The history file: one line for each run, oldest first. It is kept in CI caches, which can damage or lose files,
// so its content never fails a run.
import { readFile, stat } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import type { HistoryGrid } from '../../format/history';
import type { Run } from '../../format/run';
import { closestDifferences, IDENTITY_FIELDS, type IdentityField, onlyMatch } from '../../merge/identity';
import { joinBlobs, MemoryBlobs, putJson } from '../../store/blobs';
import { describeFileError, writeAtomically } from '../../store/files';
import { tryLock } from '../../store/lock';
import type { Report } from '../../store/report';
import { formatSize } from '../../text/numbers';
import type { Writer } from '../writer';
import { gridOf } from './grid';
import { MOST_RUNS, type StoredLine, textsToKeep } from './keeping';
import {
  type HistoryLine,
  keyOf,
  LINE_START,
  lineOf,
  originInHistory,
  outcomesIn,
  parseLine,
  pastRunIn,
  resultsIn,
} from './line';
import { markTests, type Row } from './marks';

const LARGEST_FILE = 200e6;
const LOCK = { tries: 100, pause: 100 };

interface History {
  lines: StoredLine[];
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

/**
 * Returns a function that says if a line is of `run`, or of a part of it, or of a merge that has it.
 * Playwright's blobs get a new id in each merge, and Dossier 0.2 stored no ids of parts. Those are known by their start.
 */
function sameRunAs(run: Run): (line: HistoryLine | 'newer') => boolean {
  const [ids, differences] = [new Set([run.id, ...(run.mergedFrom ?? [])]), differencesFrom(run)];
  return (line) =>
    line !== 'newer' &&
    ([line.id, ...(line.mergedFrom ?? [])].some((id) => ids.has(id)) ||
      (line.startedAt === run.startedAt && differences(line).length === 0));
}

/** Oldest first. */
function earlierLines(lines: History['lines'], run: Run): HistoryLine[] {
  const isSame = sameRunAs(run);
  return lines
    .flatMap(({ line }) => (line === 'newer' || isSame(line) || line.startedAt > run.startedAt ? [] : [line]))
    .sort((a, b) => a.startedAt - b.startedAt);
}

/** Returns a function that says why a line is of another suite or target than `run`. Its list is empty if it is not. */
function differencesFrom(run: Run): (line: HistoryLine) => IdentityField[] {
  const origins = run.tests.map((test) => originInHistory(test, run));
  const own = [...new Map(origins.map((origin) => [JSON.stringify(origin), origin])).values()];
  return ({ tests }) =>
    closestDifferences(
      own,
      tests.map(({ origin }) => origin ?? {}),
    );
}

/** A `baseURL` that changes in every run would otherwise leave the history empty, with no explanation. */
function warningOfOtherOrigins(earlier: HistoryLine[], run: Run): string | undefined {
  const differences = earlier.filter(({ tests }) => tests.length > 0).map(differencesFrom(run));
  const latest = differences.at(-1);
  if (!latest || differences.some((fields) => fields.length === 0)) return undefined;
  const names = [...new Set(latest.map((field) => IDENTITY_FIELDS[field]))].join(', ');
  const advice = latest.includes('target') ? ' If the address changes in every run, set the option "target".' : '';
  return `The earlier runs in the history are of another suite or target, so they are not shown. What differs: ${names}.${advice}`;
}

/** Adds the earlier runs of the same suite and target to the run, and what they say about its tests. */
export async function addHistoryToRun(run: Run, path: string): Promise<HistoryGrid | undefined> {
  const differences = differencesFrom(run);
  const past = earlierLines((await read(path)).lines, run)
    .filter((line) => differences(line).length === 0)
    .slice(-MOST_RUNS);
  run.history = past.map(pastRunIn);
  // The page needs the custom outcomes of earlier runs, even if this run does not use them.
  for (const line of past.toReversed()) run.outcomes = { ...outcomesIn(line), ...run.outcomes };
  const rows = run.tests.map((test) => {
    return { test, key: keyOf(test), origin: originInHistory(test, run), results: [] as Row['results'] };
  });
  for (const line of past) {
    const found = resultsIn(line);
    for (const { key, origin, results } of rows) results.push(onlyMatch(origin, found.get(key)));
  }
  markTests(rows, run);
  return past.length > 0 ? gridOf(rows) : undefined;
}

/** The same, and the report gets the grid of its History tab. */
export async function addHistory(report: Report, path: string): Promise<void> {
  const { run } = report;
  const [grid, added] = [await addHistoryToRun(run, path), new MemoryBlobs()];
  const replaced = run.grid;
  run.grid = grid && (await putJson(added, grid));
  report.blobs = joinBlobs([report.blobs, added], new Set(replaced && replaced !== run.grid ? [replaced] : []));
}

/** Adds the run and drops the oldest. Runs that share the file wait for each other. */
export const writeHistory: Writer = async ({ run }, path) => {
  let release = tryLock(path);
  for (let tries = 0; !release && tries < LOCK.tries; tries++)
    release = await setTimeout(LOCK.pause).then(() => tryLock(path));
  try {
    const { lines, refusal } = await read(path);
    if (refusal) return { warning: refusal, isLeftOut: true };
    const [own, isSame] = [lineOf(run), sameRunAs(run)];
    const all = [...lines.filter(({ line }) => !isSame(line)), { text: JSON.stringify(own), line: own }];
    await writeAtomically(path, `${textsToKeep(all, run.startedAt).join('\n')}\n`);
    const warning = warningOfOtherOrigins(earlierLines(lines, run), run);
    return warning ? { warning } : undefined;
  } finally {
    release?.();
  }
};
