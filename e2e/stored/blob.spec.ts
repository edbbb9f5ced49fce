// format-1-blob/report.zip is what Playwright's blob reporter wrote for suite.txt with the fixtures of version 0.1.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../harness';
import { colourAt, entriesOf, outline } from '../harness/shared-run';

test('a blob from the fixtures of version 0.1 merges whole', async ({ project }) => {
  cpSync(join(__dirname, 'format-1-blob/report.zip'), project.path('blobs/report.zip'));
  await project.playwright(['merge-reports', '--config=playwright.config.ts', 'blobs']);
  const report = await project.report();
  const { body, failures } = await report.detail('The cart adds up');
  expect(outline(body)).toEqual([
    expect.stringMatching(/^log Token \[masked/),
    '1 Open the cart: passed',
    'check Total: failed',
  ]);
  const step = body.find(({ number }) => number === '1');
  expect(entriesOf('attachment', [step])).toMatchObject([{ name: 'Order' }]);
  const shots = [entriesOf('screenshot', [step])[0], failures[0].screenshot];
  expect(await Promise.all(shots.map((shot) => colourAt(report, shot)))).toEqual(['red', 'blue']);
});
