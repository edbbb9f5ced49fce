// What a failed locator pays for the page's elements and its explanation, beyond its screenshot.
import { readFileSync } from 'node:fs';
import { withReport } from './comparison/projects.mjs';
import { runDossier } from './contenders.mjs';
import { duration, limitRow, median, say, table } from './figures.mjs';
import { inProject, load } from './project.mjs';

const ROUNDS = 9;
const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} KB`;

async function storedFor(report, elements) {
  const { attempts } = report.run.tests.find(({ title }) => title === `${elements} true 0`);
  const [failure] = (await load('./dist/src/store/report.js').readDetail(report, attempts[0])).failures;
  if (elements === 1000 && !failure.explanation?.locator) throw new Error('The failure has no suggested locator.');
  return failure.elements ? (await report.blobs.stored(failure.elements)).bytes.length : 0;
}

export async function measureFailure() {
  say('The page at a failure');
  const { page } = await runDossier('failure', { specs: ['failure'], rounds: ROUNDS, workers: 1 }, { tests: 0 });
  const times = JSON.parse(readFileSync(inProject('failure.json'), 'utf8'));
  const added = (elements) => median(times[`${elements} true`]) - median(times[`${elements} false`]);
  const [small, large] = await withReport(page, (report) =>
    Promise.all([1000, 50_000].map((n) => storedFor(report, n))),
  );
  const row = (name, format, value, limit) => limitRow(name, format, value, 0, limit).toSpliced(2, 2);
  return table(
    ['A failed locator', 'Added by pageContent', 'Target', 'Result'],
    [
      row('1,000 elements: wait of the next action', duration, added(1000), 300),
      row('1,000 elements: stored', kilobytes, small, 20_000),
      ['50,000 elements: wait of the next action', duration(added(50_000)), '', ''],
      ['50,000 elements: stored', kilobytes(large), '', ''],
    ],
  );
}
