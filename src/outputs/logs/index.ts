// One text file for each test. Each ends with a line that names its own place, so that the next run knows it as ours.
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import type { Run, Test } from '../../format/run';
import { countsAs, isBuiltIn, isCrash } from '../../format/verdict';
import { titleSuffix } from '../../read/test';
import type { Progress } from '../../store/container-writer';
import { makeFolder, safeFileName, writeAtomically } from '../../store/files';
import type { Report } from '../../store/report';
import { oneLine } from '../../text/text';
import { caseInsensitive, exists, FreeNames, removeOwnFiles } from '../shared-folder';
import { testText } from './text';

const FOLDERS = { pass: 'PASS', fail: 'FAIL', skip: 'SKIP' };
/** A verdict's folder, a component's, and the file. */
const DEEPEST = 3;

export interface LogFile {
  /** Relative, with forward slashes. */
  name: string;
  content: AsyncIterable<string>;
}

function lastLine(name: string): string {
  return `\nWritten by Dossier as ${name}\n`;
}

function stemOf(test: Test, { outcomes }: Run): string {
  const { verdict, components, project } = test;
  const builtIn = isCrash(verdict) ? 'ERROR' : FOLDERS[countsAs(verdict, outcomes)];
  const title = [...test.path, test.title].join(' - ') + titleSuffix(test);
  const parts = [isBuiltIn(verdict) ? builtIn : verdict, components[0] || project];
  const file = `${oneLine(components[0] && project ? `${title} [${project}]` : title)}.log`;
  return [...parts.filter(Boolean), file].map(safeFileName).join('/').slice(0, -'.log'.length);
}

/** Each test's file, under a name that no other has and that `isTaken` does not claim. */
export async function* logFiles(report: Report, isTaken?: (name: string) => Promise<boolean>): AsyncIterable<LogFile> {
  const names = new FreeNames(isTaken);
  for (const test of report.run.tests) {
    const stem = stemOf(test, report.run);
    const name = await names.take((turn) => `${stem}${turn > 1 ? ` (${turn})` : ''}.log`);
    async function* content() {
      yield* testText(test, report);
      yield lastLine(name);
    }
    yield { name, content: content() };
  }
}

async function isOurs(folder: string, name: string): Promise<boolean> {
  const wanted = lastLine(name);
  await using file = await open(join(folder, name));
  const { size } = await file.stat();
  const length = Math.min(size, 2 * Buffer.byteLength(wanted));
  const { buffer } = await file.read(Buffer.alloc(length), 0, length, size - length);
  return caseInsensitive(buffer.toString()).endsWith(caseInsensitive(wanted));
}

/** Replaces the logs of earlier runs with this run's. */
export async function writeLogs(report: Report, folder: string, onProgress?: Progress): Promise<void> {
  await makeFolder(folder);
  await removeOwnFiles(folder, { extension: '.log', depth: DEEPEST, isOurs: (name) => isOurs(folder, name) });
  let done = 0;
  let trouble: unknown;
  for await (const { name, content } of logFiles(report, (name) => exists(join(folder, name)))) {
    await writeAtomically(join(folder, name), content).catch((error) => {
      trouble ??= error;
    });
    onProgress?.(++done, report.run.tests.length);
  }
  if (trouble) throw trouble;
}
