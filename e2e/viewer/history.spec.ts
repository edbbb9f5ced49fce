import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { source as axeSource } from 'axe-core';
import { addHistory, writeHistory } from '../../src/outputs/history';
import { expect, test } from '../harness';
import { SCRATCH } from '../harness/install';
import { failure, STARTED_AT, StoredRun, sharedReport } from './stored';

const NIGHTS = 8;
const series = (value, count) => ({
  ...{ name: 'Load', value, passed: true },
  series: { rule: 'all', count, min: value, max: value, outlierCount: 0, outliers: [] },
});

/** The fourth night is a run with `--grep`. The last has a rerun six minutes later. */
async function night(number) {
  const run = new StoredRun();
  const fail = (duration) => run.attempt({ duration, failures: [failure('No total')] });
  const flaky = async (duration, more) => [[await fail(duration), await run.attempt(more)], { verdict: 'flaky' }];
  const steady = async (more) => [[await run.attempt(more)]];
  run.add('Opens', ...(await steady({ measurements: [series(10, 10), series(100, 1)], measurementCount: 2 })));
  run.add('Pays', [await (number > 5 || number === 4 ? fail(900) : run.attempt())]);
  if (number !== 4) {
    run.add('Searches', ...(await steady({ duration: number > 6 ? 4_000 : 1_000 })));
    run.add('Uploads', ...(await (number === 2 ? flaky(30_000) : steady())));
    run.add('Logs in', ...(await (number % 2 ? steady() : flaky(1_000, { startedAt: STARTED_AT + 366_000 }))));
  }
  const facts = {
    id: `night-${number}`,
    startedAt: STARTED_AT - (NIGHTS - number) * 86_400_000,
    metadata: [{ name: 'Commit', value: `${number}c0ffee`.padEnd(40, '0') }],
    selection: { filters: number === 4 ? ['--grep=s$'] : [] },
  };
  return {
    stored: run,
    facts,
    run: { ...facts, duration: 60_000, verdict: 'failed', notes: [], outcomes: {}, tests: run.tests },
  };
}

const report = sharedReport(async () => {
  const file = join(mkdtempSync(join(SCRATCH, 'history-')), 'history.jsonl');
  for (let number = 1; number < NIGHTS; number++) await writeHistory(await night(number), file);
  const { stored, run } = await night(NIGHTS);
  const whole = { run, blobs: stored.blobs };
  await addHistory(whole, file);
  return Object.assign(stored, { blobs: whole.blobs }).write(run);
});

test('History has a grid of tests by runs, worst first, which the search filters', async ({ page }) => {
  await page.goto(`${report.url}#view=history`);
  const grid = page.getByRole('region', { name: 'Tests by run' });
  const rows = grid.getByRole('link');
  await expect(rows).toHaveText([/^Pays/, /^Logs in/, /^Uploads/, /^Searches.*Slower/, /^Opens/]);
  await expect(grid).toContainText('1c0ffee2c0ffee');
  await expect(rows.first().getByRole('img')).toHaveAccessibleName('Failed in 3 and flaky in 0 of 7 runs');
  await expect(rows.first().getByTitle(/^Failed.*4c0ffee · Partial: --grep=s\$/)).toBeVisible();
  await page.evaluate(axeSource);
  expect(await page.evaluate(async () => (await axe.run({ runOnly: ['wcag2a', 'wcag2aa'] })).violations)).toEqual([]);
  await page.goto(`${report.url}#view=history&q=uploads`);
  await expect(rows).toHaveText([/^Uploads/]);
  await rows.click();
  await expect(page.getByRole('heading', { name: 'Uploads' })).toBeVisible();
});

test('History ranks flaky and slower tests by time, counts as the header does, and rates only whole runs', async ({
  page,
}) => {
  await page.goto(`${report.url}#view=history`);
  const ranked = (name) => page.getByRole('region', { name }).getByRole('link');
  await expect(ranked('Flaky tests, by time lost')).toHaveText([
    /Uploads flaky in 1 of 7 runs30.0s/,
    /Logs in flaky in 3 of 7 runs3.0s/,
  ]);
  await expect(ranked('Slower tests')).toHaveText([/Searches 1.0s → 4.0s for 2 runs3.0s/]);
  await expect(page.getByRole('row', { name: 'This run' })).toContainText('1 failed, 1 flaky, 3 passed');
  await expect(page.getByRole('row', { name: '4c0ffee' })).toContainText('Partial: --grep=s$');
  await expect(page.getByRole('img', { name: 'Pass rate over 7 runs, from 100% to 80%' })).toBeVisible();
});

test('A rerun six minutes later has an axis of its own in the timeline', async ({ page }) => {
  await page.goto(`${report.url}#view=timeline`);
  await expect(page.getByRole('heading', { name: 'After a pause of 6m' })).toBeVisible();
  const bars = await page.getByRole('region', { name: 'Timeline' }).getByRole('link').all();
  expect(bars).toHaveLength(6);
  for (const bar of bars) expect((await bar.boundingBox()).width).toBeGreaterThan(80);
});

test('Each value of a series counts in the number and the mean of a measurement', async ({ page }) => {
  await page.goto(`${report.url}#view=measurements`);
  await expect(page.getByRole('row', { name: 'Load' }).getByRole('cell')).toHaveText([
    'None',
    '11',
    '10',
    '18.2',
    '100',
    '0',
  ]);
});
