// A suite adopts Dossier by mapping `@playwright/test` in its tsconfig.json, and edits no spec.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../harness';
import { ROOT } from '../harness/install';
import { colourAt, entriesOf, verdicts } from '../harness/shared-run';
import { DROP_IN, SUITES } from './existing-suite';

async function colourOfStep(report, testTitle, stepTitle) {
  const screenshots = entriesOf('screenshot', await report.detail(testTitle));
  const found = screenshots.find(({ title, cause }) => title === stepTitle && cause === 'step');
  return found && colourAt(report, found);
}

for (const [name, files] of Object.entries(SUITES)) {
  test(`a suite in ${name} gets its screenshots, and still compiles`, async ({ project }) => {
    project.remove('playwright.config.ts');
    const { exitCode, output } = await project.write(files).run();
    expect(exitCode, output).toBe(0);
    const report = await project.report();
    expect(verdicts(report)).toEqual(['default import: passed', 'steps: passed', "a package's own test: passed"]);
    expect(await colourOfStep(report, 'default import', 'Cyan')).toBe('cyan');
    expect(await colourOfStep(report, 'steps', 'Lime')).toBe('lime');
    expect(report.test('steps')).toMatchObject({ file: expect.stringMatching(/^tests\/shop\.spec/) });

    if (!project.has('tsconfig.json')) return;
    const types = await project.start([join(ROOT, 'node_modules/typescript/bin/tsc')]).done;
    expect(types).toMatchObject({ exitCode: 0, output: '' });
  });
}

test('the mapped module has every export of Playwright and no other, for import and for require', async ({
  project,
}) => {
  const script = `import { createRequire } from 'node:module';
    const require = createRequire(process.cwd() + '/');
    const load = async (name) => ({ imported: Object.keys(await import(name)), required: Object.keys(require(name)) });
    const ours = await import('${DROP_IN}.js');
    const empty = Object.keys(await import('@playwright/test')).filter((name) => !ours[name]);
    console.log(JSON.stringify([await load('${DROP_IN}.js'), await load('@playwright/test'), empty]));`;
  const [ours, theirs, empty] = JSON.parse(
    (await project.start(['--input-type=module', '--eval', script]).done).stdout,
  );
  expect(empty).toEqual([]);
  expect(ours.required).toEqual(expect.arrayContaining(theirs.required));
  expect(ours.required.filter((name) => !theirs.required.includes(name))).toEqual(['each']);
  expect(ours.imported.filter((name) => /^(step|check|log|report|about)$/.test(name))).toEqual([]);
});

test('the README gives the mapping that is tested here', () => {
  expect(readFileSync(join(ROOT, 'README.md'), 'utf8')).toContain(`"@playwright/test": ["${DROP_IN.slice(1)}"]`);
});
