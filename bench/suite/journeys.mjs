import { fileURLToPath } from 'node:url';
import { journey, serveSite } from './journey.mjs';
import { SETTINGS } from './settings.mjs';

const SITE = fileURLToPath(new URL('node_modules/startbootstrap-sb-admin-2', import.meta.url));

/** Declares the workload. `atStepEnd(page, title)` is all that differs between contenders. */
export function declareJourneys(test, atStepEnd) {
  const withSite = test.extend({
    site: [
      async ({}, use) => {
        const site = await serveSite(SITE);
        await use(site.url);
        site.close();
      },
      { scope: 'worker' },
    ],
  });
  const { first = 0, tests } = SETTINGS;
  for (let n = first; n < first + tests; n++) {
    withSite(`Journey ${n}`, async ({ page, site }) => {
      for (const [title, action] of journey(n, site)) {
        await test.step(title, async () => {
          await action(page);
          await atStepEnd?.(page, title);
        });
      }
    });
  }
}
