import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { isReportFile } from '../store/container-reader';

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
