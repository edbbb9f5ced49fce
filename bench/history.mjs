// What a history of 50 runs costs: the size of its file, and the size and the opening time of the report.
import { createHash } from 'node:crypto';
import { mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { timeOpenings, withBrowser } from './browser.mjs';
import { count, duration, megabytes, say, table } from './figures.mjs';
import { inProject, load } from './project.mjs';

const RUNS = 50;
const DAY = 86_400_000;
const hashOf = (text) => createHash('sha256').update(text).digest('hex');
/** From 0 to 1, and the same for the same text. */
const roll = (text) => Number.parseInt(hashOf(text).slice(0, 8), 16) / 2 ** 32;

/** Of 100 tests, one often fails, two are often flaky and one becomes slower. Every seventh night is slow. */
function nightOf(night, size, attempt) {
  const startedAt = Date.UTC(2026, 0, 1) + night * DAY;
  const tests = Array.from({ length: size }, (_, index) => {
    const [kind, luck] = [index % 100, roll(`${index} ${night}`)];
    const pace = (night % 7 === 0 ? 2.5 : 1) * (kind === 3 && night > RUNS - 4 ? 5 : 1);
    const time = Math.round((500 + 9_000 * roll(`${index}`)) * pace * (0.7 + 0.6 * roll(`${night} ${index} time`)));
    const verdict = kind === 0 && luck < 0.3 ? 'failed' : (kind === 1 || kind === 2) && luck < 0.2 ? 'flaky' : 'passed';
    const verdicts = verdict === 'flaky' ? ['failed', 'passed'] : [verdict];
    const [title, id] = [`Journey ${index}`, hashOf(`id ${index}`).slice(0, 40)];
    return {
      ...{
        id,
        title,
        declaredTitle: title,
        file: `shop-${index % 97}.spec.ts`,
        line: 1,
        project: '',
        repeat: 0,
        verdict,
      },
      ...{ path: [], tags: [], components: [], links: [], parameters: [], properties: [], annotations: [] },
      signature: verdict === 'failed' ? id.slice(0, 30) : undefined,
      attempts: verdicts.map((each) => ({ ...attempt, verdict: each, startedAt: startedAt + index, duration: time })),
    };
  });
  const metadata = [{ name: 'Commit', value: hashOf(`commit ${night}`).slice(0, 40) }];
  const facts = { formatVersion: 1, id: `night-${night}`, title: 'Shop', verdict: 'failed', startedAt, metadata };
  return { ...facts, duration: night % 7 === 0 ? 9e6 : 3.6e6, errors: [], notes: [], outcomes: {}, tests };
}

function timeTab(path) {
  return withBrowser(async (browser) => {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(path).href);
    return page.evaluate(async () => {
      const start = performance.now();
      location.hash = 'view=history';
      while (!document.querySelector('[aria-label="Tests by run"]')) await new Promise(requestAnimationFrame);
      return performance.now() - start;
    });
  });
}

export async function measureHistory(size = 10_000) {
  const { addHistory, writeHistory } = load('./dist/src/outputs/history/index.js');
  const { lineOf } = load('./dist/src/outputs/history/line.js');
  const { writeHtml } = load('./dist/src/outputs/html.js');
  const { MemoryBlobs, putJson } = load('./dist/src/store/blobs.js');
  const { summarise } = load('./dist/src/store/summary.js');
  say(`A history of ${RUNS} runs of ${count(size)} tests`);
  const [blobs, detail] = [new MemoryBlobs(), { setup: [], body: [], teardown: [], failures: [] }];
  const tallies = { checks: { passed: 1, failed: 0, known: 0 }, assertions: { passed: 0, failed: 0 } };
  const attempt = { worker: 0, ...tallies, ...summarise(detail), detail: await putJson(blobs, detail) };
  const [file, plain, full] = ['history.jsonl', 'no-history.html', 'history.html'].map((name) =>
    inProject('reports', name),
  );
  mkdirSync(inProject('reports'), { recursive: true });
  rmSync(file, { force: true });
  for (let night = 0; night < RUNS; night++)
    writeFileSync(file, `${JSON.stringify(lineOf(nightOf(night, size, attempt)))}\n`, { flag: 'a' });
  const report = { run: nightOf(RUNS, size, attempt), blobs, folder: '.' };
  await writeHtml(report, plain);
  const start = process.cpuUsage();
  await addHistory(report, file);
  await writeHistory(report, file);
  const { user, system } = process.cpuUsage(start);
  await writeHtml(report, full);
  const slower = report.run.tests.flatMap((test, index) => (test.slower ? [index % 100 === 3] : []));
  const openings = await timeOpenings([{ page: full }, { page: plain }]);
  return table(
    [`${count(size)} tests`, `With ${RUNS} earlier runs`, 'Without'],
    [
      ['The history file', megabytes(statSync(file).size), ''],
      ['CPU time to read and write it', duration((user + system) / 1_000), ''],
      ['The report', ...[full, plain].map((path) => megabytes(statSync(path).size))],
      ['Opening the report', ...openings.map(duration)],
      ['Opening the History tab', duration(await timeTab(full)), ''],
      ['Planted slowdowns that are marked', `${slower.filter(Boolean).length} of ${size / 100}`, ''],
      ['Other tests that are marked', slower.filter((isPlanted) => !isPlanted).length, ''],
    ],
  );
}
