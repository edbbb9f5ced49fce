import { USERS } from './data.mjs';
import { Editor } from './editor.mjs';
import { test } from './fixtures.mjs';

test('The operator logs in', async ({ page, context }) => {
  const editor = new Editor(page);
  await editor.logIn('operator', USERS.operator.password);
  await editor.waitUntilLoaded();
  await context.storageState({ path: 'login.json' });
});
