// The option `baseline`: where the earlier report is when the run ends.
import { copyFileSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import type { FullConfig } from '@playwright/test/reporter';
import { removeFlatFolder } from '../store/files';
import { isDeletedAtStart } from './emptied-folders';

export interface BaselineFile {
  path: string;
  name: string;
  /** Removes the copy, if one was made. */
  release(): void;
}

interface Places {
  reportPath: string;
  configFolder: string;
  config: FullConfig;
}

/** Call it before Playwright empties its output folders. A baseline that is in one is read from a copy. */
export function findBaseline(option: true | string, { reportPath, configFolder, config }: Places): BaselineFile {
  const path = option === true ? reportPath : resolve(configFolder, option);
  const name = option === true ? relative(configFolder, path) : option;
  const file = { path, name, release() {} };
  if (!isDeletedAtStart(path, config)) return file;
  let copy: string | undefined;
  const release = () => copy && removeFlatFolder(dirname(copy));
  try {
    copy = join(mkdtempSync(join(tmpdir(), 'dossier-')), 'baseline.html');
    copyFileSync(path, copy);
    return { path: copy, name, release };
  } catch {
    // Reading it fails too, and the note about that says why.
    release();
    return file;
  }
}
