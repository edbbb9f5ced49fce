// playwright-bdd makes specs from `.feature` files. The report must speak of those files.

import { rerunCommand } from '../../src/read/rerun-command';
import { readDetail } from '../../src/store/report';
import { expect, test } from '../harness';
import { colourAt, entriesOf, outline } from '../harness/shared-run';
import { projectWith } from './outside';
import { BDD } from './versions';

// In German, so that nothing can depend on the words of a step's title.
const FEATURE = `# language: de
Funktionalität: Farben

  Grundlage: Anfang
    Angenommen the page is "red"

  Szenario: Paint
    Wenn the page is "blue"
    Dann the title is "Shop"

  Regel: Rows
    Grundlage:
      Angenommen the page is "lime"

    Szenariogrundriss: Row <colour>
      Wenn the page is "<colour>"
      Beispiele:
        | colour |
        | cyan   |

  Regel: Broken
    Grundlage:
      Angenommen the title is "Start"

    Szenario: Never starts
      Wenn the page is "yellow"
`;

const steps = (mergeTestsFrom) => `import { expect } from '@playwright/test';
import { createBdd, test as bddTest } from 'playwright-bdd';
import { test as dossierTest } from 'playwright-dossier';
import { mergeTests } from '${mergeTestsFrom}';
export const test = mergeTests(bddTest, dossierTest);
const { Before, Given, Then } = createBdd(test);
Before({ name: 'Seed' }, () => {});
Given('the page is {string}', ({ page }, colour) => page.setContent('<body style="background:' + colour + '">'));
Then('the title is {string}', ({ page }, title) => expect(page).toHaveTitle(title, { timeout: 50 }));`;

const CONFIG = `import { defineBddProject } from 'playwright-bdd';
export default {
  workers: 1,
  reporter: 'playwright-dossier/reporter',
  use: { viewport: { width: 200, height: 150 } },
  projects: ['ours', 'theirs'].map((name) => defineBddProject({ name, features: 'features/*.feature', steps: name + '.ts' })),
};`;

const shared = {};
test.describe.configure({ mode: 'default' });
test.beforeAll(async () => {
  test.setTimeout(400_000);
  const project = (await projectWith(BDD)).write({
    'features/colours.feature': FEATURE,
    'ours.ts': steps('playwright-dossier'),
    'theirs.ts': steps('@playwright/test'),
    'playwright.config.ts': CONFIG,
  });
  const generated = await project.start(['node_modules/playwright-bdd/dist/cli/index.js']).done;
  expect(generated.exitCode, generated.output).toBe(0);
  const { output } = await project.run({ args: ['--grep-invert=theirs.*Never starts'] });
  Object.assign(shared, { project, output, report: await project.report() });
});
test.afterAll(() => shared.project?.close());

async function scenario(title, project) {
  const found = shared.report.run.tests.find((each) => each.title === title && each.project === project);
  return { ...found, detail: await readDetail(shared.report, found.attempts[0]) };
}
const file = 'features/colours.feature';

for (const [project, whose] of [
  ['ours', 'Dossier'],
  ['theirs', 'Playwright'],
]) {
  test(`joined by ${whose}'s mergeTests, Background and Scenario steps are listed with their screenshots`, async () => {
    const { detail } = await scenario('Row cyan', project);
    expect(outline(detail.body)).toEqual([
      '1 Angenommen the page is "red": passed',
      '2 Angenommen the page is "lime": passed',
      '3 Wenn the page is "cyan": passed',
    ]);
    expect(outline(detail.setup)).toEqual(['Seed: passed']);
    const screenshots = entriesOf('screenshot', detail.body).filter(({ cause }) => cause === 'step');
    expect(await Promise.all(screenshots.map((each) => colourAt(shared.report, each)))).toEqual([
      'red',
      'lime',
      'cyan',
    ]);
    expect(await colourAt(shared.report, (await scenario('Paint', project)).detail.failures[0].screenshot)).toBe(
      'blue',
    );
  });
}

test('scenarios, steps and failures name the feature file and its line', async () => {
  const paint = await scenario('Paint', 'ours');
  expect([paint, await scenario('Row cyan', 'ours')]).toMatchObject([
    { file, line: 7 },
    { file, line: 19 },
  ]);
  const located = paint.detail.body.filter(({ kind }) => kind === 'step').map(({ location }) => location);
  expect(located).toEqual([5, 8, 9].map((line) => ({ file, line })));
  expect(paint.detail.failures[0].sources).toMatchObject([
    { file: 'ours.ts', line: 9 },
    { file, line: 9, lines: expect.arrayContaining(['    Dann the title is "Shop"']) },
  ]);
  expect(shared.output).toContain(`${file}:7`);
  expect(shared.output).not.toContain('.features-gen');
});

test('a Background that fails has its failure in its step, and nothing in the setup is failed', async () => {
  const { detail, verdict } = await scenario('Never starts', 'ours');
  expect(verdict).toBe('failed');
  expect(outline(detail.body).at(-1)).toBe('2 Angenommen the title is "Start": failed');
  expect(detail.failures).toMatchObject([{ steps: ['Angenommen the title is "Start"'] }]);
  expect(entriesOf('step', detail.setup).filter((step) => step.verdict !== 'passed')).toEqual([]);
});

test('the command that runs a scenario again finds it', async () => {
  const command = rerunCommand(await scenario('Row cyan', 'ours'), shared.report.run);
  const words = command.replaceAll("'", '').split(' ').slice(2);
  const { stdout } = await shared.project.playwright([...words, '--list', '--reporter=list']);
  expect(stdout).toMatch(/Row cyan\s+Total: 1 test/);
});
