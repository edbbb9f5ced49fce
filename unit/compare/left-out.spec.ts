import { randomBytes } from 'node:crypto';
import { statSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { carryPasses } from '../../src/compare/baseline';
import { Masker } from '../../src/secrets/masker';
import { MemoryBlobs, putJson, readJson } from '../../src/store/blobs';
import { writeContainer } from '../../src/store/container-writer';
import { sampleReport, sampleRun, sampleTest } from '../outputs/sample';

const path = () => test.info().outputPath('report.html');
const write = (report) => writeContainer(path(), report, { head: '', body: [] });
const runOf = (at, filters, ...titles) =>
  sampleRun(
    titles.map((title) => sampleTest(title)),
    { at, selection: { filters } },
  );

/** Replaces the report, as `baseline: true` does. Gives the stand-ins. */
async function replaceWith(run) {
  const report = await sampleReport(run);
  await carryPasses(run, { path: path(), name: 'report.html', masker: new Masker() }, report.blobs);
  await write(report);
  return { ...report, kept: run.leftOut ? (await readJson(report.blobs, run.leftOut)).tests : [] };
}

test('A partial run keeps the tests that it left out, and not those that were deleted', async () => {
  const ids = async (...run) => (await replaceWith(runOf(...run))).kept.map(({ id }) => id).sort();
  await ids(1_000, [], 'a', 'b', 'c');
  expect(await ids(2_000, ['--grep=new'], 'new')).toEqual(['a', 'b', 'c']);
  expect(await ids(3_000, ['--project=web'], 'a', 'b')).toEqual(['c', 'new']);
  expect(await ids(4_000, ['--project=web'], 'a')).toEqual(['c', 'new']);
  expect(await ids(5_000, [], 'a')).toEqual([]);
});

test('A run of one test stays mailable: passes lose their pictures first, and a note counts those that are lost', async () => {
  const blobs = new MemoryBlobs();
  const titles = Array.from({ length: 30 }, (_, index) => `t${index}`);
  const bodies = {};
  for (const title of titles) {
    const image = await blobs.put(randomBytes(900_000), 'image/webp');
    const picture = { frame: await putJson(blobs, { layers: [{ image }] }), width: 9, height: 9 };
    const check = { type: 'check', at: 0, verdict: 'passed', title: randomBytes(200_000).toString('base64') };
    bodies[title] = [check, { type: 'screenshot', at: 0, title, cause: 'step', picture }];
  }
  await write(await sampleReport(runOf(1_000, [], ...titles), ({ id }) => ({ body: bodies[id] }), '.', blobs));
  const { run, kept, blobs: stored } = await replaceWith(runOf(2_000, ['--grep=t0'], 't0'));
  const passes = kept.flatMap(({ lastPass }) => lastPass ?? []);
  const entries = await Promise.all(passes.map(async ({ detail }) => (await readJson(stored, detail)).body.length));
  expect(entries).toEqual([2, 2, ...Array(18).fill(1)]);
  expect(statSync(path()).size).toBeLessThan(8.1e6);
  expect(run.notes).toEqual([expect.stringContaining('the last pass of 9 tests is not kept')]);
});
