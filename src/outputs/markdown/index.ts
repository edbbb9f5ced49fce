import { appendFile } from 'node:fs/promises';
import { describeFileError, writeAtomically } from '../../store/files';
import type { Writer } from '../writer';
import { annotationsOf } from './annotations';
import { summaryOf } from './summary';

async function addToJobSummary(path: string, summary: string): Promise<void> {
  await appendFile(path, `\n${summary}\n`).catch((error) => {
    throw new Error(`Cannot add to the job summary ${path}: ${describeFileError(error)}.`, { cause: error });
  });
}

/** Writes the summary. Under GitHub Actions it also goes to the job's page, and failures become annotations. */
export const writeMarkdown: Writer = async (report, path, _, setting) => {
  const { GITHUB_ACTIONS, GITHUB_STEP_SUMMARY, GITHUB_WORKSPACE } = process.env;
  const { configFolder: config = '.', print = console.log } = setting;
  if (GITHUB_ACTIONS) {
    for (const line of annotationsOf(report.run, { config, repository: GITHUB_WORKSPACE || '.' })) print(line);
  }
  const summary = await summaryOf(report);
  const [file, job] = await Promise.allSettled([
    writeAtomically(path, summary),
    GITHUB_ACTIONS &&
      GITHUB_STEP_SUMMARY &&
      GITHUB_STEP_SUMMARY !== path &&
      addToJobSummary(GITHUB_STEP_SUMMARY, summary),
  ]);
  if (file.status === 'rejected') throw file.reason;
  return job.status === 'rejected' ? { warning: job.reason.message } : undefined;
};
