import { withMethodRows } from '../../src/read/methods';
import { readAttempt } from '../../src/store/report';
import { expect, test } from '../harness';
import { sharedRun } from '../harness/shared-run';

const shared = sharedRun(
  {
    'editor.ts': `import { expect, test } from '@playwright/test';
import { check } from 'playwright-dossier';
export class Editor {
  constructor(readonly page) {}
  get field() { return this.page.locator('input'); }
  static async open(page) { await page.setContent('<input><button>Done</button>'); return new Editor(page); }
  async done() { await this.page.locator('button').click(); await expect(this.field).toBeVisible(); }
  async rename(to) { await this.field.fill(to); await this.done(); await check.equal(to, to, 'Same'); }
  async handOver() { await this.field.fill('a'); return this.done(); }
  async together() { await Promise.all([this.field.focus(), ...['a'].map((key) => this.field.press(key))]); }
  async later() { await new Promise((resolve) => setTimeout(resolve)); await this.field.clear(); }
  async inStep() { await test.step('Editor.inStep', () => this.done()); }
  async retry() { await expect(async () => { await this.field.clear(); }).toPass(); }
  async forgive() { await this.page.locator('b').click({ timeout: 1 }).catch(() => {}); }
  count(rows) { for (let n = 0; n < rows; n++) check.equal(n, n); }
  async save() { await this.field.clear(); await expect(this.field).toHaveCount(2, { timeout: 300 }); }
}
export const type = async (page) => { await page.keyboard.press('a'); await page.keyboard.press('b'); };`,
    'a.spec.ts': `import { expect, test as base } from 'playwright-dossier';
import { Editor, type } from './editor';
const it = base.extend({
  editor: async ({ page }, use) => use(await Editor.open(page)),
  seeded: [async ({ page }, use) => { await page.keyboard.press('s'); await use(1); }, { auto: true }],
});
it('Nested', async ({ editor }) => { await editor.rename('A'); await editor.field.clear(); });
it('Twice', async ({ editor }) => {
  await editor.done();
  await editor.done();
  for (const _ of [1, 2]) await editor.done();
});
it('Shapes', async ({ editor, page }) => {
  await type(page);
  await editor.handOver();
  await editor.together();
  await editor.later();
  await editor.later();
  await editor.retry();
  await editor.forgive();
});
it('Returned', ({ page }) => type(page));
it('No names', async function named({ editor, page }) {
  await page.keyboard.press('a');
  await Promise.all([1].map(async () => { await page.keyboard.press('b'); }));
  await base.step('Own', async () => { await expect(editor.field).toBeVisible(); }, { box: true });
  await new Promise((resolve) => setTimeout(function tick() { page.keyboard.press('c').then(resolve); }));
});
it('Steps', async ({ editor }) => { await editor.inStep(); await base.step('Finish', () => editor.done()); });
it('Many checks', () => { new Editor(undefined).count(203); });
it('Fails', async ({ editor }) => { await editor.done(); await editor.save(); });`,
  },
  { use: { viewport: { width: 300, height: 200 } }, options: { json: 'results.json', logs: 'logs' } },
);

/** Each method and each of the author's steps with its rows in brackets. Any other row is a dot. */
function shapeOf(entries) {
  return entries
    .map((entry) => {
      if (entry.type !== 'step') return entry.type === 'check' ? '✓' : '';
      const inner = shapeOf(entry.entries);
      if (entry.isMethod || entry.kind === 'step') return `${entry.title}[${inner}]`;
      return entry.kind === 'call' || entry.kind === 'assertion' ? `.${inner}` : inner;
    })
    .join('');
}

const rowsOf = async (title) => withMethodRows(await readAttempt(shared.report, shared.report.test(title).attempts[0]));

test('the calls of each invocation are under its name, and nothing else has a name', async () => {
  const expected = {
    Nested: 'Editor.rename()[.Editor.done()[..]✓].',
    Twice: 'Editor.done()[..]'.repeat(4),
    Shapes:
      'type()[..]Editor.handOver()[.Editor.done()[..]]Editor.together()[..]Editor.later()[.]Editor.later()[.]' +
      'Editor.retry()[..]Editor.forgive()[.]',
    Returned: 'type()[..]',
    'Many checks': `Editor.count()[${'✓'.repeat(200)}]✓✓✓`,
    'No names': '..Own[.].',
    Steps: 'Editor.inStep[Editor.done()[..]]Finish[Editor.done()[..]]',
  };
  for (const [title, shape] of Object.entries(expected))
    expect.soft(shapeOf((await rowsOf(title)).body), title).toBe(shape);
  // Only a newer Node knows the class of a static method.
  expect(shapeOf((await rowsOf('Nested')).setup)).toMatch(/^\.+(Editor\.)?open\(\)\[\.\]$/);
});

test('a method fails only with a failure that counts', async () => {
  const verdicts = async (title) => (await rowsOf(title)).body.flatMap((row) => (row.isMethod ? row.verdict : []));
  expect(await verdicts('Fails')).toEqual(['passed', 'failed']);
  expect((await verdicts('Shapes')).at(-1)).toBe('passed');
});

test('the page, the plain view, the logs and dossier show have the names, and results.json has no new steps', async ({
  page,
}) => {
  const { project, report } = shared;
  await page.goto(`${project.reportUrl()}#test=${report.test('Fails').id}`);
  await expect(page.getByRole('treeitem', { name: /Editor\.save\(\)/ })).toHaveAttribute('aria-expanded', 'true');
  expect(project.read('dossier-report/report.html')).toContain('<b>Editor.save()</b>');
  const log = project.list('logs', { recursive: true }).find((name) => name.includes('Fails'));
  expect(project.read(`logs/${log}`)).toMatch(/method: Editor\.save\(\) \[failed.*\n.* {4}call: Clear/);
  expect((await project.dossier(['show'])).output).toMatch(/Editor\.save\(\) \[failed\]\n {2}Clear/);
  const { tests } = JSON.parse(project.read('results.json'));
  expect(tests.find(({ title }) => title === 'Nested').attempts[0].steps).toEqual([]);
});
