// Tests without steps: what their rows say, and which of their moments are photographed.
import { LIMITS } from '../../src/format/limits';
import { stepWording } from '../../src/text/action';
import { expect, test } from '../harness';
import { allTextOf, colourAt, entriesOf, sharedRun } from '../harness/shared-run';

const TOKEN = 'Zq7'.repeat(60);
const files = {
  'notes.txt': 'notes',
  'pages.ts': `import { expect } from '@playwright/test';
export const palette = ['red', 'lime', 'blue'].map((colour) =>
  '<button style="margin-top: 40px" onclick="document.documentElement.style.background = this.textContent">' + colour + '</button>').join('');
export const choose = (page, name) => page.getByRole('button', { name }).click();
export const expectPalette = (page, message) => expect(page.getByRole('button'), message).toHaveCount(3);`,
  'actions.spec.ts': `import { check, expect, report, step, test } from 'playwright-dossier';
import { choose, expectPalette, palette } from './pages';
test('every kind', async ({ page }) => {
  await page.setContent('<title>Form</title><input placeholder="Name"><input type="checkbox" id="terms"><select><option value="s">Small</option></select><input type="file"><button class="main">Save</button><ul><li>one</li><li>two</li></ul>');
  const [name, save] = [page.getByPlaceholder('Name'), page.getByRole('button', { name: 'Save' })];
  await name.fill('Ada');
  await name.clear();
  await name.pressSequentially('Bo');
  await name.press('Enter');
  await page.keyboard.press('Tab');
  await page.locator('#terms').setChecked(false);
  await page.getByRole('combobox').selectOption({ label: 'Small' });
  await page.locator('[type=file]').setInputFiles('notes.txt');
  await save.click({ button: 'right', modifiers: ['Shift'] });
  await save.dblclick();
  await save.dragTo(name);
  await page.mouse.dblclick(300, 200);
  await (await page.$('button')).hover();
  await expect(name).toHaveValue('Bo');
  await expect(save).not.toBeHidden();
  await expect.soft(save).toContainText('Sa');
  await expect(save).toHaveAttribute('class', /main/i);
  await expect(save).toHaveJSProperty('tabIndex', 0);
  await expect(page.locator('#terms')).toBeChecked({ checked: false });
  await expect(page.getByRole('listitem')).toHaveText(['one', 'two']);
  await expect(page.getByRole('link')).toHaveCount(0);
  await expect(page).toHaveTitle('Form');
  await expect(save, 'The form can be saved').toBeEnabled();
  await save.click({ trial: true });
  await save.click({ clickCount: 3 });
  await save.hover({ modifiers: ['Alt'] });
  await page.mouse.click(300, 200, { button: 'right' });
  await page.mouse.down({ button: 'right' });
  await page.mouse.up();
  await page.getByRole('combobox').selectOption([]);
  await page.locator('[type=file]').setInputFiles([]);
  await expect(save).toHaveText('SAVE', { ignoreCase: true });
  await expect(save).toHaveJSProperty('form', null);
  await expect(save).not.toHaveJSProperty('id', [1]);
  await expect(save).toBeInViewport({ ratio: 0.5 });
  await page.reload();
});
const story = async ({ page }) => {
  await page.setContent(palette);
  await choose(page, 'red');
  expect(1, 'Not on a page').toBe(1);
  await expectPalette(page, 'First');
  await expectPalette(page, 'Second');
  await page.evaluate(() => { document.documentElement.style.background = 'cyan' });
  await expectPalette(page, 'After a script');
  await step('Step', async () => { await choose(page, 'lime'); await expectPalette(page, 'In the step') });
  await expect(async () => { await choose(page, 'blue'); await expectPalette(page, 'In the try') }, 'Repeated').toPass();
  await choose(page, 'red');
  check.equal(1, 1, 'Check');
};
test('default', story);
for (const screenshots of ['actions', 'all', 'failures']) test.describe(() => {
  test.use({ dossier: { screenshots } });
  test(screenshots, story);
});
test.describe(() => {
  test.use({ dossier: { screenshots: 'actions' }, viewport: { width: 100, height: 100 } });
  test.fail('loop', async ({ page }) => {
    test.slow();
    for (let count = 0; count < ${LIMITS.actionScreenshots + 5}; count++) await page.keyboard.press('a');
    await page.getByRole('button').click({ timeout: 50 });
  });
  test('secret', async ({ page }) => {
    report.secret('${TOKEN}');
    await page.goto('data:text/html,<input type=password aria-label=Code><p>${TOKEN}');
    await page.getByLabel('Code').fill('open-Sesame-42');
    await expect(page.getByText('${TOKEN}')).toHaveText('${TOKEN}');
  });
});`,
};
const run = sharedRun(files, { options: { json: true, logs: true } });

