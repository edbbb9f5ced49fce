import { createHash, randomBytes } from 'node:crypto';
import { createWriteStream, readdirSync, rmdirSync, unlinkSync } from 'node:fs';
import { mkdir, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../text/text';

type Content = string | Buffer | Iterable<string | Buffer> | AsyncIterable<string | Buffer>;

const CAUSES: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
  EROFS: 'the folder is read-only',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program is using the file',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is a file',
  EEXIST: 'part of the path is a file',
  ENOENT: 'there is no such file or folder',
};

/** Why a file could not be read or written, in words. */
export function describeFileError(error: unknown): string {
  const code = (error as NodeJS.ErrnoException | undefined)?.code ?? '';
  return CAUSES[code] ? `${CAUSES[code]} (${code})` : messageOf(error);
}

export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

export async function isSameFile(...paths: [string, string]): Promise<boolean> {
  const [a, b] = await Promise.all(paths.map((path) => stat(path, { bigint: true }).catch(() => undefined)));
  return !!a && !!b && a.dev === b.dev && a.ino === b.ino;
}

export async function makeFolder(path: string): Promise<void> {
  await mkdir(path, { recursive: true }).catch((error) => {
    throw new Error(`Cannot write ${path}: ${describeFileError(error)}.`, { cause: error });
  });
}

const RENAME_PAUSES = [20, 50, 100, 200, 400, 800, 1_500, 2_000];

/** Windows refuses to replace a file while a virus scanner or a preview has it open. That usually ends soon. */
async function renameWithRetries(from: string, to: string): Promise<void> {
  for (const pause of RENAME_PAUSES) {
    try {
      return await rename(from, to);
    } catch (error) {
      if (!/^(EPERM|EACCES|EBUSY)$/.test((error as NodeJS.ErrnoException).code ?? '')) throw error;
      await sleep(pause);
    }
  }
  return rename(from, to);
}

/** Streams to a temp file and renames it, so that `path` is always either the old file or the whole new one. */
export async function writeAtomically(path: string, content: Content): Promise<void> {
  const temp = join(dirname(path), `.${basename(path).slice(0, 40)}.${randomBytes(6).toString('hex')}.tmp`);
  try {
    await mkdir(dirname(path), { recursive: true });
    const chunks = typeof content === 'string' || Buffer.isBuffer(content) ? [content] : content;
    await pipeline(chunks, createWriteStream(temp, { flags: 'wx', highWaterMark: 2 ** 20 }));
    await renameWithRetries(temp, path);
  } catch (error) {
    await rm(temp, { force: true }).catch(() => {});
    throw new Error(`Cannot write ${path}: ${describeFileError(error)}.`, { cause: error });
  }
}

/** Removes a folder that holds only files, if it can. */
export function removeFlatFolder(folder: string): void {
  try {
    // Not `rmSync`: on Windows, Node 23 to 24.13 aborts in it, or does nothing, if the path is not ASCII.
    for (const name of readdirSync(folder)) unlinkSync(join(folder, name));
    rmdirSync(folder);
  } catch {
    // It is gone already, or another program is using it.
  }
}

const NAME_BYTES = 120;

/**
 * One path segment that every system accepts, as close to `name` as possible. Where it has to differ, a hash of `name`
 * keeps it distinct. The caller must handle names that differ only in case.
 */
export function safeFileName(name: string): string {
  const extension = /\.[a-z0-9]{1,8}$/i.exec(name)?.[0] ?? '';
  const given = name.slice(0, name.length - extension.length);
  const cleaned = given
    .toWellFormed()
    .replace(/[<>:"/\\|?*\p{Cc}\p{Cf}\p{Zl}\p{Zp}]+/gu, '-')
    .replace(/^(con|prn|aux|nul|com\d|lpt\d)\s*(?=\.|$)/i, '$1_');
  let stem = '';
  for (const character of cleaned) {
    if (Buffer.byteLength(stem + character) > NAME_BYTES) break;
    stem += character;
  }
  stem = stem.replace(/^[. ]+|[. ]+$/g, '');
  if (stem && stem === given) return name;
  return `${stem || 'file'}-${createHash('sha256').update(name, 'utf16le').digest('hex').slice(0, 8)}${extension}`;
}
