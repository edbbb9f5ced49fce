import { spawnSync } from 'node:child_process';
import { readBlob } from '../../src/store/blobs';
import { expect, test } from '../harness';
import { allTextOf, entriesOf, outline, verdicts } from '../harness/shared-run';

/** A suite whose third test says that it runs, then waits until a file named by RELEASE appears. */
const WAITING = {
  'a.spec.ts': `const fs = require('fs');
test('first', async () => { log.info('token late-secret-77'); await check.equal(1, 2, 'Sum') });
test('second', () => { report.secret('late-secret-' + 77) });
test('waits', () => step('Wait', async () => {
  log.info('before the end');
  fs.writeFileSync('waiting-' + process.env.RELEASE, '');
  while (!fs.existsSync(process.env.RELEASE)) await new Promise((done) => setTimeout(done, 50));
}));
test('last', () => {});`,
};

async function startWaiting(project, release, args = []) {
  const running = project.startPlaywright(['test', ...args], { RELEASE: release });
  await expect.poll(() => project.has(`waiting-${release}`), { timeout: 90_000 }).toBe(true);
  return running;
}

test('Ctrl+C gives a report of what ran', async ({ project }) => {
  const { child, done } = await startWaiting(project.write(WAITING), 'never');
  child.kill('SIGINT');
  expect((await done).exitCode).toBe(130);
  const report = await project.report();
  expect([report.run.verdict, ...verdicts(report)]).toEqual([
    'interrupted',
    'first: failed',
    'second: passed',
    'waits: interrupted',
    'last: not-run',
  ]);
  expect(outline((await report.detail('waits')).body)).toEqual(['1 Wait: interrupted', '  log before the end']);
  expect(project.list('dossier-report')).toEqual(['report.html']);
});

test('a killed run leaves the last report whole, outlasts the next run, and is recovered', async ({ project }) => {
  project.write({ ...WAITING, go: '' });
  await project.run({ args: ['--grep=last'] });
  const before = project.read('dossier-report/report.html');
  const { child, seen, done } = await startWaiting(project, 'never');
  await expect.poll(() => seen.output).toContain('second');
  child.kill('SIGKILL');
  project.write({ never: '' });
  await done;
  expect(project.read('dossier-report/report.html')).toBe(before);

  await project.run({ args: ['--grep=last'] });
  expect(project.list('dossier-report')).toEqual(['.dossier-spool', 'report.html']);
  expect((await project.dossier(['recover', '-o', 'recovered.html'])).exitCode).toBe(0);
  const report = await project.report('recovered.html');
  expect([report.run.verdict, ...verdicts(report)]).toEqual([
    'interrupted',
    'first: failed',
    'second: passed',
    'waits: not-run',
    'last: not-run',
  ]);
  expect(report.run.notes).toEqual([expect.stringContaining('killed after 2 of 4 tests')]);
  expect(outline((await report.detail('first')).body)).toEqual(['log token [masked]', 'check Sum: failed']);
  expect(await allTextOf(report)).not.toContain('late-secret-77');
});

test('two runs in one folder at once each keep their own outputs', async ({ project }) => {
  project.write(WAITING).configure({ options: { json: true } });
  const first = await startWaiting(project, 'go', ['--output=out-1']);
  const second = await project.run({ args: ['--grep=last', '--output=out-2'] });
  project.write({ go: '' });
  await first.done;
  expect(second.output).toContain('report-2.html');
  expect(project.list('dossier-report')).toEqual(['report-2.html', 'report.html', 'results-2.json', 'results.json']);
  expect(verdicts(await project.report('dossier-report/report-2.html'))).toEqual(['last: passed']);
  expect(verdicts(await project.report())).toHaveLength(4);
});

test("a report among the user's files touches none of them, and an oversize attachment goes beside it", async ({
  project,
}) => {
  const theirs = { 'docs/notes.txt': 'mine', 'docs/run-files/photo.txt': 'mine too' };
  project.write({
    ...theirs,
    'a.spec.ts': `test('big', async () => {
      await report.attach('../dump.txt', { body: 'key hunter-22\\n'.repeat(200) });
      await report.attach('small', { body: 'fits' });
    }); test('later', () => { report.secret('hunter-22') });`,
  });
  project.configure({ options: { outputFile: 'docs/run.html', maxAttachmentMB: 0.001 } });
  await project.run();
  await project.run();
  const report = await project.report('docs/run.html');
  const [big, small] = entriesOf('attachment', await report.detail('big'));
  expect(big.file).toMatch(/^run-files\/[^/]+dump[^/]*\.txt$/);
  expect(project.read(`docs/${big.file}`)).toBe('key [masked]\n'.repeat(200));
  expect(String(await readBlob(report.blobs, small.blob))).toBe('fits');
  expect(project.list('docs')).toEqual(['notes.txt', 'run-files', 'run.html']);
  expect(project.list('docs/run-files')).toEqual([big.file.split('/')[1], 'photo.txt']);
  for (const [name, content] of Object.entries(theirs)) expect(project.read(name)).toBe(content);
});

