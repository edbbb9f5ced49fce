// The first table: every contender on the same journeys, and the cost of a check.
import { timeOpenings } from './browser.mjs';
import { CONTENDERS, runDossier, STEPS } from './contenders.mjs';
import { count, duration, median, megabytes, ratioRow, say, table } from './figures.mjs';
import { runSuite } from './project.mjs';

/** Each `expect.soft` in a test costs more than the one before, so a small number is in its favour. */
const SOFT_ASSERTIONS = 2_000;
const CHECK_ROUNDS = 3;

/** Dossier and Playwright html, whose times are compared, run `rounds` times, and take turns at going first. */
function turnsOf({ peers, rounds }) {
  const pair = ['dossier', ...peers.filter((name) => name === 'html')];
  const timed = Array.from({ length: rounds }, (_, round) => (round % 2 ? pair.toReversed() : pair));
  return [...peers.filter((name) => name !== 'html'), ...timed.flat()];
}

/** Gives a table of the contenders, the rows of the targets that they decide, and Dossier's last run. */
export async function measureWorkload(options) {
  const runs = {};
  for (const name of turnsOf(options)) {
    say(`The workload with ${CONTENDERS[name].label}`);
    runs[name] = [...(runs[name] ?? []), await CONTENDERS[name].run(options)];
  }
  say('Opening the reports');
  const names = Object.keys(CONTENDERS).filter((name) => runs[name]);
  const openings = await timeOpenings(names.map((name) => runs[name].at(-1)));
  const results = {};
  const lines = names.map((name, index) => {
    const times = runs[name].map(({ time }) => time);
    const { size, files } = runs[name].at(-1);
    results[name] = { size, time: median(times), opening: openings[index] };
    return [CONTENDERS[name].label, megabytes(size), files, duration(openings[index]), times.map(duration).join(', ')];
  });
  const { dossier, html, allure } = results;
  const rows = [
    allure && ratioRow("Report size, against Allure's single file", megabytes, dossier.size, allure.size, 1 / 12),
    html && ratioRow('Test list on screen, against Playwright html', duration, dossier.opening, html.opening, 1),
    html && ratioRow('Whole run, against Playwright html', duration, dossier.time, html.time, 0.85),
  ];
  const work = `${options.tests} tests × ${STEPS} steps, workers: ${runs.dossier[0].workers}`;
  return {
    contenders: table([work, 'Size', 'Files', 'Test list on screen', 'Whole run'], lines),
    rows: rows.filter(Boolean),
    dossier: runs.dossier.at(-1),
  };
}

/** The median milliseconds of a whole run with `count` repeats, and of one with none. */
async function timeRepeats(count, run) {
  const times = { all: [], none: [] };
  for (let round = 0; round < CHECK_ROUNDS; round++) {
    times.all.push((await run(count)).time);
    times.none.push((await run(0)).time);
  }
  return { all: median(times.all), none: median(times.none) };
}

/** Playwright's start-up is taken off both times. Only Dossier's includes a report. */
export async function measureChecks({ checks }) {
  say(`${count(checks)} checks, and ${count(SOFT_ASSERTIONS)} soft assertions`);
  const ours = await timeRepeats(checks, (n) =>
    runDossier('checks', { specs: ['checks'], count: n }, { tests: 1, checks: n }),
  );
  const soft = await timeRepeats(SOFT_ASSERTIONS, (n) => runSuite({ specs: ['soft'], count: n, reporter: ['dot'] }, 1));
  const name = `A passing check of ${count(checks)}, report included, against \`expect.soft\``;
  return [ratioRow(name, duration, (ours.all - ours.none) / checks, (soft.all - soft.none) / SOFT_ASSERTIONS, 1 / 100)];
}
