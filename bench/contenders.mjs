import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { inProject, load, PACKAGES, remove, runSuite, timeNode } from './project.mjs';

export const STEPS = 8;

function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).map((name) => statSync(join(folder, name)));
  const files = paths.filter((stats) => stats.isFile());
  return { files: files.length, size: files.reduce((sum, { size }) => sum + size, 0) };
}

/** How many screenshots, checks and requests a report holds, so that no figure is won by leaving some out. */
async function contentsOf(path) {
  const { allEntries, walk } = load('./dist/src/format/detail.js');
  const { readDetail } = load('./dist/src/store/report.js');
  const report = await load('./dist/src/store/container-reader.js').openReport(path);
  const held = { screenshots: 0, checks: 0, requests: 0 };
  for (const attempt of report.run.tests.flatMap(({ attempts }) => attempts)) {
    const detail = await readDetail(report, attempt);
    held.requests += detail.requests?.length ?? 0;
    walk(allEntries(detail), ({ type, cause }) => {
      if (type === 'screenshot' && cause !== 'end') held.screenshots++;
      if (type === 'check') held.checks++;
    });
  }
  await report.close();
  return held;
}

/** Runs specs under Dossier's reporter, which must keep all that is `expected`. `tail` is from the last test's end. */
export async function runDossier(name, settings, { tests, ...expected }) {
  const page = inProject('reports', name, 'report.html');
  remove(`reports/${name}`);
  const seen = runSuite({ ...settings, reporter: ['playwright-dossier/reporter', { outputFile: page }] }, tests);
  const held = await contentsOf(page);
  for (const [what, count] of Object.entries(expected)) {
    if (held[what] !== count) throw new Error(`${page} holds ${held[what]} ${what}, not ${count}.`);
  }
  const { mtimeMs } = statSync(page);
  const times = { tail: mtimeMs - seen.lastTestAt, reporterTime: mtimeMs - seen.beganAt };
  return { ...seen, ...times, page, ...filesIn(inProject('reports', name)) };
}

export function runPeer(name, reporter, settings) {
  remove(`reports/${name}`);
  const { time } = runSuite({ specs: ['by-hand'], ...settings, reporter }, settings.tests);
  return { time, page: inProject('reports', name, 'index.html'), ...filesIn(inProject('reports', name)) };
}

function runAllure({ tests, workers }) {
  remove('reports/allure', 'allure-results');
  const { time } = runSuite({ specs: ['by-hand'], tests, workers, reporter: ['allure-playwright'] }, tests);
  const command = ['awesome', 'allure-results', '--single-file', '--output', 'reports/allure'];
  const generating = timeNode([inProject('node_modules/allure/cli.js'), ...command]);
  const page = inProject('reports/allure/index.html');
  // Its viewer at times starts before its data is there, and then shows nothing.
  return { time: time + generating, page, files: 1, size: statSync(page).size, mayStayBlank: true };
}

/** Each `run` does the workload and gives `{ time, page, files, size }`. */
export const CONTENDERS = {
  dossier: {
    label: 'Dossier',
    run: ({ tests, workers }) =>
      runDossier('dossier', { specs: ['dossier'], tests, workers }, { tests, screenshots: tests * STEPS }),
  },
  html: {
    label: 'Playwright html',
    run: (options) => runPeer('html', ['html', { outputFolder: 'reports/html', open: 'never' }], options),
  },
  allure: { label: `Allure ${PACKAGES.allure}, single file`, run: runAllure },
  monocart: {
    label: `monocart ${PACKAGES['monocart-reporter']}`,
    run: (options) =>
      runPeer('monocart', ['monocart-reporter', { outputFile: 'reports/monocart/index.html' }], options),
  },
};
