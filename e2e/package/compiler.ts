import { join } from 'node:path';
import { ROOT } from '../harness/install';

/** Type-checks a project against the built package. Gives the errors as `{ file, line, code, message }`. */
export async function typeErrors(project, options = {}) {
  const defaults = { strict: true, noEmit: true, skipLibCheck: true, module: 'preserve', types: ['node'] };
  project.write({ 'tsconfig.json': JSON.stringify({ compilerOptions: { ...defaults, ...options } }) });
  const { exitCode, output } = await project.start([join(ROOT, 'node_modules/typescript/lib/tsc.js')]).done;
  const errors = [...output.matchAll(/^(.+)\((\d+),\d+\): error TS(\d+): (.*(?:\n .*)*)/gm)];
  if (exitCode !== 0 && errors.length === 0) throw new Error(`tsc did not run:\n${output}`);
  return errors.map(([, file, line, code, message]) => ({ file, line: Number(line), code: Number(code), message }));
}
