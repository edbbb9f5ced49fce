import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '../harness';
import { ROOT } from '../harness/install';
import { Consumer, newFolder, snapshot } from './outside';
import { smoke } from './smoke';
import { PLAYWRIGHT } from './versions';

const readJson = (name) => JSON.parse(readFileSync(join(ROOT, name), 'utf8'));

test('installed from a git URL, the smoke suite holds on the oldest supported Playwright', async () => {
  test.setTimeout(600_000);
  const { oldest } = PLAYWRIGHT;
  const folder = newFolder();
  try {
    const project = new Consumer(join(folder, 'home'));
    await project.install(`git+${pathToFileURL(await snapshot(folder))}`, `@playwright/test@${oldest}`);
    expect(await smoke(project)).toBe(oldest);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
});

test('the lock file names no registry, so that it works with any', () => {
  const packages = Object.entries(readJson('package-lock.json').packages);
  expect(packages.filter(([, { resolved }]) => resolved)).toEqual([]);
});
