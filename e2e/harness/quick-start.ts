// The suite starts Playwright hundreds of times, and Playwright starts a worker after each failure.
import Module from 'node:module';
import { join } from 'node:path';
import { ROOT } from './install';

/** The environment that spares a process the compiling of Playwright. */
export const QUICK_START =
  'enableCompileCache' in Module
    ? { NODE_COMPILE_CACHE: join(ROOT, '.tmp/code-cache') }
    : { NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, 'code-cache.cjs'))}` };
