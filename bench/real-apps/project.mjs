// Installs the real applications under .tmp, and runs their suites.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, PLAYWRIGHT, ROOT } from '../../scripts/setup.mjs';
import { installPackages } from '../project.mjs';

const PACKAGES = { maildev: '2.2.1', 'node-red': '4.1.18', nodemailer: '6.10.1', ws: '7.5.13' };

export const inApps = (...path) => join(ROOT, '.tmp/real-apps', ...path);

// The port is a part of a saved login, so every run has the same one.
let port = process.env.PROXY_PORT;

export async function prepareApps() {
  await installPackages(inApps(), PACKAGES);
  cpSync(join(ROOT, 'bench/real-apps'), inApps(), { recursive: true });
  port ??= await freePort();
}

/**
 * Runs an application's suite, whose tests may fail. `evidence` is `dossier`, `trace` or `none`.
 * Gives its time, and for Dossier the report's path and results.json.
 */
export function runApp(app, name, { args = [], fault = '', evidence = 'dossier', options = {} } = {}) {
  const folder = inApps('reports', app, name);
  const report = join(folder, 'report.html');
  rmSync(folder, { recursive: true, force: true });
  const env = {
    ...process.env,
    PROXY_PORT: port,
    FAULT: fault,
    EVIDENCE: evidence,
    REPORTER_OPTIONS: JSON.stringify(options),
    DOSSIER_OUTPUT_FILE: report,
    PLAYWRIGHT_HTML_OUTPUT_DIR: folder,
  };
  const startedAt = performance.now();
  const how = { cwd: inApps(app), env, encoding: 'utf8', maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [PLAYWRIGHT, 'test', ...args], how);
  const time = performance.now() - startedAt;
  if (fault ? evidence === 'dossier' && !existsSync(report) : status !== 0)
    throw new Error(`The run "${name}" of ${app} went wrong:\n${`${stdout}${stderr}`.slice(-4000)}`);
  const results = evidence === 'dossier' ? JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8')) : undefined;
  return { time, folder, report, results };
}
