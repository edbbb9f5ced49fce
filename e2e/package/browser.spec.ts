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

test('Firefox and ffmpeg come from Debian for root, and otherwise the set-up says which tests are skipped', async () => {
  const { provideTestPrograms } = await import('../../scripts/browser.mjs');
  const setUp = ({ has = [], offered = ['firefox-esr', 'ffmpeg'], ...machine }) => {
    const ran = [];
    const said = [];
    const apt = (...args) => ran.push(args.at(-1));
    const hasProgram = (name) =>
      !['firefox-esr', 'ffmpeg'].includes(name) || has.includes(name) || (ran.includes(name) && offered.includes(name));
    provideTestPrograms({ isRoot: true, hasApt: true, hasProgram, apt, say: (text) => said.push(text), ...machine });
    return { ran, skipped: said.find((text) => text.includes('skipped')) };
  };
  expect(setUp({ has: ['firefox-esr', 'ffmpeg'] })).toEqual({ ran: [] });
  expect(setUp({ has: ['ffmpeg'] })).toEqual({ ran: ['update', 'firefox-esr'] });
  expect(setUp({ offered: ['ffmpeg'] })).toEqual({
    ran: ['update', 'firefox-esr', 'ffmpeg'],
    skipped: 'The tests that need firefox-esr will be skipped. To run them: sudo apt-get install firefox-esr',
  });
  expect(setUp({ isRoot: false })).toEqual({ ran: [], skipped: expect.stringContaining('install firefox-esr ffmpeg') });
  expect(setUp({ hasApt: false }).skipped).toBe('The tests that need firefox-esr or ffmpeg will be skipped.');
});
