import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../harness';
import { ROOT } from '../harness/install';
import { typeErrors } from './compiler';

test('the public types infer rows, fixtures and results, suit helpers typed for Playwright, and refuse mistakes', async ({
  project,
}) => {
  for (const name of ['exactly.ts', 'public-types.ts', 'own-fixture-types.ts']) {
    cpSync(join(__dirname, name), project.path(name));
  }
  expect(await typeErrors(project)).toEqual([]);
});

test("the demo's suite has no type error", async ({ project }) => {
  for (const name of ['tests', 'playwright.config.ts']) {
    cpSync(join(ROOT, 'examples', name), project.path(name), { recursive: true });
  }
  expect(await typeErrors(project)).toEqual([]);
});
