// Tests without steps: what Dossier's pictures and requests cost, against a trace and against recording nothing.
import { runDossier, runPeer } from './contenders.mjs';
import { duration, median, megabytes, ratioRow, say, table } from './figures.mjs';

/** `pictures` and `requests` are what each test must leave in Dossier's report, besides the picture of its end. */
const SHAPES = {
  actions: {
    title: 'The workload without steps',
    runs: {
      bare: { label: 'Playwright html, no pictures', once: true },
      trace: { label: "Playwright html, `trace: 'on'`", use: { trace: 'on' } },
      off: { label: "Dossier, `screenshots: 'off'`", dossier: { screenshots: 'off' }, pictures: 0, once: true },
      ours: { label: "Dossier, `screenshots: 'actions'`", dossier: { screenshots: 'actions' }, pictures: 7 },
    },
  },
  assertions: {
    title: 'Short tests with 4 actions and 5 assertions',
    runs: {
      bare: { label: 'Playwright html, no pictures', once: true },
      trace: { label: "Playwright html, `trace: 'on'`", use: { trace: 'on' } },
      ours: { label: 'Dossier', dossier: {}, pictures: 4 },
    },
  },
  requests: {
    title: 'Tests with 31 requests',
    runs: {
      off: { label: "Dossier, `network: 'off'`", dossier: { network: 'off' }, pictures: 0, requests: 0 },
      ours: { label: 'Dossier', dossier: {}, pictures: 0, requests: 31 },
    },
  },
};

function runOnce(shape, name, { tests, workers }) {
  const { use, dossier, pictures, requests } = SHAPES[shape].runs[name];
  const folder = `${shape}-${name}`;
  const settings = { specs: ['no-steps'], shape, tests, workers, usesDossier: !!dossier, use: use ?? { dossier } };
  if (!dossier) return runPeer(folder, ['html', { outputFolder: `reports/${folder}`, open: 'never' }], settings);
  const expected = { screenshots: tests * pictures, ...(requests !== undefined && { requests: tests * requests }) };
  return runDossier(folder, settings, { tests, ...expected });
}

/** Each round runs the contenders in the other order than the round before. Those in no ratio run only once. */
async function measureShape(shape, options) {
  const { title, runs } = SHAPES[shape];
  const names = Object.keys(runs);
  const results = Object.fromEntries(names.map((name) => [name, { times: [] }]));
  for (let round = 0; round < options.rounds; round++) {
    for (const name of round % 2 ? names.toReversed() : names) {
      if (round > 0 && runs[name].once) continue;
      say(`${title}: ${runs[name].label}`);
      const { time, size } = await runOnce(shape, name, options);
      const times = [...results[name].times, time];
      results[name] = { times, size, time: median(times) };
    }
  }
  const lines = names.map((name, index) => {
    const { size, times } = results[name];
    return [index === 0 ? title : '', runs[name].label, megabytes(size), times.map(duration).join(', ')];
  });
  return { ...results, lines };
}

export async function measureTrace(options) {
  const actions = await measureShape('actions', options);
  const short = await measureShape('assertions', options);
  const requests = await measureShape('requests', options);
  const lines = [actions, short, requests].flatMap((each) => each.lines);
  const rows = [
    ratioRow("`'actions'`, whole run, against a trace", duration, actions.ours.time, actions.trace.time, 1),
    ratioRow("`'actions'`, size, against a trace", megabytes, actions.ours.size, actions.trace.size, 1 / 20),
    ratioRow('Short tests, whole run, against a trace', duration, short.ours.time, short.trace.time, 1),
    ratioRow("Requests, whole run, against `network: 'off'`", duration, requests.ours.time, requests.off.time, 1.05),
  ];
  return [
    table([`${options.tests} tests`, 'Recorded by', 'Size', 'Whole run'], lines),
    table(['Measure', 'Dossier', 'Against', 'Ratio', 'Target', 'Result'], rows),
  ].join('\n\n');
}
