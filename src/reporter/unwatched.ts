// Playwright ignores a wrong `paths` line without a word, and the report then has no screenshots. This says so.
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { TestCase, TestStep } from '@playwright/test/reporter';
import { ifPossible } from '../format/if-possible';
import { tsconfigsFrom } from '../init/tsconfigs';

export const UNWATCHED_NOTE =
  "Some tests have no screenshots of steps and no requests, because they did not get Dossier's `test`. The mapping in " +
  'tsconfig.json is wrong, or does not hold for the file that imports @playwright/test, such as one in another ' +
  'package. Run `npx playwright-dossier init`. If `test` comes from node_modules, pass it through `mergeTests` once.';

/** For an attempt without records. A suite that has no mapping uses only the reporter, on purpose. */
export function missesFixtures({ location }: TestCase, steps: TestStep[]): boolean {
  // A worker that died before the teardown may have had no time to write its records.
  const phases = steps.filter(({ category, parent }) => category === 'hook' && !parent);
  if (phases.length < 2 || !steps.some(({ category }) => category === 'pw:api')) return false;
  const mentionsDossier = (path: string) =>
    /dossier.*drop-?in/i.test(ifPossible(() => readFileSync(path, 'utf8')) ?? '');
  return tsconfigsFrom(dirname(location.file)).some(mentionsDossier);
}
