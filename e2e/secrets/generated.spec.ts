// A generated suite puts secrets of every source into every kind of text, in every encoding, beside ordinary text.
// To search further: SECRETS_SEED=7 npm test -- secrets/generated
import fc from 'fast-check';
import { expect, Project, test } from '../harness';
import { allTextOf } from '../harness/shared-run';
import { canReadPdf, filesIn, leaksIn, recordsInBlobs } from './outputs';

const seed = Number(process.env.SECRETS_SEED ?? 1);
const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed, numRuns });

/** How each secret becomes known. `value` is the secret. */
const SOURCES = {
  option: '',
  environment: '',
  declared: 'report.secret(value)',
  typed: "await page.setContent('<input type=password>'); await page.locator('input').fill(value)",
  header: "await request.get(site + '/500', { headers: { 'x-api-key': value } })",
  parameter: "await request.get(site + '/200', { params: { access_token: value } })",
  form: "await request.post(site + '/500', { form: { password: value } })",
  json: "await request.post(site + '/500', { data: { client_secret: value } })",
};
/** Where a test puts `text`. */
const SINKS = [
  'log.info(text)',
  "log.info('Data', { note: text })",
  'console.log(text)',
  'await step(text, () => {}, { params: { note: text } })',
  "report.property('Note ' + ++count, text)",
  "test.info().annotations.push({ type: 'note', description: text })",
  "await report.attach('note.txt', { body: text })",
  'check.equal(text, 0, { context: { note: text } })',
  'check.ok(true, text)',
  'expect.soft(text).toBe(0)',
  "await step.soft('Throws', () => { throw new Error(text) })",
  "await request.post(site + '/500', { data: 'Note ' + text })",
  "await page.evaluate((text) => console.error('Page', text), text)",
  'await driver.snap(text)',
  "await page.setContent('<textarea></textarea>'); await page.locator('textarea').fill(text)",
];
const ENCODINGS = ['value', 'encodeURIComponent(value)', 'JSON.stringify(value)', 'btoa(value)', 'inHtml(value)'];

/** A secret starts and ends with a mark, so that either half of it is found. */
const middle = fc.string({ unit: fc.constantFrom(...'Zz19 "\'\\&%$/+=<>{};:#?'), minLength: 2, maxLength: 10 });
const secrets = sample(middle, Object.keys(SOURCES).length).map((text, index) => `Qx7Kj${index}${text}Wv3Jk`);
const secretOf = Object.fromEntries(Object.keys(SOURCES).map((source, index) => [source, secrets[index]]));
/** `Qx7Kj` in base64 too. */
const MARKS = /Qx7Kj|Wv3Jk|UXg3S2/;

const word = fc.constantFrom(...'viewer cannot delete latest test wrong total approved 1234 localhost'.split(' '));
const words = fc.array(word, { minLength: 2, maxLength: 4 }).map((parts) => parts.join(' '));
const topic = fc.constantFrom('Authorization', 'Password', 'Token', 'Cookie', 'Session');
const data = fc.dictionary(fc.constantFrom('authorization', 'session', 'tokenType', 'key', 'code'), word);
const ordinary = sample(
  fc.oneof(
    fc.tuple(topic, words).map((parts) => parts.join(': ')),
    data.map((query) => `https://shop.test/password/reset?${new URLSearchParams(query)}`),
    data.map((value) => JSON.stringify({ total: 42, ...value })),
  ),
  SINKS.length,
);

function testOf([source, makeKnown], index) {
  const encodings = sample(fc.constantFrom(...ENCODINGS), SINKS.length * (index + 1)).slice(-SINKS.length);
  const uses = SINKS.map((sink, at) => `text = 'Got ' + ${encodings[at]} + ' back'; ${sink};`);
  // The secret becomes known after some of its uses.
  uses.splice(sample(fc.nat(SINKS.length), index + 1).at(-1), 0, `${makeKnown};`);
  return `test.fail('${source}', async ({ page, driver, request, site }) => {
const value = secretOf.${source};
${uses.join('\n')}
});`;
}