async function picturesOf(title) {
  const screenshots = entriesOf('screenshot', await run.report.detail(title));
  return Promise.all(
    screenshots.map(async (each) => `${each.cause} ${each.title}: ${await colourAt(run.report, each)}`),
  );
}

test('the suite passes', () => expect(run.result.exitCode, run.result.output).toBe(0));

test('each action and assertion says what was done to which element', async () => {
  const { body } = await run.report.detail('every kind');
  expect(entriesOf('step', body).flatMap((step) => (step.action ? stepWording(step).title : []))).toEqual([
    'Set the content of the page',
    'Fill field "Name" with "Ada"',
    'Clear field "Name"',
    'Type "Bo" into field "Name"',
    'Press Enter in field "Name"',
    'Press Tab',
    'Uncheck element #terms',
    'Select "Small" in the combobox',
    'Set the files of element [type=file] to notes.txt',
    'Click button "Save" with Shift + the right button',
    'Double-click button "Save"',
    'Drag button "Save" to field "Name"',
    'Double-click at 300, 200',
    'Hover over an element',
    'Expect field "Name" to have value "Bo"',
    'Expect button "Save" not to be hidden',
    'Expect button "Save" to contain text "Sa"',
    'Expect button "Save" to have attribute class = /main/i',
    'Expect button "Save" to have property tabIndex = 0',
    'Expect element #terms to be unchecked',
    'Expect the listitem to have text ["one", "two"]',
    'Expect the link to match 0 elements',
    'Expect the page to have title "Form"',
    'The form can be saved',
    'Wait until button "Save" is ready (a trial of click)',
    'Triple-click button "Save"',
    'Hover over button "Save" with Alt',
    'Click at 300, 200 with the right button',
    'Press the right mouse button',
    'Release the mouse button',
    'Clear the selection in the combobox',
    'Clear the files of element [type=file]',
    'Expect button "Save" to have text "SAVE", ignoring case',
    'Expect button "Save" to have property form = null',
    'Expect button "Save" not to have property id = …',
    'Expect button "Save" to be in the viewport with a ratio of 0.5',
    'Reload the page',
  ]);
});

test('by default, the first assertion on a page after an action is photographed outside steps', async () => {
  expect(await picturesOf('default')).toEqual([
    'assertion First: red',
    'step Step: lime',
    'assertion Repeated: blue',
    'end End of the test: red',
  ]);
  expect(await picturesOf('failures')).toEqual([]);
});

test("'actions' photographs the result of each action, and 'all' each check as well", async () => {
  const expected = [
    'action Set the content of the page: white',
    'action Click button "red": red',
    'assertion First: red',
    'action Click button "lime": lime',
    'step Step: lime',
    'action Click button "blue": blue',
    'assertion Repeated: blue',
    'action Click button "red": red',
    'end End of the test: red',
  ];
  expect(await picturesOf('actions')).toEqual(expected);
  expect(await picturesOf('all')).toEqual(expected);
  const hasPicture = async (title) => !!entriesOf('check', await run.report.detail(title))[0].screenshot;
  expect([await hasPicture('actions'), await hasPicture('all')]).toEqual([false, true]);
});

test('past the limit, actions keep their rows and a failure its picture', async () => {
  const detail = await run.report.detail('loop');
  const causes = entriesOf('screenshot', detail).map(({ cause }) => cause);
  expect(causes).toEqual([...Array(LIMITS.actionScreenshots).fill('action'), 'failure', 'end']);
  expect(entriesOf('step', detail.body)).toHaveLength(LIMITS.actionScreenshots + 6);
  expect(entriesOf('note', detail).map(({ message }) => message)).toEqual([
    'Later actions and passing assertions have no screenshot: the limit is 200 in one test.',
  ]);
});

test('no part of a secret stays in a sentence that was shortened', async () => {
  expect(await picturesOf('secret')).toHaveLength(4);
  expect(await allTextOf(run.report)).not.toMatch(/Zq7Zq7|Sesame/);
});

test('DOSSIER_SCREENSHOTS wins over the option, and a wrong value is named', async () => {
  const { project } = run;
  const env = { DOSSIER_OUTPUT_FILE: 'again/report.html' };
  await project.run({ args: ['-g', 'failures'], env: { ...env, DOSSIER_SCREENSHOTS: 'actions' } });
  const again = await project.report('again/report.html');
  expect(entriesOf('screenshot', await again.detail('failures'))).toHaveLength(9);
  const { output } = await project.run({ args: ['-g', 'failures'], env: { ...env, DOSSIER_SCREENSHOTS: 'action' } });
  expect(output).toMatch(/DOSSIER_SCREENSHOTS must be one of .*actions.*, but is .action.\./);
});
