// Does the report name the cause of a planted fault, and what does the evidence cost? docs/performance.md tells the method.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { duration, median, megabytes, ratioRow, say, table } from '../figures.mjs';
import { prepareApps, runApp } from './project.mjs';

const APPS = ['node-red', 'maildev'];

const healthyRun = (app) => runApp(app, 'healthy', { args: ['--update-snapshots'] });

function judge({ likelyCause, attempts }, cause) {
  const { headline, explanation } = attempts.at(-1).failures[0];
  const statesCause = (sentence) => sentence !== undefined && cause.every((pattern) => pattern.test(sentence));
  const statement = [likelyCause?.summary, explanation?.summary, headline].find(statesCause);
  return {
    said: likelyCause?.summary ?? statement ?? explanation?.summary ?? headline,
    isNamed: statement !== undefined,
    isMisled: likelyCause !== undefined && !statesCause(likelyCause.summary),
  };
}

async function scoreApp(app, faults) {
  const { CASES } = await import(`./${app}/faults.mjs`);
  const cases = CASES.filter(({ fault }) => faults?.includes(fault) ?? true);
  if (cases.length === 0) return `${app} has none of these faults.`;
  say(`${app} without a fault`);
  const options = { baseline: healthyRun(app).report };
  const scores = cases.map(({ fault, test, breaks, cause }) => {
    say(`${app}: ${breaks}`);
    const { tests } = runApp(app, fault, { fault, options, args: ['--no-deps', '--grep', test] }).results;
    if (tests.length !== 1 || !tests[0].attempts.at(-1)?.failures.length)
      throw new Error(`"${breaks}" did not fail one test.`);
    return { breaks, ...judge(tests[0], cause) };
  });
  const rows = scores.map(({ breaks, said, isNamed, isMisled }) => [
    breaks,
    said.replaceAll('|', '\\|'),
    isNamed ? 'yes' : '**no**',
    isMisled ? '**yes**' : 'no',
  ]);
  const count = (key) => scores.filter((score) => score[key]).length;
  const total = `${app}: ${count('isNamed')} of ${scores.length} named, ${count('isMisled')} misled.`;
  return `${table(['Fault', 'The report says', 'Named', 'Misled'], rows)}\n\n${total}`;
}

export async function measureCauses({ apps = APPS, faults }) {
  const unknown = apps.find((app) => !APPS.includes(app));
  if (unknown) throw new Error(`There is no application "${unknown}". There are: ${APPS.join(', ')}.`);
  await prepareApps();
  const tables = [];
  for (const app of apps) tables.push(await scoreApp(app, faults));
  return tables.join('\n\n');
}

function sizeOf(folder) {
  const files = readdirSync(folder, { recursive: true }).map((name) => statSync(join(folder, name)));
  return files.reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0);
}

export async function measureCost({ rounds }) {
  await prepareApps();
  // It makes the baselines of the screenshots, and fills the caches.
  healthyRun('node-red');
  const runs = { dossier: [], none: [], trace: [] };
  for (let round = 1; round <= rounds; round++)
    for (const evidence of round % 2 ? Object.keys(runs) : Object.keys(runs).reverse()) {
      say(`node-red with evidence: ${evidence}, round ${round}`);
      runs[evidence].push(runApp('node-red', evidence, { evidence }));
    }
  const time = (evidence) => median(runs[evidence].map((run) => run.time));
  const sizes = [statSync(runs.dossier[0].report).size, sizeOf(join(runs.trace[0].folder, 'data'))];
  return table(
    ['Node-RED, 19 tests', 'Dossier', 'Against', 'Ratio', 'Target', 'Result'],
    [
      ratioRow('Whole run, against no evidence', duration, time('dossier'), time('none'), 1.15),
      ratioRow("Whole run, against `trace: 'on'`", duration, time('dossier'), time('trace'), 0.8),
      ratioRow('Size, against the traces', megabytes, ...sizes, 1 / 50),
    ],
  );
}
