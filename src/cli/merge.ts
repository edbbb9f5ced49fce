import { randomUUID } from 'node:crypto';
import { copyFile, stat, unlink } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { mergeReports } from '../merge';
import { maskerFor } from '../secrets/sources';
import { type OpenReport, openReport } from '../store/container-reader';
import { describeFileError, isSameFile } from '../store/files';
import { readKnownIssues } from '../triage/known-file';
import { command, UsageError } from './arguments';
import { reportsIn } from './choosing';
import { OUTPUT_HELP, OUTPUT_OPTIONS, outputsFrom, withProgress, writeAndPrintOutputs } from './writing';

const HELP = `Usage: dossier merge <reports…> -o <file> [options]

Joins finished reports: the shards of a run, or a run and its reruns. A folder means all reports in it and in
its subfolders. A report that is given twice counts once. A test that is in several gets all their attempts,
and the latest decides. A missing shard is named. The exit code does not depend on the tests' verdicts.

Options:
  -o, --output <file>   The merged report
  --title <text>        Its title. By default that of the first run.
  --history <file>      Show the earlier runs of this history file, and add this one
  --baseline <report>   Compare each failure with its last pass in this earlier report
  --known-issues <file> Mark the failures that this file lists. By default the entries that the reports have.
${OUTPUT_HELP}

Example:
  dossier merge shard-1/report.html shard-2/report.html -o report.html --junit junit.xml
`;
const OPTIONS = ['output', 'title', 'history', 'baseline', 'known-issues', ...OUTPUT_OPTIONS] as const;

/** A given folder may also hold the baseline, and the output of an earlier merge. Those are not inputs. */
async function pathsOf(given: string, notInputs: string[]): Promise<string[]> {
  if (!(await stat(given).catch(() => undefined))?.isDirectory()) return [given];
  const paths = (await reportsIn(given, { below: true })).filter((path) => !notInputs.includes(resolve(path)));
  if (paths.length === 0) throw new Error(`There is no Dossier report in ${given}.`);
  return paths;
}

/** Windows cannot replace a file that is open. So an input that is also the output is read from a copy beside it. */
async function openInput(path: string, output: string): Promise<OpenReport> {
  const original = await openReport(path);
  if (!(await isSameFile(path, output))) return original;
  await original.close();
  const copy = join(dirname(path), `.${basename(path).slice(0, 40)}.${randomUUID()}.tmp`);
  const removeCopy = () => unlink(copy).catch(() => {});
  try {
    await copyFile(path, copy);
    const report = await openReport(copy);
    return { ...report, close: () => report.close().finally(removeCopy) };
  } catch (error) {
    await removeCopy();
    throw new Error(`Cannot replace ${path}: ${describeFileError(error)}.`, { cause: error });
  }
}

export const merge = command({ help: HELP, options: OPTIONS }, async (positionals, values) => {
  const { output, title, baseline, 'known-issues': known, ...others } = values;
  if (positionals.length === 0) throw new UsageError('Name the reports to merge.');
  if (!output) throw new UsageError('Name the merged report with -o <file>.');
  const { paths, context } = await outputsFrom({ html: output, ...others });
  // A report holds no secrets, so the only ones that are known here are those of the environment.
  const masker = maskerFor({}, process.env);
  const reports: OpenReport[] = [];
  try {
    const report = await withProgress('Reading the reports…', async (waiting) => {
      const notInputs = [output, baseline ?? output].map((path) => resolve(path));
      const inputs = (await Promise.all(positionals.map((given) => pathsOf(given, notInputs)))).flat();
      for (const path of inputs) {
        waiting.now('Reading the reports', reports.length, inputs.length);
        reports.push(await openInput(path, output));
      }
      const earlier = baseline ? { path: baseline, name: baseline, masker } : undefined;
      return mergeReports(reports, resolve(output), earlier);
    });
    report.run.title = title ?? report.run.title;
    if (known) report.run.knownIssues = await readKnownIssues(known, known, masker);
    return await writeAndPrintOutputs(report, paths, context);
  } finally {
    await Promise.all(reports.map((report) => report.close()));
  }
});
