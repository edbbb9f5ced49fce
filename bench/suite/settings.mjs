import { readFileSync } from 'node:fs';

/** What the benchmark asks of this run. */
export const SETTINGS = JSON.parse(readFileSync(new URL('settings.json', import.meta.url), 'utf8'));
