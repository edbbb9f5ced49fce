// `merge-reports` and `dossier recover` run later, and know neither the environment nor the config of the run.
import { expect, test } from '../harness';
import { allTextOf, outline } from '../harness/shared-run';
import { leaksIn, recordsInBlobs } from './outputs';

const HIDDEN = "const hidden = (name) => 'x9' + name + 'LE' + 'AK';";

test("a merge without the config masks another shard's secrets, and a config that is an ES module reaches the workers", async ({
  project,
}) => {
  project
    .write({
      'package.json': '{ "type": "module" }',
      'a.spec.ts': `${HIDDEN}
        test('prints', () => {
          console.log(hidden('typed'), hidden('declared'), hidden('header'));
          log.info('token=demo-token-1 ' + hidden('option'));
        });`,
      'b.spec.ts': `${HIDDEN}
        test.fail('knows', async ({ page }) => {
          report.secret(hidden('declared'));
          log.info('Sent', { headers: { 'x-api-key': hidden('header') } });
          await page.setContent('<input type=password><p>' + report.secret(hidden('long') + 'z'.repeat(200)));
          await page.locator('input').fill(process.env.SHOP_PASSWORD);
          await expect(page.locator('p')).toBeHidden({ timeout: 100 });
        });`,
    })
    .configure({ options: { secrets: [/x9option\w+/], notSecrets: ['demo-token-1'] }, timeout: 60_000 });
  for (const shard of [1, 2]) {
    const env = { PLAYWRIGHT_BLOB_OUTPUT_FILE: project.path(`blobs/${shard}.zip`), SHOP_PASSWORD: 'x9typedLEAK' };
    await project.run({ args: [`--shard=${shard}/2`, '--reporter=blob'], env });
  }
  const logged = recordsInBlobs(project, 'blobs').filter(({ type, source }) => type === 'log' && !source);
  expect(logged[0].message).toBe('token=demo-token-1 [masked]');

  await project.playwright(['merge-reports', '--reporter=playwright-dossier/reporter', 'blobs']);
  const report = await project.report();
  expect(outline((await report.detail('prints')).body)[0]).toBe('stdout [masked] [masked] [masked]');
  expect(leaksIn({ report: await allTextOf(report) }, /LEAK/)).toEqual([]);
});

test('recovering masks the secrets that later tests typed or sent, and no ordinary password', async ({ project }) => {
  project.configure({ timeout: 60_000 }).write({
    'a.spec.ts': `${HIDDEN}
      test('early', () => log.info([hidden('typed'), hidden('header'), 'latest'].join(' ')));
      test('late', async ({ page }) => {
        await page.setContent('<input type=password>');
        for (const password of [hidden('typed'), 'test']) await page.locator('input').fill(password);
        log.info('x-api-key: ' + hidden('header'));
      });
      test('waits', () => new Promise(() => {}));`,
  });
  const run = project.startPlaywright(['test']);
  await expect.poll(() => run.seen.output, { timeout: 90_000 }).toMatch(/\blate\b/);
  run.child.kill('SIGKILL');
  await run.done;
  await project.dossier(['recover']);
  const report = await project.report();
  expect(outline((await report.detail('early')).body)).toEqual(['log [masked] [masked] latest']);
  expect(leaksIn({ report: await allTextOf(report) }, /LEAK|"test\\?"/)).toEqual([]);
});
