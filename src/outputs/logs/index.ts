// One text file for each test. The folder may hold the user's files too, so each of ours ends with a line that names
// its own place. A copy that was renamed, moved or added to is thereby the user's. A list of our files was rejected:
// a run that is killed leaves it wrong, and whatever is later put under a listed name would be removed.
import type { Dirent } from 'node:fs';
import { lstat, mkdir, open, readdir, rm, rmdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Run, Test } from '../../model/run';
import { countsAs, isBuiltIn, isCrash } from '../../model/verdict';
import type { Progress } from '../../store/container-writer';
import { causeOf, safeFileName, writeAtomically } from '../../store/files';
import type { Report } from '../../store/report';
import { repeatOf } from '../../wording/test';
import { oneLine } from '../../wording/text';
import { testText } from './text';

const FOLDERS = { pass: 'PASS', fail: 'FAIL', skip: 'SKIP' };
/** A verdict's folder, a component's, and the file. */
const DEEPEST = 3;

export interface LogFile {
  /** Relative, with forward slashes. */
  name: string;
  content: AsyncIterable<string>;
}

/** Names that some file systems take for the same. */
function folded(name: string): string {
  return name.normalize().toUpperCase().toLowerCase();
}

function lastLine(name: string): string {
  return `\nWritten by Dossier as ${name}\n`;
}

function stemOf(test: Test, { outcomes }: Run): string {
  const { verdict, components, project } = test;
  const builtIn = isCrash(verdict) ? 'ERROR' : FOLDERS[countsAs(verdict, outcomes)];
  const title = [...test.path, test.title].join(' - ') + repeatOf(test);
  const parts = [isBuiltIn(verdict) ? builtIn : verdict, components[0] || project];
  const file = `${oneLine(components[0] && project ? `${title} [${project}]` : title)}.log`;
  return [...parts.filter(Boolean), file].map(safeFileName).join('/').slice(0, -'.log'.length);
}

/** Each test's file, under a name that no other has and that `isTaken` does not claim. */
export async function* logFiles(report: Report, isTaken?: (name: string) => Promise<boolean>): AsyncIterable<LogFile> {
  const names = new Set<string>();
  const turns = new Map<string, number>();
  for (const test of report.run.tests) {
    const stem = stemOf(test, report.run);
    let [name, turn] = ['', turns.get(folded(stem)) ?? 0];
    do name = `${stem}${++turn > 1 ? ` (${turn})` : ''}.log`;
    while (names.has(folded(name)) || (await isTaken?.(name)));
    names.add(folded(name));
    turns.set(folded(stem), turn);
    async function* content() {
      yield* testText(test, report);
      yield lastLine(name);
    }
    yield { name, content: content() };
  }
}

async function isOurs(folder: string, name: string): Promise<boolean> {
  const wanted = lastLine(name);
  const file = await open(join(folder, name));
  try {
    const { size } = await file.stat();
    const length = Math.min(size, 2 * Buffer.byteLength(wanted));
    const { buffer } = await file.read(Buffer.alloc(length), 0, length, size - length);
    return folded(buffer.toString()).endsWith(folded(wanted));
  } finally {
    await file.close();
  }
}

/** The files of earlier runs. Links are not followed. */
async function* earlierFiles(folder: string, within: string[] = []): AsyncIterable<string> {
  const entries: Dirent[] = await readdir(join(folder, ...within), { withFileTypes: true }).catch(() => []);
  for (const entry of entries) {
    const parts = [...within, entry.name];
    const name = parts.join('/');
    if (entry.isDirectory() && parts.length < DEEPEST) yield* earlierFiles(folder, parts);
    else if (entry.isFile() && name.endsWith('.log') && (await isOurs(folder, name).catch(() => false))) yield name;
  }
}

/** Removes a file, and the folders that it was the last in. */
async function remove(folder: string, name: string): Promise<void> {
  await rm(join(folder, name), { force: true });
  for (let above = dirname(name); above !== '.'; above = dirname(above)) {
    await rmdir(join(folder, above)).catch(() => {});
  }
}

/** Replaces the logs of earlier runs with this run's. */
export async function writeLogs(report: Report, folder: string, onProgress?: Progress): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    for await (const name of earlierFiles(folder)) await remove(folder, name);
  } catch (error) {
    throw new Error(`Cannot write ${folder}: ${causeOf(error)}.`, { cause: error });
  }
  const exists = async (name: string) => !!(await lstat(join(folder, name)).catch(() => false));
  let done = 0;
  let trouble: unknown;
  for await (const { name, content } of logFiles(report, exists)) {
    await writeAtomically(join(folder, name), content).catch((error) => {
      trouble ??= error;
    });
    onProgress?.(++done, report.run.tests.length);
  }
  if (trouble) throw trouble;
}
