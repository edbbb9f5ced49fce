// The workload without a browser: a plain Playwright suite that attaches screenshots taken earlier.
import { setTimeout as sleep } from 'node:timers/promises';
import { test } from '@playwright/test';
import { journey } from './journey.mjs';
import { SETTINGS } from './settings.mjs';

const { replayed, pause } = SETTINGS;

for (const [n, files] of replayed.entries()) {
  test(`Journey ${n}`, async ({}, info) => {
    for (const [index, [title]] of journey(n).entries()) {
      await test.step(title, async () => {
        if (pause) await sleep(pause);
        await info.attach(title, { path: files[index], contentType: 'image/png' });
      });
    }
  });
}
