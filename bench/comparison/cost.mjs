// What comparing costs with 400 tests of which 40 fail. The 40 run in the browser, and the others replay screenshots.
import { mkdirSync, rmSync, statSync } from 'node:fs';
import { STEPS } from '../contenders.mjs';
import { duration, limitRow, megabytes, say, table } from '../figures.mjs';
import { load } from '../project.mjs';
import { inResults, runWorkload, withReport } from './projects.mjs';

const [FAILING, COPIES] = [40, 9];

/** The pictures of each test's steps as files, in a tint for each copy, so that the copies share nothing. */
async function writeCopies(report) {
  const { readDetail } = load('./dist/src/store/report.js');
  const { readPng } = load('./dist/src/store/frames/decoder.js');
  mkdirSync(inResults('replayed'), { recursive: true });
  const copies = Array.from({ length: COPIES }, () => report.run.tests.map(() => []));
  for (const [n, test] of report.run.tests.entries()) {
    const { body } = await readDetail(report, test.attempts[0]);
    for (const [index, { entries }] of body.filter(({ kind }) => kind === 'step').entries()) {
      const png = await readPng(report.blobs, entries.findLast(({ type }) => type === 'screenshot').picture);
      const write = (copy, tint) => {
        copy[n].push(inResults('replayed', `${n}-${index}-${tint}.png`));
        const tinted = load('sharp')(png)
          .removeAlpha()
          .linear(1, -2 * (tint + 1));
        return tinted.png({ compressionLevel: 2 }).toFile(copy[n].at(-1));
      };
      await Promise.all(copies.map(write));
    }
  }
  return copies.flat();
}

function countComparedPictures({ run }) {
  const isPicture = ({ kind }) => kind === 'picture';
  return run.tests.filter(({ comparison }) => comparison?.differences.some(isPicture) && !comparison.notes).length;
}

/** Reads the baseline and compares once more. The end of a run also holds work that failures cost without comparing. */
export async function timeComparing(report, baselinePath) {
  const { Masker } = load('./dist/src/secrets/masker.js');
  const { mergeReports } = load('./dist/src/merge/index.js');
  for (const test of report.run.tests) Object.assign(test, { comparison: undefined, lastPass: undefined });
  const baseline = { path: baselinePath, name: baselinePath, masker: new Masker() };
  const [startedAt, cpuAtStart] = [performance.now(), process.cpuUsage()];
  const count = countComparedPictures(await mergeReports([report], inResults('unwritten.html'), baseline));
  const { user, system } = process.cpuUsage(cpuAtStart);
  return { count, time: performance.now() - startedAt, cpu: (user + system) / 1000 };
}

export async function measureCost() {
  const live = { first: FAILING * COPIES, tests: FAILING };
  say(`${FAILING} tests that pass, for the baseline and for their pictures`);
  const green = await runWorkload('cost-green', live);
  const replayed = await withReport(green.report, writeCopies);
  const run = async (name, settings) => {
    say(`${replayed.length} tests replayed, then ${FAILING} in the browser: ${name}`);
    const seen = await runWorkload(`cost-${name}`, { ...live, specs: ['replay', 'compared'], replayed, ...settings });
    const { mtimeMs, size } = statSync(seen.report);
    return { ...seen, size, tail: mtimeMs - seen.lastTestAt };
  };
  const plain = await run('baseline');
  const compared = await run('compared', { isBroken: true, baseline: plain.report });
  rmSync(inResults('replayed'), { recursive: true });
  const { count, time, cpu } = await withReport(compared.report, (report) => timeComparing(report, plain.report));
  if (count !== FAILING) throw new Error(`The pictures of ${count} tests were compared, not of ${FAILING}.`);
  const work = `${replayed.length + FAILING} tests × ${STEPS} steps`;
  return table(
    [work, `${FAILING} fail and are compared`, 'All pass, no baseline', '', 'Target', 'Result'],
    [
      limitRow('Reading the baseline and comparing', duration, time, Number.NaN, 5000),
      ['Its processor time', duration(cpu), '', '', '', ''],
      ["Last test's end to finished file", duration(compared.tail), duration(plain.tail), '', '', ''],
      limitRow("The runner's peak memory", megabytes, compared.memory, plain.memory, 600e6),
      ['File size', megabytes(compared.size), megabytes(plain.size), '', '', ''],
    ],
  );
}
