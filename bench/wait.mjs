// How long a screenshot delays the next click, as the page sees it.
import { readFileSync } from 'node:fs';
import { runDossier } from './contenders.mjs';
import { duration, median, ratioRow, say, table } from './figures.mjs';
import { inProject } from './project.mjs';

const ROUNDS = 20;

export async function measureWait() {
  say('The wait of an action');
  await runDossier('wait', { specs: ['wait'], rounds: ROUNDS, workers: 1 }, { tests: 1, screenshots: ROUNDS });
  const { alone, awaited, step } = JSON.parse(readFileSync(inProject('wait.json'), 'utf8'));
  const added = (times) => median(times) - median(alone);
  const row = ratioRow('Delay of a click, against an awaited screenshot', duration, added(step), added(awaited), 0.5);
  return table(['1920 × 1080, with a photo', 'Dossier', 'Against', 'Ratio', 'Target', 'Result'], [row]);
}
