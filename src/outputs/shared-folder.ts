// An output's folder may hold the user's files too. So each of our files carries a mark that names its own place, and
// a copy that was renamed, moved or changed is the user's. A list of our files was rejected: a run that is killed
// leaves it wrong, and whatever is later put under a listed name would be removed.
import type { Dirent } from 'node:fs';
import { lstat, readdir, rm, rmdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { describeFileError } from '../store/files';

/** How an output knows its own files. Names are relative to its folder, with forward slashes. */
export interface OwnFiles {
  extension: string;
  /** The most parts that one of its names has. */
  depth: number;
  isOurs(name: string): Promise<boolean>;
}

/** Some file systems treat these names as equal. */
export function caseInsensitive(name: string): string {
  return name.normalize().toUpperCase().toLowerCase();
}

export async function exists(path: string): Promise<boolean> {
  return !!(await lstat(path).catch(() => false));
}

/** Links are not followed. */
async function* earlierFiles(folder: string, own: OwnFiles, within: string[] = []): AsyncIterable<string> {
  const entries: Dirent[] = await readdir(join(folder, ...within), { withFileTypes: true }).catch(() => []);
  for (const entry of entries) {
    const parts = [...within, entry.name];
    const name = parts.join('/');
    if (entry.isDirectory() && parts.length < own.depth) yield* earlierFiles(folder, own, parts);
    else if (entry.isFile() && name.endsWith(own.extension) && (await own.isOurs(name).catch(() => false))) yield name;
  }
}

/** Removes the files of earlier runs, and the subfolders that they were the last in. Gives their number. */
export async function removeOwnFiles(folder: string, own: OwnFiles): Promise<number> {
  let removed = 0;
  try {
    for await (const name of earlierFiles(folder, own)) {
      await rm(join(folder, name), { force: true });
      removed++;
      for (let above = dirname(name); above !== '.'; above = dirname(above)) {
        await rmdir(join(folder, above)).catch(() => {});
      }
    }
  } catch (error) {
    throw new Error(`Cannot write ${folder}: ${describeFileError(error)}.`, { cause: error });
  }
  return removed;
}

/** Gives out names that differ from each other on every file system, and that `isTaken` does not claim. */
export class FreeNames {
  private readonly given = new Set<string>();
  private readonly turns = new Map<string, number>();

  constructor(private readonly isTaken?: (name: string) => Promise<boolean>) {}

  /** `nameAt(1)` is the name that is wanted, `nameAt(2)` the second choice, and so on. */
  async take(nameAt: (turn: number) => string): Promise<string> {
    const wanted = caseInsensitive(nameAt(1));
    let [name, turn] = ['', this.turns.get(wanted) ?? 0];
    do name = nameAt(++turn);
    while (this.given.has(caseInsensitive(name)) || (await this.isTaken?.(name)));
    this.given.add(caseInsensitive(name));
    this.turns.set(wanted, turn);
    return name;
  }
}
