import { expect, REPORT, test } from './services';

const SPEC = { 'a.spec.ts': "test('passes', () => { require('node:fs').writeFileSync('ran', '') });" };
/** Lists the publishers' files that the runner has loaded. */
const SPY = `process.on('exit', () => process.send || console.log('loaded:', Object.keys(require.cache)
  .flatMap((file) => /dist.src.publishers.(\\w+)/.exec(file)?.[1] ?? []).join(' ')));`;

test.beforeEach(({ project }) => project.write(SPEC));

test('A required Sift that refuses the key stops the run before its first test', async ({ project, sift }) => {
  project.write({ [REPORT]: 'the last report' }).configure({ options: { sift: { required: true } } });
  const { exitCode, output } = await project.run({ env: { ...sift.env, SIFT_API_KEY: 'a-wrong-key' } });
  expect(output).toContain('Sift is not ready, and "sift.required" is set, so no test was run');
  expect(output).toContain(`GET ${sift.url}/api/v1/ping answered 401: invalid API key`);
  expect([exitCode, project.has('ran'), project.read(REPORT)]).toEqual([1, false, 'the last report']);
  expect(sift.requests).toHaveLength(1);
});

test('A required Sift stops the run for a missing setting too', async ({ project, sift }) => {
  project.configure({ options: { sift: { required: true } } });
  const { exitCode, output } = await project.run({ env: { SIFT_REST_URI: sift.url } });
  expect(output).toContain('SIFT_API_KEY is not set.');
  expect([exitCode, project.has('ran'), sift.requests]).toEqual([1, false, []]);
});

test('No test starts until a required Sift has answered', async ({ project, sift }) => {
  let hadRun = true;
  const answer = (response) => {
    hadRun = project.has('ran');
    response.end('{"response":"Hello"}');
  };
  sift.fail('GET /api/v1/ping', { act: (response) => setTimeout(answer, 1500, response) });
  const { exitCode } = await project.configure({ options: { sift: { required: true } } }).run({ env: sift.env });
  expect([exitCode, hadRun, project.has('ran')]).toEqual([0, false, true]);
  expect(sift.testReports).toMatchObject([{ status: 'TEST_STATUS_PASSED', testCase: 'a.spec.ts' }]);
});

test('An offline bench is warned first, passes, and delivers by the printed command', async ({ project, sift }) => {
  project.write({ 'b.spec.ts': "test('is a draft', () => {});" });
  project.configure({ options: { ureport: { type: 'E2E' }, sift: { serialNumber: 'SN 7', exclude: 'draft' } } });
  const { exitCode, stderr } = await project.run({ env: { ...sift.env, SIFT_REST_URI: await sift.deadUrl() } });
  expect(exitCode).toBe(0);
  expect((await project.report()).run.verdict).toBe('passed');
  const [before, after] = stderr.split('WARNING UReport: the delivery failed.');
  expect(before).toContain('UREPORT_SERVER_URL is not set, nor is the option "ureport.serverUrl".');
  expect(before).toMatch(/UREPORT_API_TOKEN is not set.*UREPORT_PRODUCT is not set/s);
  expect(before).toMatch(/WARNING Sift is not ready.*\n.*ping could not connect/);
  expect(after).toContain('with UREPORT_SERVER_URL, UREPORT_API_TOKEN and UREPORT_PRODUCT set:');

  const printed = /npx playwright-dossier (publish .* --to sift.*)/.exec(after)[1];
  const args = printed.match(/["'].*?["']|\S+/g).map((word) => word.replace(/["']/g, ''));
  expect(args.slice(2)).toEqual(['--to', 'sift', '--serial-number', 'SN 7', '--exclude', 'draft']);
  expect(await project.dossier(args, sift.env)).toMatchObject({ exitCode: 0, stderr: '' });
  expect(sift.testReports).toMatchObject([{ serialNumber: 'SN 7' }]);
  expect(sift.outline()).toEqual(['1 a.spec.ts: PASSED', '1.1 passes: PASSED']);
});

test('Shards that are merged later keep the settings of their run', async ({ project, ureport }) => {
  project.write({ 'b.spec.ts': "test('is a draft', () => {});" });
  project.configure({ options: { ureport: { stage: 'staging', exclude: 'draft' } } });
  const shard = (n) => project.run({ args: [`--shard=${n}/2`], env: { DOSSIER_OUTPUT_FILE: `${n}.html` } });
  await Promise.all([shard(1), shard(2)]);
  await project.dossier(['merge', '1.html', '2.html', '-o', 'all.html']);
  expect((await project.dossier(['publish', 'all.html', '--to', 'ureport'], ureport.env)).exitCode).toBe(0);
  expect(ureport.builds).toMatchObject([{ stage: 'staging', status: { total: 1, pass: 1 } }]);
});

test('Unknown and ill-typed options are refused by name, without their values', async ({ project }) => {
  project.configure({ options: { ureport: { batchSize: 500, prodcut: 'Shop' }, sift: { apiKey: 'in-the-config' } } });
  const { exitCode, output } = await project.run();
  expect(output).toContain('"ureport.batchSize" must be a whole number from 1 to 100.');
  expect(output).toContain('"ureport.prodcut" is not an option.');
  expect(output).toContain('"sift.apiKey" is not an option. Set SIFT_API_KEY in the environment.');
  expect(output).not.toContain('in-the-config');
  expect([exitCode, project.has('ran')]).toEqual([1, false]);
});

test('--list pings nothing and sends nothing', async ({ project, ureport, sift }) => {
  project.configure({ options: { ureport: {}, sift: { required: true } } });
  const { exitCode, stdout, stderr } = await project.run({ args: ['--list'], env: { ...ureport.env, ...sift.env } });
  expect(stdout).toContain('passes');
  expect([exitCode, stderr, ureport.requests, sift.requests]).toEqual([0, '', [], []]);
});

test('Only a configured publisher is loaded, whatever the environment holds', async ({ project, ureport, sift }) => {
  const env = { ...ureport.env, ...sift.env, NODE_OPTIONS: '--require ./spy.cjs' };
  const loaded = async (options) => {
    const { stdout } = await project.write({ 'spy.cjs': SPY }).configure({ options }).run({ env });
    return /^loaded: (.*)$/m.exec(stdout)[1].split(' ');
  };
  expect(await loaded({ sift: false })).toEqual(['index']);
  const withUReport = await loaded({ ureport: {} });
  expect(withUReport).toContain('ureport');
  expect(withUReport).not.toContain('sift');
  expect([ureport.tests.length, sift.requests]).toEqual([1, []]);
});

test('A run that breaks outside its tests arrives as a failure, and leaves JSON on stdout whole', async ({
  project,
  ureport,
  sift,
}) => {
  project.write({ 'teardown.ts': "export default () => { throw new Error('The rig is stuck') };" });
  project.configure({ globalTeardown: './teardown.ts', reporters: [['json']], options: { ureport: {}, sift: {} } });
  const { exitCode, stdout } = await project.run({ env: { ...ureport.env, ...sift.env } });
  expect([exitCode, JSON.parse(stdout).stats.expected]).toEqual([1, 1]);
  expect(ureport.builds[0].status).toMatchObject({ pass: 1, fail: 1 });
  expect(ureport.records('Errors outside tests')[0].failure.error_message).toBe('The rig is stuck');
  expect(sift.testReports[0].status).toBe('TEST_STATUS_FAILED');
  expect(sift.outline()).toEqual(['1 Errors outside tests: ERROR', '2 a.spec.ts: PASSED', '2.1 passes: PASSED']);
});
