// The PDF of the workload, and of ten times as much of it.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { count, duration, megabytes, ratioRow, say, table } from './figures.mjs';
import { inProject } from './project.mjs';
import { replayedReports } from './scale.mjs';

const BETWEEN_SAMPLES = 250;

/** The resident bytes of a process, alone and with all that it started. */
async function memoryOf(pid) {
  const { stdout } = await promisify(execFile)('ps', ['-A', '-o', 'pid=,ppid=,rss=']);
  const rows = stdout.split('\n').map((line) => line.trim().split(/\s+/).map(Number));
  const own = (id) => 1024 * (rows.find(([each]) => each === id)?.[2] ?? 0);
  const withChildren = (id) =>
    rows.filter(([, parent]) => parent === id).reduce((sum, [child]) => sum + withChildren(child), own(id));
  return { node: own(pid), all: withChildren(pid) };
}

async function exportPdf({ page }) {
  const path = page.replace(/html$/, 'pdf');
  const command = [inProject('node_modules/playwright-dossier/dist/src/cli/main.js'), 'export', page, '--pdf', path];
  const startedAt = performance.now();
  const child = spawn(process.execPath, command, { stdio: ['ignore', 'ignore', 'inherit'] });
  const ended = once(child, 'exit').then(() => performance.now());
  const peak = { node: 0, all: 0 };
  while (child.exitCode === null && child.signalCode === null) {
    for (const [name, bytes] of Object.entries(await memoryOf(child.pid))) peak[name] = Math.max(peak[name], bytes);
    await sleep(BETWEEN_SAMPLES);
  }
  if (child.exitCode !== 0) throw new Error(`${path} could not be written.`);
  const pdf = readFileSync(path, 'latin1');
  const pages = Number(/\/Type \/Pages .*\/Count (\d+)/.exec(pdf)[1]);
  return { ...peak, time: (await ended) - startedAt, size: pdf.length, pages };
}

export async function measurePdf(options, recorded) {
  const reports = await replayedReports(options, recorded);
  say('The two reports as PDF');
  const [one, ten] = [await exportPdf(reports.one), await exportPdf(reports.ten)];
  const row = (name, format, key) => ratioRow(name, format, ten[key], one[key], 11);
  return table(
    ['PDF', `${count(reports.all.length)} tests`, `${count(options.tests)} tests`, 'Ratio', 'Target', 'Result'],
    [
      row('Time of `export --pdf`', duration, 'time'),
      row('File size', megabytes, 'size'),
      row('Pages', count, 'pages'),
      row("Node's peak memory", megabytes, 'node'),
      row('Peak memory with Chromium', megabytes, 'all'),
    ],
  );
}
