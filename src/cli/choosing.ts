// Finds the report, the tests and the attempt that a command line names.
import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Attempt, Run, Test } from '../format/run';
import { formatTestName } from '../read/test';
import { isReportFile, type OpenReport, openReport } from '../store/container-reader';
import { formatLocation, plural } from '../text/numbers';
import { atMostOne, UsageError } from './arguments';
import { withProgress } from './writing';

/** The reports in a folder. With `below`, also those in subfolders, except hidden ones and node_modules. */
export async function reportsIn(folder: string, { below }: { below: boolean }): Promise<string[]> {
  const found: string[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) {
      if (below && !/^\.|^node_modules$/.test(entry.name)) found.push(...(await reportsIn(path, { below })));
    } else if (/\.html?$/i.test(entry.name) && (await isReportFile(path))) found.push(path);
  }
  return found.sort();
}

async function newestIn(folder: string): Promise<string> {
  const paths = await reportsIn(folder, { below: false });
  const reports = await Promise.all(paths.map(async (path) => ({ path, changed: (await stat(path)).mtimeMs })));
  const [newest] = reports.sort((a, b) => b.changed - a.changed);
  if (!newest) throw new Error(`There is no Dossier report in ${folder}.`);
  return newest.path;
}

/** Opens the report that is named, or else the newest (`isNewest`) in the folder that is named or in the default one. */
export async function openNamedReport(
  positionals: string[],
): Promise<OpenReport & { path: string; isNewest: boolean }> {
  const named = atMostOne(positionals, 'report') ?? process.env.DOSSIER_OUTPUT_FILE;
  const given = named || 'dossier-report';
  const found = await stat(given).catch(() => undefined);
  if (!found && !named) throw new Error('There is no folder dossier-report here. Name the report to open.');
  const path = found?.isDirectory() ? await newestIn(given) : given;
  return { ...(await withProgress('Reading the report…', () => openReport(path))), path, isNewest: path !== given };
}

/** The test with this id, else those with exactly this title, else those whose name or place contains the text. */
export function testsNamed({ tests }: Run, text: string): Test[] {
  const wanted = text.toLowerCase();
  const rules = [
    (test: Test) => test.id === text || test.uid === text,
    (test: Test) => [test.title, test.declaredTitle, formatTestName(test), formatLocation(test)].includes(text),
    (test: Test) =>
      [formatTestName(test), test.declaredTitle, formatLocation(test), ...test.tags].some((name) =>
        name.toLowerCase().includes(wanted),
      ),
  ];
  const found = rules.map((rule) => tests.filter(rule)).find((some) => some.length > 0);
  if (!found) throw new Error(`No test matches "${text}". Give a test's id, or a part of its title or file name.`);
  return found;
}

/** The attempt that `--attempt` names, counted from 1. */
export function attemptNamed(test: Test, number: string): Attempt {
  if (!/^[1-9]\d*$/.test(number)) throw new UsageError('--attempt needs a number. The first attempt is 1.');
  const attempt = test.attempts[Number(number) - 1];
  if (!attempt)
    throw new Error(
      `There is no attempt ${number}: "${formatTestName(test)}" has ${plural(test.attempts.length, 'attempt')}.`,
    );
  return attempt;
}
