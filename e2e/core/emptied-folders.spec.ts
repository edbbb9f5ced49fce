import { expect, test } from '../harness';
import { verdicts } from '../harness/shared-run';

const SPEC = `test('first', () => check.equal(1, 2));
test('waits', async () => {
  while (!require('node:fs').existsSync('go')) await new Promise((resolve) => setTimeout(resolve, 50));
});`;

test('a killed run inside test-results is recovered, and a history there is warned of', async ({ project }) => {
  project.write({ 'a.spec.ts': SPEC, 'logo.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>' });
  project.configure({ options: { outputFile: 'test-results/report.html', history: true, logo: 'logo.svg' } });
  const { child, seen, done } = project.startPlaywright(['test']);
  await expect.poll(() => seen.output, { timeout: 60_000 }).toContain('first');
  expect(project.has('test-results/.dossier-spool/report.html.lock')).toBe(true);
  child.kill('SIGKILL');
  project.write({ go: '' });
  await done;
  expect((await project.dossier(['recover', 'test-results'])).exitCode).toBe(0);
  const report = await project.report('test-results/report.html');
  expect(verdicts(report)).toEqual(['first: failed', 'waits: not-run']);
  expect([...report.blobs.ids()]).toContain(report.run.logo);

  const { stderr } = await project.run();
  expect(stderr).toMatch(/history.jsonl cannot keep earlier runs, because Playwright empties test-results/);
  expect(project.has('test-results/.dossier-spool')).toBe(false);
});

test("a report that Playwright's html reporter is about to delete is warned of", async ({ project }) => {
  project.write({ 'a.spec.ts': "test('passes', () => {});" });
  project.configure({ options: { outputFile: 'playwright-report/d.html' }, reporters: [['html', { open: 'never' }]] });
  const { stderr } = await project.run();
  expect(stderr).toContain('d.html will be deleted, because Playwright empties playwright-report');
  expect(project.has('playwright-report/d.html')).toBe(false);
});
