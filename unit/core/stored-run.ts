import { join } from 'node:path';
import { Masker } from '../../src/secrets/masker';
import { Spool } from '../../src/store/spool/spool';

export const VERDICTS = ['passed', 'failed', 'passed', 'error', 'passed'];
export const SECRET = 'declared-late';

/** A spool in `folder` with one attempt for each of `VERDICTS`. Each logs `SECRET`, which is declared after them. */
export async function spoolIn(folder) {
  const lists = { metadata: [], errors: [], notes: [], tests: [] };
  const run = {
    formatVersion: 1,
    id: 'run',
    title: 'Run',
    verdict: 'interrupted',
    startedAt: 1,
    duration: 0,
    outcomes: {},
  };
  const spool = new Spool(join(folder, 'report.html'), { ...run, ...lists }, new Masker());
  const declared = (index) => ({
    ...{
      id: `t${index}`,
      title: `Test ${index}`,
      declaredTitle: '',
      file: 'a.spec.ts',
      line: 1,
      project: '',
      repeat: 0,
    },
    ...{ path: [], tags: [], components: [], links: [], parameters: [], properties: [], annotations: [] },
    ...{ verdict: 'not-run', attempts: [] },
  });
  spool.add({ type: 'planned', tests: VERDICTS.map((_, index) => declared(index)) });
  for (const [index, verdict] of VERDICTS.entries()) {
    const blob = await spool.blobs.put(Buffer.from(`${index} ${SECRET}\n`.repeat(20)), 'text/plain');
    const body = [
      { type: 'log', at: 0, level: 'info', message: `${index} ${SECRET}` },
      { type: 'attachment', at: 0, name: 'notes', contentType: 'text/plain', size: 1, blob },
    ];
    const tally = { passed: 0, failed: 0, known: 0 };
    const facts = { verdict, startedAt: 1, duration: 1, worker: 0, checks: tally, assertions: tally };
    await spool.addAttempt(declared(index), facts, { setup: [], body, teardown: [], failures: [] }, {}, 0);
  }
  spool.masker.add(SECRET);
  return spool;
}
