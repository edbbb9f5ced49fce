// Writes the snapshots of a report to their baselines.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { groupBy } from '../format/group-by';
import type { Test } from '../format/run';
import type { ChangedSnapshot } from '../format/snapshots';
import { decidingAttempt } from '../format/verdict';
import { type OfferedSnapshot, refusalOf } from '../read/snapshots';
import { formatTestName } from '../read/test';
import { readBlob } from '../store/blobs';
import { describeFileError, writeAtomically } from '../store/files';
import { type Report, readDetail } from '../store/report';
import { isTextType } from '../text/content-type';
import { allowedPath, checkContent, Refusal } from './allowed';
import type { LocalProject } from './project';

type Chosen = ChangedSnapshot & { test: Test; number: number };

/** What became of one baseline. */
export interface Acceptance {
  name: string;
  result: 'replaced' | 'created' | 'unchanged' | 'refused';
  reason?: string;
}

const sha256Of = (bytes: Buffer) => createHash('sha256').update(bytes).digest('hex');

/** Git may check a text out with other line ends than the machine of the run had. */
function isAsInRun(current: Buffer, { old }: Chosen): boolean {
  if (!old || !isTextType(old.contentType)) return sha256Of(current) === old?.sha256;
  const text = current.toString('latin1');
  const forms = [text, text.replaceAll('\r\n', '\n'), text.replace(/\r?\n/g, '\r\n')];
  return forms.some((form) => sha256Of(Buffer.from(form, 'latin1')) === old.sha256);
}

async function wantedBytes(report: Report, all: Chosen[]): Promise<Buffer> {
  const reason = all.map(refusalOf).find(Boolean);
  if (reason) throw new Refusal(reason);
  if (new Set(all.map(({ wanted }) => wanted?.sha256)).size > 1) {
    const choices = all.map(({ test, number }) => `\n--test ${test.id}:${number}  ${formatTestName(test)}`);
    throw new Refusal(`These want different content for it. Give each its own name, or choose one:${choices.join('')}`);
  }
  const { blob, sha256 } = all[0]?.wanted ?? {};
  const bytes = blob && (await readBlob(report.blobs, blob));
  if (!bytes || sha256Of(bytes) !== sha256) throw new Refusal('The content in the report was altered after the run.');
  return bytes;
}

/** `all` name the same baseline. */
async function acceptOne(report: Report, all: Chosen[], project: LocalProject, isDryRun: boolean) {
  const bytes = await wantedBytes(report, all);
  const path = allowedPath(String(all[0]?.baselinePath), project);
  if (!project.configFile && !all.some(({ test }) => existsSync(resolve(project.configFolder, test.file))))
    throw new Refusal('Neither a Playwright config nor the test is in this folder. Name the config with --config.');
  await checkContent(path, bytes);
  const current = existsSync(path) ? readFileSync(path) : undefined;
  if (current?.equals(bytes)) return 'unchanged';
  if (!all.some((each) => (current ? isAsInRun(current, each) : !each.old)))
    throw new Refusal(`The baseline has ${current ? 'changed' : 'been removed'} since the run. Run the test again.`);
  if (!isDryRun) await writeAtomically(path, bytes);
  return current ? 'replaced' : 'created';
}

/** A baseline that is refused does not keep the others from being written. */
export async function* acceptSnapshots(
  report: Report,
  offered: OfferedSnapshot[],
  project: LocalProject,
  isDryRun: boolean,
): AsyncGenerator<Acceptance> {
  const chosen: Chosen[] = [];
  for (const [test, ofTest] of groupBy(offered, ({ test }) => test)) {
    const attempt = decidingAttempt(test);
    const stored = attempt && (await readDetail(report, attempt)).snapshots;
    for (const { number, name } of ofTest)
      chosen.push({ ...(stored?.[number - 1] ?? { name, obstacle: 'unreadable' }), test, number });
  }
  const nameOf = ({ baselinePath, name, test }: Chosen) => baselinePath ?? `${name} of ${formatTestName(test)}`;
  for (const [name, all] of groupBy(chosen, nameOf)) {
    yield await acceptOne(report, all, project, isDryRun).then(
      (result): Acceptance => ({ name, result }),
      (error): Acceptance => ({ name, result: 'refused', reason: describeFileError(error) }),
    );
  }
}
