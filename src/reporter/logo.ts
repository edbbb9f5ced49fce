import { readFileSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { describeFileError } from '../store/files';
import { refusal } from './options';

export interface Logo {
  bytes: Buffer;
  contentType: string;
}

const TYPES: Record<string, string> = {
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.svg': 'image/svg+xml',
  '.webp': 'image/webp',
  '.gif': 'image/gif',
};

/** Reads the logo before any test runs, so that a wrong path is reported at once. */
export function readLogo(given: string, configFolder: string): Logo {
  const path = resolve(configFolder, given);
  const contentType = TYPES[extname(path).toLowerCase()];
  if (!contentType) throw refusal([`"logo" must be the path of a file ending in ${Object.keys(TYPES).join(', ')}.`]);
  try {
    return { bytes: readFileSync(path), contentType };
  } catch (error) {
    throw refusal([`"logo" names ${path}, which cannot be read: ${describeFileError(error)}.`]);
  }
}
