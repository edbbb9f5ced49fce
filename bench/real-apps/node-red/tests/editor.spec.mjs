import { expect } from '@playwright/test';
import { USERS } from './data.mjs';
import { Editor } from './editor.mjs';
import { test } from './fixtures.mjs';

test('The deployed flows are shown', async ({ editor, page }) => {
  await expect(page.locator('#red-ui-workspace-tabs .red-ui-tab')).toHaveText(['Sums', 'Orders']);
  await expect(editor.nodes).toHaveCount(3);
});

test('The palette can be searched', async ({ editor, page }) => {
  await page.locator('#red-ui-palette-search input').pressSequentially('udp');
  await expect(editor.palette.locator('.red-ui-palette-node:visible')).toHaveText(['udp in', 'udp out']);
});

test('A node can be renamed', async ({ editor }) => {
  await editor.rename('Print', 'Show');
  await expect(editor.node('Show')).toBeVisible();
});

test('A function shows its code', async ({ editor, page }) => {
  await editor.edit('Twice');
  await expect(page.locator('#node-input-func-editor')).toContainText('2 * msg.payload');
});

test('A flow can be imported', async ({ editor, page }) => {
  await page.locator('#red-ui-header-button-sidemenu').click();
  await page.locator('#menu-item-import').click();
  const field = page.locator('#red-ui-clipboard-dialog-import-text');
  await field.fill(JSON.stringify([{ id: 'remark', type: 'comment', name: 'A remark', x: 240, y: 220 }]));
  await field.press('End');
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(editor.node('A remark')).toBeVisible();
});

test('Deploy stores a new name', async ({ editor, admin }) => {
  await test.step('Rename', () => editor.rename('Print', 'Show'));
  await test.step('Deploy', () => editor.deploy());
  await test.step('Read the flows', async () => {
    const flows = await (await admin.get('/flows')).json();
    expect(flows.map(({ name }) => name)).toContain('Show');
  });
});

test('A deployed flow still doubles', async ({ editor }) => {
  await editor.rename('Print', 'Show');
  await editor.deploy();
  await editor.openSidebar('d');
  await editor.inject();
  await expect(editor.printed).toHaveText(['42']);
});

test('An injected number is doubled', async ({ editor }) => {
  await editor.openSidebar('d');
  await editor.inject();
  await expect(editor.printed).toHaveText(['42']);
});

test('The sidebar lists a global value', async ({ editor, page }) => {
  await editor.inject();
  await expect(editor.notices).toContainText('Successfully injected');
  await editor.openSidebar('x');
  const section = page.locator('.red-ui-sidebar-context-stack .red-ui-palette-category', { hasText: 'Global' });
  await section.locator('.fa-refresh').first().click();
  await expect(section.locator('.red-ui-sidebar-context-property')).toHaveText(['latest']);
});

test.describe('Without a saved login', () => {
  test.use({ storageState: { cookies: [], origins: [] } });

  test('A wrong password is refused', async ({ page }) => {
    await new Editor(page).logIn('stranger', 'Hx2-wrong-guess');
    await expect(page.locator('#node-dialog-login-failed')).toBeVisible();
  });

  test('A guest may not deploy', async ({ page }) => {
    const editor = new Editor(page);
    await editor.logIn('guest', USERS.guest.password);
    await editor.waitUntilLoaded();
    await expect(page.locator('.red-ui-deploy-button-group')).toContainClass('readOnly');
  });
});

test.describe('Screenshots', () => {
  test('The palette looks as before', ({ editor }) => expect(editor.palette).toHaveScreenshot('palette.png'));

  test('The header looks as before', ({ editor }) =>
    expect(editor.page.locator('#red-ui-header')).toHaveScreenshot('header.png'));

  // The sidebar, on the right, shows a random tip.
  test('The workspace looks as before', ({ editor }) =>
    expect(editor.page).toHaveScreenshot('workspace.png', { clip: { x: 0, y: 0, width: 930, height: 720 } }));
});
