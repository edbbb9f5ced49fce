// `npm run bench`: measures Dossier against its peers and prints Markdown. docs/performance.md tells the method.
import { availableParallelism, cpus, loadavg, totalmem, type } from 'node:os';
import { setUp } from '../scripts/setup.mjs';
import { withBrowser } from './browser.mjs';
import { measureFailure } from './failure.mjs';
import { say, table } from './figures.mjs';
import { measureHistory } from './history.mjs';
import { readOptions, USAGE } from './options.mjs';
import { measurePdf } from './pdf.mjs';
import { load, prepareProject } from './project.mjs';
import { measureCauses, measureCost } from './real-apps/measure.mjs';
import { measureScale } from './scale.mjs';
import { measureSites } from './sites.mjs';
import { measureTrace } from './trace.mjs';
import { measureWait } from './wait.mjs';
import { measureChecks, measureWorkload } from './workload.mjs';

async function describeMachine(loadAtStart) {
  const hardware = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB`;
  const playwright = load('@playwright/test/package.json').version;
  const chromium = await withBrowser((browser) => browser.version());
  const software = `${type()}, Node ${process.versions.node}, Playwright ${playwright}, Chromium ${chromium}`;
  return `${hardware}; ${software}. Load average at the start: ${loadAtStart.toFixed(1)}.`;
}

async function measure(options) {
  const print = (text) => console.log(`${text}\n`);
  const wants = (part) => options.parts.includes(part);
  const [loadAtStart] = loadavg();
  say('Building, and installing the peers');
  setUp();
  if (options.parts.some((part) => !['history', 'causes', 'real-cost'].includes(part))) await prepareProject();
  print(await describeMachine(loadAtStart));
  const workload = wants('workload') ? await measureWorkload(options) : undefined;
  if (workload) print(workload.contenders);
  const rows = [...(workload?.rows ?? []), ...(wants('checks') ? await measureChecks(options) : [])];
  if (rows.length > 0) print(table(['Measure', 'Dossier', 'Against', 'Ratio', 'Target', 'Result'], rows));
  if (wants('trace')) print(await measureTrace(options));
  if (wants('wait')) print(await measureWait());
  if (wants('failure')) print(await measureFailure());
  if (wants('scale')) print(await measureScale(options, workload?.dossier));
  if (wants('pdf')) print(await measurePdf(options, workload?.dossier));
  if (wants('sites')) print(await measureSites());
  if (wants('history')) print(await measureHistory());
  if (wants('causes')) print(await measureCauses(options));
  if (wants('real-cost')) print(await measureCost(options));
  say('Done. The reports are in .tmp/bench/reports and .tmp/real-apps/reports.');
}

let options;
try {
  options = readOptions(process.argv.slice(2));
} catch (error) {
  console.error(`${error.message}\n\n${USAGE}`);
  process.exit(2);
}
if (options.help) console.log(USAGE);
else await measure(options);
