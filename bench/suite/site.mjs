import { fileURLToPath } from 'node:url';
import { serveSite } from './journey.mjs';

const SITE = fileURLToPath(new URL('node_modules/startbootstrap-sb-admin-2', import.meta.url));

/** Adds the fixture `site`: the address of the workload's site. */
export function withSite(test) {
  return test.extend({
    site: [
      async ({}, use) => {
        const site = await serveSite(SITE);
        await use(site.url);
        site.close();
      },
      { scope: 'worker' },
    ],
  });
}
