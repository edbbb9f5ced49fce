import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../harness';
import { ROOT } from '../harness/install';
import { typeErrors } from './compiler';

test('the public types infer rows, fixtures and results, and refuse mistakes', async ({ project }) => {
  cpSync(join(__dirname, 'public-types.ts'), project.path('public-types.ts'));
  expect(await typeErrors(project)).toEqual([]);
});

test("the demo's suite has no type error", async ({ project }) => {
  for (const name of ['tests', 'playwright.config.ts']) {
    cpSync(join(ROOT, 'examples', name), project.path(name), { recursive: true });
  }
  expect(await typeErrors(project)).toEqual([]);
});
