import { test as base, expect } from '@playwright/test';
import { FLOWS, USERS } from './data.mjs';
import { Editor } from './editor.mjs';

async function tokenFrom(request) {
  const login = { username: 'operator', password: USERS.operator.password };
  const data = { ...login, client_id: 'node-red-admin', grant_type: 'password', scope: '*' };
  const answer = await request.post('/auth/token', { data });
  await expect(answer).toBeOK();
  return (await answer.json()).access_token;
}

export const test = base.extend({
  token: [
    async ({ playwright }, use, { project }) => {
      const request = await playwright.request.newContext({ baseURL: project.use.baseURL });
      await use(await tokenFrom(request));
      await request.dispose();
    },
    { scope: 'worker' },
  ],
  admin: [
    async ({ playwright, baseURL, token }, use) => {
      const extraHTTPHeaders = { authorization: `Bearer ${token}` };
      const admin = await playwright.request.newContext({ baseURL, extraHTTPHeaders });
      await expect(await admin.post('/flows', { data: FLOWS })).toBeOK();
      // The flow runs when its own 404, which is JSON, takes the place of the server's.
      await expect.poll(async () => (await admin.get('/api/orders/0')).text()).toContain('Unknown order');
      await use(admin);
      await admin.dispose();
    },
    { auto: true },
  ],
  editor: async ({ page }, use) => {
    const editor = new Editor(page);
    await page.goto('/');
    await editor.waitUntilLoaded();
    await use(editor);
  },
});
