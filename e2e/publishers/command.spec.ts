import { rmSync } from 'node:fs';
import { expect, REPORT, sharedDelivery, test } from './services';

const made = sharedDelivery(
  { 'a.spec.ts': "for (const n of [1, 2, 3]) test('t' + n, () => step('Probe', () => check.measure('v', n)));" },
  () => ({ options: { sift: {} } }),
);
const TREE = ['1', '1.1', '1.1.1', '1.2', '1.2.1', '1.3', '1.3.1'];

const publish = (project, to, service, ...flags) =>
  project.dossier(['publish', 'report.html', '--to', to, ...flags], service.env);
const names = (ureport) => ureport.tests.map(({ name }) => name);
const paths = (sift) => sift.testSteps.map(({ stepPath }) => stepPath);

test.beforeEach(({ project }) => project.write({ 'report.html': made.project.read(REPORT) }));

test('A broken delivery exits 1 with the command, resumes, and then has no more to send', async ({
  project,
  ureport,
}) => {
  ureport.fail('POST /api/test/multi', { after: 1, status: 500, body: { error: 'Internal server error' } });
  const broken = await publish(project, 'ureport', ureport, '--batch-size', '1');
  expect(broken.stderr).toContain(`POST ${ureport.url}/api/test/multi answered 500: Internal server error`);
  expect(broken.stderr).toContain(
    'npx playwright-dossier publish report.html --to ureport --product Shop --type E2E --batch-size 1',
  );
  expect([broken.exitCode, names(ureport)]).toEqual([1, ['t1']]);

  expect(await publish(project, 'ureport', ureport)).toMatchObject({ exitCode: 0, stderr: '' });
  expect((await publish(project, 'ureport', ureport)).stdout).toContain('already published');
  expect(names(ureport)).toEqual(['t1', 't2', 't3']);
  expect(ureport.calls('POST /api/build/status')).toHaveLength(1);
});

test('UReport gets nothing twice from a report that came without its journal', async ({ project, ureport }) => {
  await publish(project, 'ureport', ureport, '--include-regexp', '/T[12]/i');
  rmSync(project.path('dossier-deliveries'), { recursive: true });
  expect((await publish(project, 'ureport', ureport)).exitCode).toBe(0);
  expect(names(ureport)).toEqual(['t1', 't2', 't3']);
});

test('Sift gets nothing twice from a report that came without its journal', async ({ project, sift }) => {
  const withoutJournal = () => {
    rmSync(project.path('dossier-deliveries'), { recursive: true, force: true });
    return publish(project, 'sift', sift);
  };
  await withoutJournal();
  expect(await withoutJournal()).toMatchObject({ exitCode: 0, stdout: expect.stringContaining('already published') });
  sift.testReports[0].status = 'TEST_STATUS_IN_PROGRESS';
  expect(await withoutJournal()).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('a part of this run') });
  expect([sift.testReports.length, paths(sift)]).toEqual([1, TREE]);
});

test('A delivery that is killed in mid-call resumes without a twin', async ({ project, sift }) => {
  const kill = () => started.child.kill('SIGKILL');
  sift.fail('POST /api/v1/test-steps', { after: 3, stores: true, act: kill });
  const started = project.start(
    ['../node_modules/playwright-dossier/dist/src/cli/main.js', 'publish', 'report.html', '--to', 'sift'],
    sift.env,
  );
  await started.done;
  expect([sift.testReports[0].status, paths(sift)]).toEqual(['TEST_STATUS_IN_PROGRESS', TREE.slice(0, 4)]);
  expect((await publish(project, 'sift', sift)).exitCode).toBe(0);
  expect([sift.testReports.map(({ status }) => status), paths(sift)]).toEqual([['TEST_STATUS_PASSED'], TREE]);
});

test('What the server cannot confirm is sent again only under --resend', async ({ project, sift }) => {
  sift.fail('POST /api/v1/test-steps', { after: 2 });
  sift.fail('GET /api/v1/test-steps', { times: Infinity, status: 404, body: { code: 5, message: 'Not Found' } });
  await publish(project, 'sift', sift);
  const { exitCode, stderr } = await publish(project, 'sift', sift);
  expect(stderr).toMatch(/not confirmed.*step 1\.1\.1, "Probe".*--to sift --resend/s);
  expect([exitCode, paths(sift)]).toEqual([1, TREE.filter((path) => path !== '1.1.1')]);
  expect((await publish(project, 'sift', sift, '--resend')).exitCode).toBe(0);
  expect([paths(sift).sort(), sift.testMeasurements.length]).toEqual([TREE, 3]);
});

test('Another choice of tests needs --again, which makes a second report in Sift', async ({ project, sift }) => {
  await publish(project, 'sift', sift, '--include', 't1');
  expect(await publish(project, 'sift', sift)).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('another choice of tests'),
  });
  expect((await publish(project, 'sift', sift, '--again')).exitCode).toBe(0);
  expect([sift.testReports.length, paths(sift)]).toEqual([2, [...TREE.slice(0, 3), ...TREE]]);
});

test('A token follows no redirect, and is masked where the server quotes it', async ({ project, ureport, sift }) => {
  const location = `${sift.url}/moved/${ureport.token}`;
  ureport.fail('POST', { status: 307, headers: { location } });
  const { exitCode, stderr } = await publish(project, 'ureport', ureport);
  expect(stderr).toContain(`was redirected (307) to ${sift.url}/moved/[masked]`);
  expect([exitCode, ureport.requests.length, sift.requests]).toEqual([1, 1, []]);
});

test('Flags win over variables, and switch steps and relations off', async ({ project, ureport }) => {
  await publish(project, 'ureport', ureport, '--product', 'Till', '--no-include-steps', '--no-save-relations');
  expect([ureport.builds[0].product, names(ureport), ureport.relations.size]).toEqual(['Till', ['t1', 't2', 't3'], 0]);
  expect(ureport.tests[0]).not.toHaveProperty('body');
});

test('The payload is written without a server, and never over a report', async ({ project }) => {
  const offline = { env: { UREPORT_PRODUCT: 'Shop', UREPORT_TYPE: 'E2E' } };
  const { exitCode, stderr } = await publish(project, 'ureport', offline, '--output-file', 'payload.json');
  expect(stderr).toContain('UREPORT_SERVER_URL is not set, nor is --server-url.');
  expect([exitCode, JSON.parse(project.read('payload.json')).builds[0].tests.length]).toEqual([1, 3]);
  const over = await publish(project, 'ureport', offline, '--output-file', 'report.html');
  expect(over.stderr).toContain('It would overwrite the report');
  expect(project.read('report.html')).toBe(made.project.read(REPORT));
});

test('A mistake in the command is named, and sends nothing', async ({ project, sift }) => {
  const cases = [
    [['report.html'], 2, 'Name one publisher: --to ureport or --to sift.'],
    [['--to', 'sift'], 2, 'Name the report to publish.'],
    [['report.html', '--to', 'sift', '--api-key', 'x'], 2, 'There is no option "--api-key" for Sift.'],
    [['report.html', '--to', 'sift', '--timeout', 'soon'], 2, '--timeout must be a whole number'],
    [['package.json', '--to', 'sift'], 1, 'package.json is not a Dossier report.'],
    [['--help'], 0, 'SIFT_REPORT_SERIAL_NUMBER'],
  ];
  for (const [args, exitCode, words] of cases) {
    const result = await project.dossier(['publish', ...args], sift.env);
    expect(result).toMatchObject({ exitCode, output: expect.stringContaining(words) });
  }
  expect(sift.requests).toEqual([]);
});
