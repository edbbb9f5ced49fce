import { expect } from '@playwright/test';

/** The page object of Node-RED's editor. */
export class Editor {
  constructor(page) {
    this.page = page;
    this.nodes = page.locator('.red-ui-flow-node-group');
    this.palette = page.locator('#red-ui-palette');
    this.notices = page.locator('#red-ui-notifications');
    this.printed = page.locator('.red-ui-debug-msg-payload');
  }

  node(name) {
    return this.nodes.filter({ hasText: name });
  }

  async logIn(username, password) {
    await this.page.goto('/');
    await this.page.getByLabel('Username').fill(username);
    await this.page.getByLabel('Password').fill(password);
    await this.page.getByRole('button', { name: 'Login' }).click();
  }

  async waitUntilLoaded() {
    await expect(this.node('Twice')).toBeVisible({ timeout: 12_000 });
    await expect(this.page.locator('#red-ui-loading-progress')).toBeHidden();
  }

  async edit(name) {
    await this.node(name).dblclick();
    await expect(this.page.locator('#node-input-name')).toBeVisible();
  }

  async rename(name, newName) {
    const tray = this.page.locator('.red-ui-tray');
    await this.edit(name);
    await this.page.locator('#node-input-name').fill(newName);
    await tray.getByRole('button', { name: 'Done' }).click();
    await expect(tray).toHaveCount(0);
  }

  async deploy() {
    await this.page.locator('#red-ui-header-button-deploy').click();
    await expect(this.notices).toContainText('Successfully deployed');
  }

  async inject() {
    const button = this.node('Go').locator('.red-ui-flow-node-button-button');
    await button.click({ position: { x: 6, y: 9 } });
  }

  async openSidebar(key) {
    for (const each of ['Control+g', key]) await this.page.keyboard.press(each);
  }
}
