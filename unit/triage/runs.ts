// Small runs for the tests of triage. Failures go through the real parser.
import { parseFailure } from '../../src/failure/parse';
import type { Run } from '../../src/format/run';
import { MemoryBlobs } from '../../src/store/blobs';
import { addTriage } from '../../src/triage';

export function failure(message: string, more = {}) {
  const kind = /^expect\(/.test(message) ? 'assertion' : 'error';
  return parseFailure({ kind, message, sources: [], steps: [], ...more });
}

/** It failed if it has failures. */
export function aTest(title: string, failures = [], more = {}) {
  const verdict = more.verdict ?? (failures.length > 0 ? 'failed' : 'passed');
  const attempts = [{ verdict, failures, failureCount: failures.length, startedAt: 0, duration: 1, worker: 0 }];
  const place = { file: 'shop.spec.ts', line: 1, path: [], project: '', repeat: 0 };
  return { id: title, title, declaredTitle: title, ...place, annotations: [], verdict, attempts, ...more };
}

export function aRun(tests, more = {}): Run {
  const verdict = tests.some((test) => test.verdict === 'failed') ? 'failed' : 'passed';
  return { verdict, startedAt: 0, metadata: [], errors: [], notes: [], outcomes: {}, tests, ...more };
}

/** No attempt has a detail, so the index stands in. */
export async function triaged(run: Run, now?: number): Promise<Run> {
  await addTriage({ run, blobs: new MemoryBlobs() }, now);
  return run;
}
