import { expect, test } from '@playwright/test';

/** Sets up on a pretended machine, and gives the outcome with the commands that ran. */
async function provide({ downloads = false, installs = false, found, ...machine }) {
  const { provideBrowser } = await import('../../scripts/browser.mjs');
  const ran = [];
  const command = (name, works) => (action) => ran.push(`${name} ${action}`) && works;
  const result = provideBrowser({
    hasApt: true,
    hasBuild: () => false,
    find: () => found ?? (installs && ran.includes('apt install') ? '/usr/bin/shell' : undefined),
    playwright: command('playwright', downloads),
    apt: command('apt', installs),
    say: () => {},
    ...machine,
  });
  return { ...result, ran };
}

test("the browser is Playwright's build, then one on the machine, then the download, then Debian's", async () => {
  const everything = { hasBuild: () => true, found: '/chrome', downloads: true, installs: true, isRoot: true };
  expect(await provide({ ...everything, named: '/mine' })).toEqual({ path: '/mine', ran: [] });
  expect(await provide(everything)).toEqual({ ran: [] });
  expect(await provide({ ...everything, hasBuild: () => false })).toEqual({ path: '/chrome', ran: [] });
  expect(await provide({ downloads: true, installs: true })).toEqual({ ran: ['playwright install'] });
  expect(await provide({ installs: true, isRoot: true })).toEqual({
    path: '/usr/bin/shell',
    ran: ['playwright install', 'apt update', 'apt install'],
  });
});

test('without root, or where every way fails, the command to run is printed', async () => {
  const problem = expect.stringContaining('sudo apt-get install chromium-headless-shell');
  expect(await provide({ installs: true })).toEqual({ problem, ran: ['playwright install'] });
  expect(await provide({ isRoot: true })).toMatchObject({ problem });
  expect((await provide({ hasApt: false })).problem).toMatch(
    /Run\n {2}npx playwright install --with-deps chromium\nor set/,
  );
});
