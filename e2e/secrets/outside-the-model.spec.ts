// Secrets in files beside the report, and in errors outside any test.
import { expect, test } from '../harness';
import { allTextOf } from '../harness/shared-run';
import { filesIn, leaksIn } from './outputs';

const HIDDEN = "const hidden = (name) => 'x9' + name + 'LE' + 'AK';";
const options = { zip: true, json: true, junit: true, markdown: true, logs: true, maxAttachmentMB: 0.01 };

test('an oversize HAR, and passwords that global teardown fails to type, are masked in every output', async ({
  project,
}) => {
  const teardown = (call) => `import { chromium } from '@playwright/test';
    ${HIDDEN}
    export default async () => {
      const browser = await chromium.launch({ executablePath: process.env.DOSSIER_BROWSER_PATH });
      const page = await browser.newPage();
      await page.setContent('<label>Password <input disabled></label><input id=k type=password disabled><input id=city disabled>');
      const [field, options] = [page.getByLabel('Old password'), { timeout: 3_000 }];
      try {
        ${call}
      } finally {
        await browser.close();
      }
    };`;
  const calls = [
    "await page.getByLabel('Password').fill(hidden('label'), options);",
    "await page.locator('#k').fill('wrongword', options);",
    "await page.fill('#k', hidden('cause'), options).catch((cause) => { throw new Error('No login', { cause }); });",
    "await field.pressSequentially('x9absentLEAK', { timeout: 1 });",
    "await page.locator('#city').fill('Berlin-' + 'Mitte', options);",
  ];
  project.write({
    ...Object.fromEntries(calls.map((call, index) => [`teardown-${index}.ts`, teardown(call)])),
    'a.spec.ts': `import { writeFileSync } from 'node:fs';
      ${HIDDEN}
      test('attaches', async ({}, info) => {
        report.secret(hidden('early'));
        const headers = [{ name: 'Authorization', value: 'Bearer ' + hidden('bearer') }];
        const texts = ['KEPT', hidden('early'), hidden('late'), 'filler '.repeat(3000)];
        writeFileSync(info.outputPath('net.har'), JSON.stringify({ headers, texts }, null, 2));
        await info.attach('net', { path: info.outputPath('net.har') });
      });
      test('declares', () => void report.secret(hidden('late')));`,
  });
  const globalTeardown = calls.map((_, index) => `./teardown-${index}.ts`);
  const { output } = await project.configure({ options, globalTeardown }).run();
  const report = await project.report();
  const files = filesIn(project, 'dossier-report');
  expect(leaksIn({ ...files, output, report: await allTextOf(report) }, /LEAK|wrongword/)).toEqual([]);
  const hars = Object.keys(files).filter((name) => name.endsWith('net.har'));
  expect(hars.map((name) => JSON.parse(files[name]).texts.slice(0, 3).join())).toEqual(
    Array(2).fill('KEPT,[masked],[masked]'),
  );
  const typed = report.run.errors.map(({ message, stack }) => /- fill\("(.*)"\)/.exec(message + stack)?.[1]);
  expect(typed.sort()).toEqual(['Berlin-Mitte', '[masked]', '[masked]', '[masked]', undefined]);
});
