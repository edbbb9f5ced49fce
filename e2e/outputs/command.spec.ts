import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../harness';
import { ROOT } from '../harness/install';
import { sharedRun } from '../harness/shared-run';

test.describe('On a finished report', () => {
  const shared = sharedRun({ 'a.spec.ts': `test('Passes', () => {});` });
  const REPORT = 'dossier-report/report.html';
  const dossier = (line, env) => shared.project.dossier(line.split(' ').filter(Boolean), env);

  test('--version and --help answer on stdout', async () => {
    const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    expect(await dossier('--version')).toMatchObject({ exitCode: 0, stdout: `${version}\n` });
    for (const command of ['', 'open', 'show', 'trace', 'merge', 'export', 'recover']) {
      const stdout = expect.stringContaining(`Usage: dossier ${command}`);
      expect(await dossier(`${command} --help`)).toMatchObject({ exitCode: 0, stdout });
    }
  });

  test('a mistake in the command line is named, and gives the exit code 2', async () => {
    const mistakes = {
      '': 'Usage: dossier',
      constructor: 'There is no command "constructor"',
      [`export ${REPORT}`]: 'Name at least one output',
      [`export ${REPORT} --xml a`]: 'There is no option "--xml"',
      [`export ${REPORT} --json --junit a`]: '--json needs a value',
      [`export ${REPORT} --json a --junit ./a`]: '--json and --junit both name',
      [`export ${REPORT} --json ${REPORT}`]: '--json would overwrite the report',
      [`merge ${REPORT}`]: 'Name the merged report with -o',
    };
    for (const [line, message] of Object.entries(mistakes)) {
      expect(await dossier(line), line).toMatchObject({
        exitCode: 2,
        stdout: '',
        stderr: expect.stringContaining(message),
      });
    }
  });

  test('a file that cannot be used gets a message that says why, and nothing is written', async () => {
    const { project } = shared;
    const whole = project.read(REPORT);
    project.write({
      'other.html': '<!doctype html><p>Hello',
      'cut.html': whole.slice(0, -200),
      'newer.html': whole.replace('data-dossier-format="1"', 'data-dossier-format="2"'),
    });
    const faults = {
      'export other.html --json out': 'other.html is not a Dossier report',
      [`merge ${REPORT} cut.html -o out`]: 'cut.html is incomplete',
      'open newer.html': 'newer.html has the newer format 2',
      'export gone.html --json out': 'Cannot read gone.html: there is no such file',
      recover: 'There is no killed run to recover in dossier-report',
    };
    for (const [line, message] of Object.entries(faults)) {
      expect(await dossier(line), line).toMatchObject({ exitCode: 1, stderr: expect.stringContaining(message) });
    }
    expect(project.has('out')).toBe(false);
  });

  test('open hands the report to the browser, or gives its address if there is none', async () => {
    test.skip(process.platform === 'win32', 'The stand-in for a browser is a shell script.');
    const { project } = shared;
    project.write({ 'browser.sh': '#!/bin/sh\nprintf %s "$1" > opened' });
    chmodSync(project.path('browser.sh'), 0o755);
    expect((await dossier('open', { BROWSER: project.path('browser.sh') })).exitCode).toBe(0);
    await expect.poll(() => project.has('opened') && project.read('opened')).toBe(project.path(REPORT));
    const stderr = expect.stringContaining(project.reportUrl());
    expect(await dossier('open', { BROWSER: 'webkit', PATH: project.dir })).toMatchObject({ exitCode: 1, stderr });
  });
});

test("The open option opens a failed run's report, but not in CI", async ({ project }) => {
  test.skip(process.platform === 'win32', 'The stand-in for a browser is a shell script.');
  project.write({
    'a.spec.ts': `test('Fails', () => check.fail('Wrong'));`,
    'browser.sh': '#!/bin/sh\necho "$1" >> opened',
  });
  project.configure({ options: { open: 'on-failure' } });
  chmodSync(project.path('browser.sh'), 0o755);
  const BROWSER = project.path('browser.sh');
  await project.run({ env: { BROWSER, CI: '1', DOSSIER_OUTPUT_FILE: 'ci.html' } });
  await project.run({ env: { BROWSER } });
  await expect
    .poll(() => project.has('opened') && project.read('opened'))
    .toBe(`${project.path('dossier-report/report.html')}\n`);
});

test('recover leaves a live run alone, and puts a killed one beside the report of a later run', async ({ project }) => {
  project.write({
    'a.spec.ts': `test('Ends', () => {});
      test('Hangs', async () => { test.setTimeout(0); await new Promise(() => setInterval(() => {}, 1000)); });`,
  });
  const killed = project.startPlaywright(['test']);
  try {
    await expect.poll(() => killed.seen.stdout, { timeout: 90_000 }).toContain('✓ Ends');
    expect(await project.dossier(['recover'])).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('is still running'),
    });
  } finally {
    killed.child.kill('SIGKILL');
  }
  await killed.done;
  await project.run({ args: ['--grep', 'Ends'] });

  expect((await project.dossier(['recover'])).exitCode).toBe(0);
  const { run } = await project.report('dossier-report/report-recovered.html');
  expect(run).toMatchObject({ verdict: 'interrupted', tests: [{ verdict: 'passed' }, { verdict: 'not-run' }] });
  expect((await project.report()).run.verdict).toBe('passed');
  expect((await project.dossier(['recover'])).stderr).toContain('There is no killed run');
});
