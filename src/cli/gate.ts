import { dirname, resolve } from 'node:path';
import { runSentence } from '../read/run';
import { knownIssueRemarks } from '../read/triage';
import { maskerFor } from '../secrets/sources';
import { blobsUsedBy } from '../store/references';
import type { Report } from '../store/report';
import { inspectSpool, spoolFolders } from '../store/spool/recover';
import { indented, messageOf, toPlainText } from '../text/text';
import { addTriage } from '../triage';
import { type Refusal, refusalsOf } from '../triage/gate';
import { readKnownIssues } from '../triage/known-file';
import { command, UsageError } from './arguments';
import { openNamedReport } from './choosing';

const HELP = `Usage: dossier gate [report] [options]

Decides whether a finished or merged run may be shipped. It exits with 0 only if the run is whole, has no error
outside its tests, and every failure is a known issue. Otherwise it prints the reasons, and exits with 1.
The default report is DOSSIER_OUTPUT_FILE, or else the newest in the folder dossier-report.

Options:
  --known-issues <file>   The file of known issues. By default the entries that the report was written with.
  --min-tests <number>    Fail if fewer tests ran. Skipped tests do not count.

Example:
  dossier gate report.html --known-issues known-issues.jsonc --min-tests 200
`;

/** Reads every piece, so that each checksum is tested. */
async function damageIn({ run, blobs }: Report): Promise<Refusal[]> {
  try {
    for (const id of new Set([...blobs.ids(), ...(await blobsUsedBy(run, blobs))])) await blobs.stored(id);
    return [];
  } catch (error) {
    return [[messageOf(error)]];
  }
}

/** A run that is killed leaves the report of the run before it. In a folder, the later report may have had another name. */
async function laterRunThan({ run, path, isNewest }: Report & { path: string; isNewest: boolean }): Promise<Refusal[]> {
  for (const folder of spoolFolders(dirname(resolve(path)))) {
    const spool = await inspectSpool(folder).catch(() => undefined);
    if (!spool || spool.header.run.startedAt <= run.startedAt) continue;
    if (!isNewest && spool.reportPath !== resolve(path)) continue;
    const state = spool.isLive ? 'is still running' : 'ended without a report. "dossier recover" builds its report';
    return [[`${path} is the report of an earlier run. A later run ${state}.`]];
  }
  return [];
}

export const gate = command({ help: HELP, options: ['known-issues', 'min-tests'] }, async (positionals, values) => {
  const { 'known-issues': file, 'min-tests': minTests = '1' } = values;
  if (!/^\d+$/.test(minTests)) throw new UsageError('--min-tests needs a whole number.');
  await using report = await openNamedReport(positionals);
  const { run } = report;
  if (file) run.knownIssues = await readKnownIssues(file, file, maskerFor({}, process.env));
  // Again, because an entry may have expired since the report was written.
  await addTriage(report);
  const refusals = [...(await laterRunThan(report)), ...(await damageIn(report)), ...refusalsOf(run, Number(minTests))];
  const lines = [
    `Gate ${refusals.length > 0 ? 'failed' : 'passed'}: ${runSentence(run)}`,
    ...refusals.map((refusal) => `- ${indented(refusal.join('\n'), 4)}`),
    ...knownIssueRemarks(run.knownIssues && { ...run.knownIssues, mistakes: [] }).map((remark) => `Note: ${remark}`),
  ];
  process.stdout.write(`${toPlainText(lines.join('\n'))}\n`);
  return refusals.length > 0 ? 1 : 0;
});
