import { journey } from './journey.mjs';
import { SETTINGS } from './settings.mjs';
import { withSite } from './site.mjs';

/** Declares the workload. `atStepEnd(page, title)` is all that differs between contenders. */
export function declareJourneys(base, atStepEnd) {
  const test = withSite(base);
  const { first = 0, tests } = SETTINGS;
  for (let n = first; n < first + tests; n++) {
    test(`Journey ${n}`, async ({ page, site }) => {
      for (const [title, action] of journey(n, site)) {
        await test.step(title, async () => {
          await action(page);
          await atStepEnd?.(page, title);
        });
      }
    });
  }
}