test('a folder that cannot be written is one clear error, and the other outputs are written', async ({ project }) => {
  project.write({ 'a.spec.ts': "test('one', () => {});", taken: 'a file, not a folder' });
  const { exitCode, output } = await project
    .configure({ options: { outputFile: 'taken/report.html', json: 'results.json' } })
    .run();
  expect(exitCode).toBe(1);
  expect(output.match(/Cannot write .*/g)).toEqual([
    expect.stringMatching(/taken.report\.html: part of the path is a file/),
  ]);
  expect(JSON.parse(project.read('results.json')).verdict).toBe('passed');
  expect(project.read('taken')).toBe('a file, not a folder');
});

test('a disk that fills up costs the new report alone', async ({ project }) => {
  test.skip(
    spawnSync('bash', ['-c', 'ulimit -f']).status !== 0,
    'A limit on file size stands in for the full disk, and needs bash.',
  );
  project.write({ 'a.spec.ts': "test('one', () => {});" }).configure({ options: { json: true } });
  await project.run();
  const before = project.read('dossier-report/report.html');
  project.write({
    'a.spec.ts': "test('two', () => report.attach('noise', { body: require('crypto').randomBytes(3e6) }));",
  });
  const { exitCode, output } = await project.run({ shell: "trap '' XFSZ; ulimit -f 2000" });
  expect(exitCode).toBe(1);
  expect(output.match(/Cannot write .*/g)).toEqual([
    expect.stringMatching(/report\.html: the file is larger than the system allows/),
  ]);
  expect(project.read('dossier-report/report.html')).toBe(before);
  expect(JSON.parse(project.read('dossier-report/results.json')).tests).toMatchObject([
    { title: 'two', verdict: 'passed' },
  ]);
  expect(project.list('dossier-report').filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

test('results that a full disk could not take go elsewhere, or are counted', async ({ project }) => {
  test.skip(spawnSync('bash', ['-c', 'ulimit -f']).status !== 0, 'It needs bash.');
  // Each test adds 800 KB to the journal. Equal letters take no room in a report, and random ones do.
  project.write({
    'a.spec.ts': `for (const n of [1, 2, 3, 4, 5]) test('t' + n, () => {
      const text = () => process.env.NOISE ? require('crypto').randomBytes(75_000).toString('base64') : 'x'.repeat(100_000);
      for (let i = 0; i < 8; i++) test.info().annotations.push({ type: 'filler', description: text() });
      expect(n).not.toBe(5);
    });`,
    'dossier-report/report.html/in-the-way': '',
    'temp/keep': '',
  });
  const run = (env) =>
    project.run({ shell: "trap '' XFSZ; ulimit -f 2000", env: { TMPDIR: project.path('temp'), ...env } });
  const [, elsewhere] = /The report is in .*(temp.dossier-\S+) instead/.exec((await run()).output);
  expect(verdicts(await project.report(elsewhere)).slice(3)).toEqual(['t4: passed', 't5: failed']);

  const { output } = await run({ NOISE: '1' });
  expect(output).toContain('lacks 3 attempts (1 failed)');
  expect(output).not.toContain('data is kept');
  await project.dossier(['recover', '-o', 'recovered.html']);
  expect((await project.report('recovered.html')).run).toMatchObject({
    verdict: 'interrupted',
    notes: [expect.stringContaining('lacks 3 attempts (1 failed)')],
  });
});

test("trouble in the reporter costs one attempt's steps, and changes no verdict", async ({ project }) => {
  project.configure({ reporters: [['./spoiler.js']] }).write({
    'spoiler.js': `module.exports = class {
      printsToStdio() { return false }
      onStepBegin(test, result, step) {
        if (step.title === 'Spoiled') Object.defineProperty(step, 'attachments', { get() { throw new Error('Out of order') } });
      }
    }`,
    'a.spec.ts': `
      test('passes', () => step('Spoiled', () => {}));
      test('fails', async () => { test.fail(); await step('Spoiled', () => {}); await check.equal(1, 2, 'Sum') });
      test('later', () => step('Whole', () => log.info('x'.repeat(150_000))));`,
  });
  expect((await project.run()).exitCode).toBe(0);
  const report = await project.report();
  expect(verdicts(report)).toEqual(['passes: passed', 'fails: expected-failure', 'later: passed']);
  expect(report.run.notes).toEqual(
    ['follow a step', 'store the steps'].map((job) => expect.stringMatching(`could not ${job}.*Out of order`)),
  );
  expect(await report.detail('fails')).toMatchObject({
    body: [{ type: 'note', message: expect.stringContaining('Out of order') }],
    failures: [{ kind: 'assertion', message: expect.stringContaining('Sum') }],
  });
  expect(entriesOf('log', await report.detail('later'))[0].message).toMatch(/x… \[cut: 50,000 more characters\]$/);
});

test('a reader of the terminal that leaves early, as head does, costs no report', async ({ project }) => {
  const { child, done } = await startWaiting(project.write(WAITING), 'go');
  child.stdout.destroy();
  project.write({ go: '' });
  await done;
  expect(verdicts(await project.report())).toEqual([
    'first: failed',
    'second: passed',
    'waits: passed',
    'last: passed',
  ]);
});
