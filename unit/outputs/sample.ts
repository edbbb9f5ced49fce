// Runs made by hand, for what a real run would take too long to show.
import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { testVerdict } from '../../src/format/verdict';
import { MemoryBlobs, putJson } from '../../src/store/blobs';
import { summarise } from '../../src/store/summary';

export const OUTCOMES = { blocked: { label: 'Blocked', code: 'B', color: 'purple', countsAs: 'skip' } };

export function failure(message, more = {}) {
  return { kind: 'assertion', message, sources: [], steps: [], ...more };
}

export function attempt(verdict, more = {}) {
  const counts = { checks: { passed: 0, failed: 0, known: 0 }, assertions: { passed: 0, failed: 0 } };
  const summary = summarise({ setup: [], body: [], teardown: [], failures: [] });
  return { verdict, startedAt: 0, duration: 5, worker: 0, detail: '', ...counts, ...summary, ...more };
}

/** `attempts` are verdicts, or whole attempts. */
export function sampleTest(title, attempts = ['passed'], more = {}) {
  const whole = attempts.map((each) => (typeof each === 'string' ? attempt(each) : each));
  const lists = { path: [], tags: [], components: [], links: [], parameters: [], properties: [], annotations: [] };
  const verdict = testVerdict(
    whole.map((each) => each.verdict),
    OUTCOMES,
  );
  const place = { file: 'a.spec.ts', line: 1, project: '', repeat: 0 };
  return { id: title, title, declaredTitle: title, ...place, ...lists, verdict, attempts: whole, ...more };
}

/** A run that starts at `at`, with its attempts one after another. */
export function sampleRun(tests, { at = 1_000, ...more } = {}) {
  for (const [index, each] of tests.flatMap((test) => test.attempts).entries()) each.startedAt = at + index;
  const verdict = tests.some((test) => test.verdict === 'failed') ? 'failed' : 'passed';
  const facts = { formatVersion: 1, id: `run-${at}`, title: 'Shop', verdict, startedAt: at, duration: 100 };
  return { ...facts, metadata: [], errors: [], notes: [], outcomes: OUTCOMES, tests, ...more };
}

/** `detailOf(test)` gives parts of the detail of each attempt. */
export async function sampleReport(run, detailOf = () => ({}), folder = '.', blobs = new MemoryBlobs()) {
  for (const test of run.tests) {
    const detail = { setup: [], body: [], teardown: [], failures: [], ...detailOf(test) };
    for (const each of test.attempts) Object.assign(each, summarise(detail), { detail: await putJson(blobs, detail) });
  }
  return { run, blobs, folder };
}

/** The files in and below a folder, relative to it. */
export function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll('\\', '/'))
    .sort();
}
