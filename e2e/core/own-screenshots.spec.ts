import { expect, test } from '../harness';

test("the mask option leaves a test's own screenshots as they are without it", async ({ project }) => {
  const spec = `import { existsSync, readFileSync, writeFileSync } from 'node:fs';
for (const mask of [[], ['p']]) test.describe(String(mask), () => {
  test.use({ dossier: { mask } });
  test('Pictures', async ({ page }) => {
    await step('Open', () => page.setContent('<div style="width: 80px"><p>4242</p></div>'));
    const subjects = { page, locator: page.locator('div'), handle: await page.$('div') };
    for (const [name, subject] of Object.entries(subjects)) {
      const png = await subject.screenshot();
      if (!existsSync(name)) writeFileSync(name, png);
      expect(png.equals(readFileSync(name)), name).toBe(true);
    }
  });
});`;
  const { exitCode, output } = await project.write({ 'own.spec.ts': spec }).run();
  expect(exitCode, output).toBe(0);
  expect((await project.report()).run.tests).toHaveLength(2);
});