const SPEC = `import { createServer } from 'node:http';
import { check, expect, log, report, step, test as base } from 'playwright-dossier';
const { secretOf, ordinary } = require('./values.json');
const inHtml = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');
let [text, count] = ['', 0];
const test = base.extend({
  site: [async ({}, use) => {
    const server = createServer((request, response) => request.pipe(response.writeHead(Number(request.url.slice(1, 4)))));
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    await use('http://127.0.0.1:' + server.address().port);
    server.close();
    server.closeAllConnections();
  }, { scope: 'worker' }],
});
test('before', () => log.info(secretOf.declared + ' ' + secretOf.typed));
${Object.entries(SOURCES).map(testOf).join('\n')}
test('ordinary', async ({ page, driver, request, site }) => {
await page.setContent('<input type=password>');
for (const typed of ['test', 'wrong', '1234']) await page.locator('input').fill(typed);
${SINKS.map((sink, at) => `text = ordinary[${at}]; ${sink};`).join('\n')}
expect.soft(secretOf.declared).toBe(secretOf.header);
});
test.describe(() => {
  test.describe.configure({ retries: 1 });
  test('flaky', async ({ request, site }, { retry }) => {
    const answer = await request.get(site + (retry ? '/200' : '/500'), { params: { note: secretOf.option }, data: secretOf.environment });
    await step('Use ' + secretOf.option, () => expect(answer.status()).toBe(200));
  });
});`;

const OUTPUTS = { json: true, junit: true, markdown: true, logs: true, pictures: true, zip: true, history: true };
const shared = {};
test.describe.configure({ mode: 'default' });
test.beforeAll(async () => {
  test.setTimeout(400_000);
  const project = new Project().write({ 'a.spec.ts': SPEC, 'values.json': JSON.stringify({ secretOf, ordinary }) });
  const options = { ...OUTPUTS, pdf: canReadPdf, secrets: [secretOf.option], terminal: { output: 'all' } };
  project.configure({
    options,
    timeout: 90_000,
    use: { viewport: { width: 200, height: 150 }, dossier: { screenshots: 'actions' } },
  });
  const env = { SHOP_PASSWORD: secretOf.environment, JIRA_PROJECT_KEY: 'approved', AUTH_SERVER: 'localhost' };
  const direct = await project.run({ env });
  await project.run({ args: ['--reporter=blob'], env });
  const merge = ['merge-reports', '--config=playwright.config.ts', 'blob-report'];
  const merged = await project.playwright(merge, { ...env, DOSSIER_OUTPUT_FILE: 'merged/report.html' });
  Object.assign(shared, { project, terminal: { 'dossier-report': direct.output, merged: merged.output } });
});
test.afterAll(() => shared.project?.close());

for (const [folder, how] of [
  ['dossier-report', 'directly'],
  ['merged', 'through a blob'],
]) {
  test(`${how}, no secret is in the decoded report, any other output or the terminal`, async () => {
    const { project, terminal } = shared;
    const report = await project.report(`${folder}/report.html`);
    expect(report.run.tests.map(({ attempts }) => attempts.length)).toEqual([...Array(secrets.length + 2).fill(1), 2]);
    expect(report.test('flaky').comparison.differences).not.toEqual([]);
    const files = { ...filesIn(project, folder), decoded: await allTextOf(report), terminal: terminal[folder] };
    const shown = await project.dossier(['show', `${folder}/report.html`]);
    expect(shown.stdout).toContain('[masked][2]');
    if (canReadPdf) expect(files[`${folder}/report.pdf`]).toContain('[masked]');
    files.shown = shown.output;
    expect(files.decoded.match(/Got [^ ]*\[masked\]/g).length).toBeGreaterThan(secrets.length * SINKS.length);
    expect(Object.keys(files).filter((name) => name.endsWith('.png')).length).toBeGreaterThan(secrets.length);
    expect(leaksIn(files, MARKS)).toEqual([]);
  });

  test(`${how}, ordinary text comes through unchanged`, async () => {
    const report = await shared.project.report(`${folder}/report.html`);
    const detail = await report.detail('ordinary');
    const { properties, annotations } = report.test('ordinary');
    const text = JSON.stringify([detail, properties, annotations], (key, value) =>
      key === 'sources' ? undefined : value,
    );
    const bare = (each) => each.replaceAll('\\', '');
    const inAttachment = ordinary[SINKS.findIndex((sink) => sink.includes('report.attach'))];
    expect(await allTextOf(report)).toContain(inAttachment);
    expect(ordinary.filter((each) => each !== inAttachment && !bare(text).includes(each))).toEqual([]);
    const isTyping = (entry) => entry.kind === 'call' && JSON.stringify(entry).includes('[masked]');
    expect(detail.body.filter(isTyping)).toHaveLength(3);
    expect(JSON.stringify([detail.failures.slice(0, -1), detail.requests, properties])).not.toContain('[masked]');
  });
}

test("the records in a blob have no secret but in what Playwright's own parts repeat", () => {
  const records = recordsInBlobs(shared.project, 'blob-report');
  const ours = records.filter(({ type, source }) => type !== 'counted' && source !== 'stdout');
  expect(ours.length).toBeGreaterThan(secrets.length * SINKS.length);
  expect(leaksIn({ ours: JSON.stringify(ours) }, MARKS)).toEqual([]);
});
