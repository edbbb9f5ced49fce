// Runs the demo and the workload. Tests may fail here, so a run counts if it wrote its report.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, installInto, PLAYWRIGHT, ROOT } from '../../scripts/setup.mjs';
import { inProject, load, prepareProject } from '../project.mjs';

export const inResults = (...path) => join(ROOT, '.tmp/comparison', ...path);

/** Opens a report for as long as `use` takes. */
export async function withReport(path, use) {
  const report = await load('./dist/src/store/container-reader.js').openReport(path);
  try {
    return await use(report);
  } finally {
    await report.close();
  }
}

/** Gives the path of the report. */
function runPlaywright(name, cwd, args, env) {
  const report = inResults(`${name}.html`);
  rmSync(report, { force: true });
  const options = {
    cwd,
    env: { ...process.env, ...env, DOSSIER_OUTPUT_FILE: report },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  };
  const { stdout, stderr } = spawnSync(process.execPath, [PLAYWRIGHT, 'test', ...args], options);
  if (!existsSync(report)) throw new Error(`The run "${name}" wrote no report:\n${`${stdout}${stderr}`.slice(-4000)}`);
  return report;
}

function replaceIn(path, text, replacement) {
  const source = readFileSync(path, 'utf8');
  if (!source.includes(text)) throw new Error(`${path} does not hold: ${text}`);
  writeFileSync(
    path,
    source.replace(text, () => replacement),
  );
}

/** Runs a fresh copy of the demo, on a port of its own. `edit` plants a fault in the shop. */
export async function runDemo(name, { args = [], edit, baseline = false } = {}) {
  const folder = inResults('demo');
  rmSync(folder, { recursive: true, force: true });
  const filter = (path) => !/(node_modules|dossier-report|test-results)$/.test(path);
  cpSync(join(ROOT, 'examples'), folder, { recursive: true, filter });
  await installInto(folder);
  replaceIn(join(folder, 'playwright.config.ts'), 'logo:', `baseline: ${JSON.stringify(baseline)}, logo:`);
  if (edit) replaceIn(join(folder, 'shop', edit[0]), edit[1], edit[2]);
  return runPlaywright(name, folder, args, { SHOP_PORT: await freePort() });
}

/** Runs the workload with the settings that suite/ reads. Gives the report's path, and what the probe saw. */
export async function runWorkload(name, settings) {
  await prepareProject();
  cpSync(join(ROOT, 'bench/comparison/suite'), inProject(), { recursive: true });
  const reporter = ['playwright-dossier/reporter', { baseline: settings.baseline }];
  const all = { specs: ['compared'], workers: 1, outputDir: 'test-results/compared', reporter, ...settings };
  writeFileSync(inProject('settings.json'), JSON.stringify(all));
  const report = runPlaywright(name, inProject(), []);
  return { report, ...JSON.parse(readFileSync(inProject('probe.json'), 'utf8')) };
}
