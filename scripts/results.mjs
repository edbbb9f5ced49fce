// Runs Playwright and reads how it went from Playwright's own json reporter, so that no count rests on Dossier.
import { existsSync, mkdirSync, readFileSync, unlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT, run } from './setup.mjs';

function testsOf({ specs = [], suites = [] }) {
  const own = specs.flatMap(({ title, tags, tests }) => tests.map(({ status }) => ({ title, tags, status })));
  return [...own, ...suites.flatMap(testsOf)];
}

/** Runs a `playwright test` command. Returns its exit code, tests as `{ title, tags, status }`, and other errors. */
export function runWithResults(command, args, { cwd = ROOT, env } = {}) {
  const file = join(ROOT, `.tmp/results-${process.pid}.json`);
  mkdirSync(dirname(file), { recursive: true });
  const exitCode = run(command, [...args, '--add-reporter=json'], {
    cwd,
    env: { ...process.env, ...env, PLAYWRIGHT_JSON_OUTPUT_FILE: file },
  });
  const results = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
  if (existsSync(file)) unlinkSync(file);
  return { exitCode, tests: testsOf(results), errors: results.errors ?? [] };
}
