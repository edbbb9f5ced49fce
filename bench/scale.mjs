// The second table: the workload, and ten times as much of it.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync } from 'node:fs';
import { timeOpenings } from './browser.mjs';
import { CONTENDERS, runDossier, STEPS } from './contenders.mjs';
import { count, duration, limitRow, megabytes, ratioRow, say, table } from './figures.mjs';
import { inProject, load, remove, runSuite } from './project.mjs';

const TIMES = 10;
/** The replay that leads up to the live tests gives each step the browser's time for one, divided by this. */
const HASTE = 8;

/** Writes a screenshot in ten tints. No tile of one is in another, so the copies of the workload share nothing. */
async function writeTints(png, name) {
  const sharp = load('sharp');
  const { data, info } = await sharp(png).removeAlpha().raw().toBuffer({ resolveWithObject: true });
  const write = async (_, tint) => {
    const tinted = Buffer.from(data);
    for (let at = 0; at < tinted.length; at += 3) tinted[at] = Math.max(0, tinted[at] - 2 * tint);
    const path = inProject('replayed', `${name}-${tint}.png`);
    await sharp(tinted, { raw: info }).png({ compressionLevel: 2 }).toFile(path);
    return path;
  };
  return Promise.all(Array.from({ length: TIMES }, write));
}

/** The files of ten times as many tests as `tests`, which lists each test's screenshots. */
async function multiply(tests) {
  remove('replayed');
  mkdirSync(inProject('replayed'));
  const [byContent, byPath] = [new Map(), new Map()];
  for (const path of tests.flat()) {
    const png = readFileSync(path);
    const name = createHash('sha256').update(png).digest('hex').slice(0, 16);
    if (!byContent.has(name)) byContent.set(name, await writeTints(png, name));
    byPath.set(path, byContent.get(name));
  }
  const copy = (_, tint) => tests.map((paths) => paths.map((path) => byPath.get(path)[tint]));
  return Array.from({ length: TIMES }, copy).flat();
}

/** Replays some tests, then runs `live` more in the browser. */
function replay(name, replayed, { live = 0, pause } = {}) {
  const tests = replayed.length + live;
  say(`${count(replayed.length)} tests replayed${live ? `, then ${count(live)} in the browser` : ''}`);
  const specs = [replayed.length > 0 && 'replay', live > 0 && 'dossier'].filter(Boolean);
  const settings = { specs, replayed, pause, first: replayed.length, tests: live, workers: 1 };
  return runDossier(name, settings, { tests, screenshots: tests * STEPS });
}

let replays;

/**
 * Replays the workload once and ten times over. Later calls get the same runs.
 * `recorded` is the latest run of the workload with Dossier, if there was one.
 */
export async function replayedReports(options, recorded) {
  if (replays) return replays;
  const { tests } = options;
  if (!recorded) say('The workload with Dossier, for its pace');
  const source = recorded ?? (await CONTENDERS.dossier.run(options));
  say('Saving the screenshots of the workload, in ten tints');
  const saved = runSuite({ specs: ['by-hand'], savesFiles: true, tests, workers: 2, reporter: ['dot'] }, tests);
  const all = await multiply(Array.from({ length: tests }, (_, n) => saved.screenshots[`Journey ${n}`]));
  const one = await replay('once', all.slice(0, tests));
  const ten = await replay('ten-times', all);
  replays = { source, all, one, ten };
  return replays;
}

export async function measureScale(options, recorded) {
  const { tests } = options;
  const { source, all, one, ten } = await replayedReports(options, recorded);
  const live = Math.min(options.live, all.length);
  const pause = ((source.lastTestAt - source.beganAt) * source.workers) / (tests * STEPS) / HASTE;
  const ending = await replay('live', all.slice(0, all.length - live), { live, pause });
  remove('replayed', 'test-results');
  say('Opening the reports');
  const [opensOne, opensTen] = await timeOpenings([one, ten]);
  return table(
    ['Measure', `${count(all.length)} tests`, `${count(tests)} tests`, 'Ratio', 'Target', 'Result'],
    [
      ratioRow('Reporter time', duration, ten.reporterTime, one.reporterTime, 11),
      ratioRow("The runner's CPU time", duration, ten.cpu, one.cpu, 11),
      ratioRow('File size', megabytes, ten.size, one.size, 11),
      ratioRow('Test list on screen', duration, opensTen, opensOne, 1.5),
      limitRow("The runner's peak memory", megabytes, Math.max(ten.memory, ending.memory), one.memory, 600e6),
      limitRow("Last test's end to finished file, live", duration, ending.tail, source.tail, 2000),
    ],
  );
}
