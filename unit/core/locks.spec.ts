import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { expect, test } from '@playwright/test';
import { tryLock } from '../../src/store/lock';
import { isRunning, thisProcess } from '../../src/store/process-owner';

async function withProcess(args, use) {
  const child = spawn(process.execPath, ['-e', 'console.log(); process.stdin.resume()', ...args]);
  await once(child.stdout, 'data');
  try {
    use({ pid: child.pid, host: hostname() });
  } finally {
    child.stdin.end();
    await once(child, 'exit');
  }
}

test('A process that started after a lock was written is not its owner', () =>
  withProcess(['test'], (owner) => {
    expect(isRunning(owner, Date.now())).toBe(true);
    expect(isRunning(owner, Date.now() - 600_000)).toBe(false);
  }));

test('A lock whose process id another program now has is taken over', async () => {
  test.skip(process.platform !== 'linux', 'Only Linux says exactly when a process started.');
  const folder = test.info().outputPath('.dossier-spool');
  await withProcess([], (other) => {
    // The second is a lock of Dossier 0.1.
    for (const owner of [{ ...thisProcess(), pid: other.pid }, other]) {
      mkdirSync(folder, { recursive: true });
      writeFileSync(`${folder}/report.html.lock`, JSON.stringify(owner));
      expect(tryLock(test.info().outputPath('report.html'))).toBeDefined();
    }
  });
  expect(isRunning(thisProcess(), 0)).toBe(true);
});
