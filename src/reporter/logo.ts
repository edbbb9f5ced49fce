import { readFileSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { describeFileError } from '../store/files';
import { CONTENT_TYPES } from '../text/file-names';
import { optionsError } from './options';

export interface Logo {
  bytes: Buffer;
  contentType: string;
}

const EXTENSIONS = ['.png', '.jpg', '.jpeg', '.svg', '.webp', '.gif'];

/** Reads the logo before any test runs, so that a wrong path is reported at once. */
export function readLogo(given: string, configFolder: string): Logo {
  const path = resolve(configFolder, given);
  const extension = extname(path).toLowerCase();
  const contentType = EXTENSIONS.includes(extension) && CONTENT_TYPES[extension];
  if (!contentType) throw optionsError([`"logo" must be the path of a file ending in ${EXTENSIONS.join(', ')}.`]);
  try {
    return { bytes: readFileSync(path), contentType };
  } catch (error) {
    throw optionsError([`"logo" names ${path}, which cannot be read: ${describeFileError(error)}.`]);
  }
}
