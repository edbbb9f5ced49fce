// Attachments that were too large for the report, and are files beside it.
import { lstat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { oversizeNames, type Report } from '../store/report';

/** A report may come from anyone, and must not make us copy any file that it names. */
const OUR_FILE = /^[^/\\]*-files\/dossier-[0-9a-f]{16}-[^/\\]+$/;

/** Where an oversize attachment is, unless it is gone or is not a file that we would have written. */
export async function oversizePath({ folder }: Pick<Report, 'folder'>, file: string): Promise<string | undefined> {
  if (!OUR_FILE.test(file)) return undefined;
  const path = join(folder, file);
  const [own, above] = await Promise.all([path, dirname(path)].map((each) => lstat(each).catch(() => undefined)));
  return own?.isFile() && above?.isDirectory() ? path : undefined;
}

/** Each oversize attachment of a report, once. */
export async function oversizeFiles(report: Report): Promise<{ file: string; path?: string }[]> {
  const files = await oversizeNames(report);
  return Promise.all(files.map(async (file) => ({ file, path: await oversizePath(report, file) })));
}
