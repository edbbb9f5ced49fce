import { expect, test } from '../harness';
import { findProgram, projectWith } from './outside';
import { smoke } from './smoke';
import { PLAYWRIGHT } from './versions';

test('the smoke suite holds on Firefox', async () => {
  const executablePath = findProgram('firefox-esr');
  test.skip(!executablePath, 'It needs firefox-esr. On Debian: sudo apt-get install firefox-esr');
  test.setTimeout(400_000);
  const project = await projectWith(`@playwright/test@${PLAYWRIGHT.forFirefox}`);
  const firefox = { browserName: 'firefox', channel: 'moz-firefox', launchOptions: { executablePath } };
  expect(await smoke(project, firefox)).toBe(PLAYWRIGHT.forFirefox);
  expect((await project.report()).test('steps').attempts[0].browser).toBe('firefox');
  await project.close();
});
