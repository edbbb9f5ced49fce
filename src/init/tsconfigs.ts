import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** A folder, and each folder above it. */
export function foldersFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersFrom(dirname(folder))];
}

/** The tsconfig.json and jsconfig.json files in and above a folder. Playwright reads the first. */
export function tsconfigsFrom(folder: string): string[] {
  return foldersFrom(folder)
    .flatMap((each) => [join(each, 'tsconfig.json'), join(each, 'jsconfig.json')])
    .filter(existsSync);
}
