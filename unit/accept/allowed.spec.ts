// What a report that somebody has crafted can write into a project.
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from '@playwright/test';
import { acceptSnapshots } from '../../src/accept';
import { placesOf } from '../../src/accept/project';
import { MemoryBlobs, putJson } from '../../src/store/blobs';

const DEFAULT = '{snapshotDir}/{testFileDir}/{testFileName}-snapshots/{arg}{-projectName}{-snapshotSuffix}{ext}';
const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);
const HOME = 'tests/a.spec.ts-snapshots';
const sha256Of = (bytes) => createHash('sha256').update(bytes).digest('hex');
const inProject = (name = '') => join(test.info().outputPath('project'), name);

function write(name, content = 'mine') {
  mkdirSync(dirname(inProject(name)), { recursive: true });
  writeFileSync(inProject(name), content);
}

/** The report knows the file's true hash, or that it is missing. Gives the reason of the refusal, or what was done. */
async function accept(
  baselinePath,
  { template = DEFAULT, testDir = 'tests', content = Buffer.from('theirs'), ...claims } = {},
) {
  write('playwright.config.ts');
  const [root, path, blobs] = [inProject(), inProject(baselinePath), new MemoryBlobs()];
  const before = existsSync(path) ? readFileSync(path) : undefined;
  const old = before && { contentType: 'text/plain', sha256: sha256Of(before), ...claims.old };
  const wanted = { blob: await blobs.put(content, 'text/plain'), sha256: sha256Of(content), ...claims.wanted };
  const attempts = [{ detail: await putJson(blobs, { snapshots: [{ name: 'a', baselinePath, old, wanted }] }) }];
  const folders = { testDir: inProject(testDir), snapshotDir: inProject(testDir) };
  const places = placesOf(template, folders, root, root);
  const project = { root, configFolder: root, configFile: inProject('playwright.config.ts'), places };
  for await (const { result, reason } of acceptSnapshots(
    { blobs },
    [{ test: { attempts }, number: 1 }],
    project,
    false,
  )) {
    expect(existsSync(path) ? readFileSync(path) : undefined).toEqual(reason ? before : content);
    return reason ?? result;
  }
}

test('a baseline is written wherever the template can put one', async () => {
  const cases = [
    [DEFAULT, `${HOME}/total-chromium-win32.txt`],
    [DEFAULT, 'tests/shop/é ü.test.mjs-snapshots/flow/order-darwin.json'],
    ['{testDir}/__screenshots__{/projectName}/{testFilePath}/{arg}{ext}', 'tests/__screenshots__/a.spec.ts/b.txt'],
    ['{testDir}/{testFileDir}/../golden/{arg}{ext}', 'golden/a.txt'],
    ['.snapshots/{testName}/{arg}{ext}', '.snapshots/pays/a.txt'],
    ['{testDir}/{testFileName}-{arg}{ext}', 'tests/a.spec.ts-b.txt'],
    ['{testDir}/{arg}{ext}', 'tests/menu.aria.yml'],
  ];
  for (const [template, path] of cases) expect(await accept(path, { template }), path).toBe('created');
  expect(await accept('tests/a.png', { template: '{testDir}/{arg}{ext}', content: PNG })).toBe('created');
});

test('no other file is created or replaced, even with the loosest template', async () => {
  const paths = `package.json src/app.ts tests/a.spec.ts other.config.json .env .npmrc .git/config .git/hooks/pre-commit
    .github/workflows/ci.yml .gitlab-ci.yml .vscode/tasks.json node_modules/a/data.json azure-pipelines.yml index.html
    README.md run.sh Makefile bin/start data/users.json ../outside.txt ${HOME}/../../notes.txt ${HOME}/b.spec.ts
    ${HOME}/package.json ${HOME}/tsconfig.json ${HOME}/.gitattributes ${HOME}/.idea/a.xml ${HOME}/node_modules/a.txt
    ${HOME}/a.BAT ${HOME}/a.js. ${HOME}/a.js:b.txt ${HOME}/..\\..\\a.txt ${HOME}/GIT~1/a.txt`.split(/\s+/);
  for (const exists of [false, true]) {
    for (const path of paths) {
      if (exists) write(path);
      for (const template of [DEFAULT, '{arg}{ext}', '{testDir}/{testFileDir}/{projectName}/{arg}{ext}'])
        expect(await accept(path, { template, testDir: '' }), `${path} with ${template}`).toMatch(/\.$/);
    }
  }
  expect(await accept('public/logo.png', { content: PNG })).toContain('keeps no baselines at this path');
  expect(await accept(inProject(`${HOME}/a.txt`))).toBe('The path is outside the project.');
  expect(await accept('../golden/a.txt', { template: '../golden/{arg}{ext}' })).toBe(
    'The path is outside the project.',
  );
});

test('a link is not followed, and an executable file is not replaced', async () => {
  test.skip(process.platform === 'win32');
  write('../elsewhere/a.txt');
  write(`${HOME}/tool.txt`);
  chmodSync(inProject(`${HOME}/tool.txt`), 0o755);
  symlinkSync(inProject('../elsewhere'), inProject(`${HOME}/folder`));
  symlinkSync(inProject('../elsewhere/a.txt'), inProject(`${HOME}/file.txt`));
  symlinkSync(inProject('../elsewhere/none.txt'), inProject(`${HOME}/dangling.txt`));
  for (const name of ['folder/a.txt', 'folder/new/b.txt', 'file.txt', 'dangling.txt'])
    expect(await accept(`${HOME}/${name}`), name).toContain('is a symbolic link');
  expect(await accept(`${HOME}/tool.txt`)).toBe('The file is executable.');
});

test('the content must be what its name and its hash say', async () => {
  expect(await accept(`${HOME}/a.png`)).toBe('The content is not a .png picture.');
  expect(await accept(`${HOME}/a.png`, { content: PNG.subarray(0, 20) })).toBe('The content is not a .png picture.');
  expect(await accept(`${HOME}/a.jpg`, { content: PNG })).toBe('The content is not a .jpg picture.');
  expect(await accept(`${HOME}/a.txt`, { wanted: { sha256: sha256Of('other') } })).toContain('was altered');
});

test('a text that git checked out with other line ends has not changed', async () => {
  write(`${HOME}/a.txt`, 'one\r\ntwo\r\n');
  expect(await accept(`${HOME}/a.txt`, { old: { sha256: sha256Of('one\nthree\n') } })).toContain('has changed');
  expect(await accept(`${HOME}/a.txt`, { old: { sha256: sha256Of('one\ntwo\n') } })).toBe('replaced');
});
