// The suite starts Playwright hundreds of times, and Playwright starts a worker after each failure.
import Module from 'node:module';
import { join } from 'node:path';
import { ROOT } from './install';

const CODE_CACHE =
  'enableCompileCache' in Module
    ? { NODE_COMPILE_CACHE: join(ROOT, '.tmp/code-cache') }
    : { NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, 'code-cache.cjs'))}` };

/** Whether a project with this file needs Playwright's loader of ES modules. */
export const usesModules = (name, content) =>
  /\.m[jt]s$/.test(name) || (typeof content === 'string' && /"type": ?"module"|\bimport\(/.test(content));

/** The environment that spares a process the compiling of Playwright, and the thread of a loader that it has no use for. */
export const quickStart = (hasModules) => ({ ...CODE_CACHE, ...(!hasModules && { PW_DISABLE_TS_ESM: '1' }) });
