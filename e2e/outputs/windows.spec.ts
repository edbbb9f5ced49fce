// These do not run on Windows. They give Node the errors that Windows is documented to give.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from '../harness';
import { ROOT } from '../harness/install';
import { verdicts } from '../harness/shared-run';

/** A scanner holds each file for two tries. An open file cannot be replaced. `rmSync` does nothing. */
const LIKE_WINDOWS = `const fs = require('node:fs');
const { resolve } = require('node:path');
const { open, rename } = fs.promises;
const [opened, tries] = [new Map(), new Map()];
fs.promises.open = async (path, ...rest) => {
  const file = await open(path, ...rest);
  opened.set(file, resolve(path));
  return file;
};
fs.promises.rename = async (from, to) => {
  tries.set(to, (tries.get(to) ?? 0) + 1);
  const isOpen = [...opened].some(([file, path]) => file.fd !== -1 && path === resolve(to));
  if (isOpen || tries.get(to) <= Number(process.env.REFUSALS ?? 2))
    throw Object.assign(new Error('EPERM: operation not permitted, rename'), { code: 'EPERM' });
  return rename(from, to);
};
fs.rmSync = () => {};`;

test('A run and a merge onto its input work while files are held, and leave nothing behind', async ({ project }) => {
  test.setTimeout(180_000);
  project.write({ 'windows.js': LIKE_WINDOWS, 'a.spec.ts': "test('pays', () => check.equal(process.env.OK, '1'));" });
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(project.path('windows.js'))}` };
  await project.run({ env: { ...env, DOSSIER_OUTPUT_FILE: 'José/report.html' } });
  expect((await project.run({ env: { ...env, OK: '1', DOSSIER_OUTPUT_FILE: 'José/rerun.html' } })).exitCode).toBe(0);
  const merge = ['merge', 'José/report.html', 'José/rerun.html', '-o', 'José/report.html', '--json', 'r.json'];

  const before = project.read('José/report.html');
  const refused = await project.dossier(merge.slice(0, -2), { ...env, REFUSALS: '1000' });
  expect([refused.exitCode, refused.stderr]).toEqual([1, expect.stringContaining('permission is denied (EPERM)')]);
  expect(project.read('José/report.html')).toBe(before);

  expect((await project.dossier(merge, env)).exitCode).toBe(0);
  expect(verdicts(await project.report('José/report.html'))).toEqual(['pays: flaky']);
  expect(JSON.parse(project.read('r.json')).tests[0].attempts[0].failures).toHaveLength(1);
  expect(project.list('José')).toEqual(['report.html', 'rerun.html']);
});

test('A checkout with core.autocrlf keeps LF', ({ project }) => {
  const git = (...args) =>
    execFileSync('git', ['-c', 'core.autocrlf=true', ...args], { cwd: project.dir, stdio: 'pipe' });
  project.write({ '.gitattributes': readFileSync(`${ROOT}/.gitattributes`, 'utf8'), 'a.ts': 'one\ntwo\n' });
  git('init');
  git('add', '.');
  git('checkout-index', '--prefix=out/', 'a.ts');
  expect(project.read('out/a.ts')).toBe('one\ntwo\n');
});
