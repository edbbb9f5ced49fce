import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { openReport } from '../../src/store/container-reader';
import { readDetail } from '../../src/store/report';
import { INSTALLED, ROOT, SCRATCH } from './install';
import { QUICK_START } from './quick-start';

/** Names a folder with another Playwright, to run the same tests against it. */
const PLAYWRIGHT = process.env.E2E_PLAYWRIGHT_CLI ?? join(ROOT, 'node_modules/@playwright/test/cli.js');
const IMPORTS = "import { about, check, expect, log, matrix, report, rowsFrom, step, test } from 'playwright-dossier';";
const INHERITED =
  /^(PATH|HOME|TMPDIR|TEMP|TMP|LANG|SystemRoot|LOCALAPPDATA|DOSSIER_BROWSER_PATH|PLAYWRIGHT_BROWSERS_PATH)$/i;

/** A small Playwright project in a folder of its own, with Dossier installed. */
export class Project {
  dir = mkdtempSync(join(SCRATCH, 'project-'));
  cli = PLAYWRIGHT;
  node = process.execPath;
  opened = [];

  constructor() {
    this.write({ 'package.json': '{}' });
    this.configure();
  }

  path(name) {
    return join(this.dir, name);
  }

  read(name) {
    return readFileSync(this.path(name), 'utf8');
  }

  list(name, options) {
    return readdirSync(this.path(name), options).sort();
  }

  remove(name) {
    rmSync(this.path(name), { recursive: true });
  }

  has(name) {
    return existsSync(this.path(name));
  }

  /** Writes files. A spec that imports nothing of Playwright or Dossier gets Dossier's imports on its first line. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const bare = /\.spec\.\w+$/.test(name) && !/playwright-dossier|@playwright\/test|\.\/fixtures/.test(content);
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), bare ? IMPORTS + content : content);
    }
    return this;
  }

  /** Writes the config: `options` are the reporter's, and `reporters` run beside it. For functions, write your own. */
  configure({ options = {}, reporters = [], ...config } = {}) {
    const reporter = [['playwright-dossier/reporter', options], ...reporters];
    const marked = (_, value) => (value instanceof RegExp ? `<pattern>${value}` : value);
    const json = JSON.stringify({ workers: 1, reporter, ...config }, marked);
    const source = json.replace(/"<pattern>.*?"/g, (text) => JSON.parse(text).slice('<pattern>'.length));
    return this.write({ 'playwright.config.ts': `export default ${source};` });
  }

  /** What makes Playwright start sooner here. */
  shortcuts() {
    return QUICK_START;
  }

  /** Starts Node here, without our own run's environment. `done` gives `{ exitCode, output, stdout, stderr }`. */
  start(args, env = {}, shell = '') {
    const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => INHERITED.test(name)));
    const node = [this.node, ...args];
    const [command, ...rest] = shell ? ['bash', '-c', `${shell}; exec "$@"`, 'bash', ...node] : node;
    const child = spawn(command, rest, { cwd: this.dir, env: { ...inherited, ...this.shortcuts(), ...env } });
    const seen = { output: '', stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr']) {
      child[stream].setEncoding('utf8').on('data', (text) => {
        seen.output += text;
        seen[stream] += text;
      });
    }
    const done = new Promise((resolve) => child.on('close', (exitCode) => resolve({ exitCode, ...seen })));
    return { child, seen, done };
  }

  startPlaywright(args, env) {
    return this.start([this.cli, ...args], env);
  }

  playwright(args, env) {
    return this.startPlaywright(args, env).done;
  }

  dossier(args, env) {
    return this.start([join(INSTALLED, 'dist/src/cli/main.js'), ...args], env).done;
  }

  /**
   * Runs `playwright test`. With `merged`, as two shards with the blob reporter and then `merge-reports`.
   * `shell` is a bash command to run first, such as a `ulimit`.
   */
  async run({ args = [], env = {}, merged = false, shell = '' } = {}) {
    if (!merged) return this.start([this.cli, 'test', ...args], env, shell).done;
    let exitCode = 0;
    for (const shard of [1, 2]) {
      const blob = { ...env, PLAYWRIGHT_BLOB_OUTPUT_FILE: this.path(`blobs/${shard}.zip`) };
      const result = await this.playwright(['test', `--shard=${shard}/2`, '--reporter=blob', ...args], blob);
      exitCode ||= result.exitCode;
    }
    const merge = await this.playwright(['merge-reports', '--config=playwright.config.ts', 'blobs'], env);
    return { ...merge, exitCode: exitCode || merge.exitCode };
  }

  /** The decoded report, with `test(title)` and `detail(title, attempt = last)`. */
  async report(name = 'dossier-report/report.html') {
    const report = await openReport(this.path(name));
    this.opened.push(report);
    const test = (title) => {
      const found = report.run.tests.find((candidate) => candidate.title === title);
      if (!found) throw new Error(`No test "${title}" among: ${report.run.tests.map((each) => each.title).join(', ')}`);
      return found;
    };
    return { ...report, test, detail: (title, attempt = -1) => readDetail(report, test(title).attempts.at(attempt)) };
  }

  reportUrl(name = 'dossier-report/report.html') {
    return pathToFileURL(this.path(name)).href;
  }

  async close() {
    await Promise.all(this.opened.map((report) => report.close()));
  }
}
