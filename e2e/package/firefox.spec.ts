import { expect, test } from '../harness';
import { findProgram, projectWith } from './outside';
import { smoke } from './smoke';

/** Later versions send a command that Debian's Firefox does not have. */
const PLAYWRIGHT = '1.60.0';

test('the smoke suite holds on Firefox', async () => {
  const executablePath = findProgram('firefox-esr');
  test.skip(!executablePath, 'It needs firefox-esr. On Debian: sudo apt-get install firefox-esr');
  test.setTimeout(400_000);
  const project = await projectWith(`@playwright/test@${PLAYWRIGHT}`);
  const firefox = { browserName: 'firefox', channel: 'moz-firefox', launchOptions: { executablePath } };
  expect(await smoke(project, firefox)).toBe(PLAYWRIGHT);
  expect((await project.report()).test('steps').attempts[0].browser).toBe('firefox');
  await project.close();
});
