// What `dossier init` does to a config and to a tsconfig.json.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from '@playwright/test';
import { planInit } from '../src/init';

const OURS = "['playwright-dossier/reporter']";
const DROP_IN = 'node_modules/playwright-dossier/dist/src/drop-in';
const SPEC = "import { test } from '@playwright/test';";
const MAPPED = `{ "compilerOptions": { "paths": { "@playwright/test": ["./${DROP_IN}"] } } }`;
const SET_UP = `export default { reporter: [${OURS}] };`;

function write(files) {
  const root = test.info().outputPath();
  for (const [name, content] of Object.entries({ [`${DROP_IN}.js`]: '', 'tsconfig.json': '{}', ...files })) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

/** Applies the changes, and checks that a second run would make none. */
async function init(root, folder = '') {
  const changes = await planInit(join(root, folder));
  for (const { path, content } of changes) if (content) writeFileSync(path, content);
  expect((await planInit(join(root, folder))).filter(({ content }) => content)).toEqual([]);
  return {
    changed: changes.filter(({ content }) => content).map(({ path }) => relative(root, path).replaceAll('\\', '/')),
    advice: changes.flatMap(({ advice }) => advice ?? []).join('\n'),
    read: (name, encoding = 'utf8') => readFileSync(join(root, name), encoding),
  };
}

const withConfig = (config) => init(write({ 'playwright.config.ts': config, 'tsconfig.json': MAPPED }));

test('The reporter is added beside the others, and nothing else changes', async () => {
  for (const [before, after] of [
    [
      "export default defineConfig({ reporter: 'html' });",
      `export default defineConfig({ reporter: [['html'], ${OURS}] });`,
    ],
    [
      "export default { reporter: [['list']] } satisfies C;",
      `export default { reporter: [['list'], ${OURS}] } satisfies C;`,
    ],
    [
      'module.exports = { "reporter": "dot" }',
      'module.exports = { "reporter": [["dot"], ["playwright-dossier/reporter"]] }',
    ],
    [
      "const config: C<O> = { ...base, reporter: ci ? 'dot' : undefined };\nexport default config;",
      `const config: C<O> = { ...base, reporter: ci ? [['dot'], ${OURS}] : [${OURS}] };\nexport default config;`,
    ],
    [
      "const reporter: R[] = [['list'], ...more];\nexport default defineConfig<O>(base, { reporter });",
      `const reporter: R[] = [['list'], ...more, ${OURS}];\nexport default defineConfig<O>(base, { reporter });`,
    ],
    [
      "\uFEFFexport default {\r\n\treporter: [\r\n\t\t['list'] // one, two\r\n\t\t// ['dot'],\r\n\t],\r\n};",
      `\uFEFFexport default {\r\n\treporter: [\r\n\t\t['list'], // one, two\r\n\t\t// ['dot'],\r\n\t\t${OURS}\r\n\t],\r\n};`,
    ],
    [
      `export default {\n    // reporter: [${OURS}],\n    testDir: 'é',\n};`,
      `export default {\n    // reporter: [${OURS}],\n    testDir: 'é',\n    reporter: [${OURS}],\n};`,
    ],
  ])
    expect((await withConfig(before)).read('playwright.config.ts')).toBe(after);
});

test('A config in Windows-1252 keeps its bytes', async () => {
  const { read } = await withConfig(Buffer.from("// Größe\nexport default { reporter: 'dot' };", 'latin1'));
  expect(read('playwright.config.ts', 'latin1')).toBe(`// Größe\nexport default { reporter: [['dot'], ${OURS}] };`);
});

test('A config whose reporters could be lost is left alone, with the lines to add', async () => {
  for (const config of [
    'export default { ...base };',
    "export default { reporter: 'dot', ...base };",
    'export default defineConfig(base, { retries: 1 });',
    'export default { reporter: reportersFor(env) };',
    "export default { reporter: ci ? 'dot' : other };",
    "const name = 'dot';\nexport default { reporter: name };",
    "const config = {};\nconfig.reporter = 'dot';\nexport default config;",
    'export default makeConfig({});',
    "export { default } from './shared';",
    'export default { reporter: [',
  ]) {
    const { changed, advice } = await withConfig(config);
    expect([changed, advice], config).toEqual([[], expect.stringContaining(OURS)]);
  }
});

const withTests = (files, folder) =>
  init(write({ 'playwright.config.ts': SET_UP, 'tests/a.spec.ts': SPEC, ...files }), folder);
const pathsIn = (text) => JSON.parse(text).compilerOptions.paths;

test('A tsconfig.json keeps its comments and its own paths', async () => {
  const file = (more) =>
    `{\n\t// Ours\n\t"compilerOptions": {\n\t\t"paths": {\n\t\t\t"~/*": ["./*"],${more}\n\t\t},\n\t},\n}`;
  const { read } = await withTests({ 'tsconfig.json': file('') });
  expect(read('tsconfig.json')).toBe(file(`\n\t\t\t"@playwright/test": ["./${DROP_IN}"],`));
});

test('Inherited paths still lead to the same files', async () => {
  const tsconfig = '{ "extends": ["./config/base", "@team/tsconfig"] }';
  const base = (more) => JSON.stringify({ compilerOptions: { ...more, paths: { '@pages/*': ['../pages/*'] } } });
  const files = { 'tsconfig.json': tsconfig, 'node_modules/@team/tsconfig/tsconfig.json': '{}' };
  const plain = await withTests({ ...files, 'config/base.json': base() });
  expect(pathsIn(plain.read('tsconfig.json'))).toEqual({
    '@pages/*': ['./pages/*'],
    '@playwright/test': [`./${DROP_IN}`],
  });
  const based = await withTests({ ...files, 'config/base.json': base({ baseUrl: '../src' }) });
  expect(pathsIn(based.read('tsconfig.json'))).toEqual({
    '@pages/*': ['../pages/*'],
    '@playwright/test': [`../${DROP_IN}`],
  });
});

test('The file that Playwright reads is the one that is edited', async () => {
  expect((await withTests({ 'tests/tsconfig.json': '{}' })).changed).toEqual(['tests/tsconfig.json']);
  const named = { 'playwright.config.ts': SET_UP.replace('{', "{ tsconfig: './e2e.json',"), 'e2e.json': '{}' };
  expect((await withTests(named)).changed).toEqual(['e2e.json']);
});

test('A wrong mapping is corrected, and a mapping to something else is left alone', async () => {
  const corrected = await withTests({ 'tsconfig.json': MAPPED.replace('dist/src/', '') });
  expect(corrected.read('tsconfig.json')).toBe(MAPPED);
  const { changed, advice } = await withTests({ 'tsconfig.json': MAPPED.replace(DROP_IN, 'own-test') });
  expect([changed, advice]).toEqual([[], expect.stringContaining('to ./own-test already')]);
});

test('JavaScript tests beside a tsconfig.json are told of allowJs', async () => {
  expect((await withTests({ 'tests/b.spec.js': SPEC })).advice).toContain('"allowJs": true');
});

test("In a workspace, the shared tsconfig.json stays, and the fixtures' package is mapped too", async () => {
  const root = write({
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@lib": ["./lib"] } } }',
    'e2e/playwright.config.ts': SET_UP,
    'e2e/package.json': '{ "devDependencies": { "kit": "workspace:*" } }',
    'e2e/a.spec.ts': SPEC,
    'e2e/node_modules/.keep': '',
    'kit/index.ts': SPEC,
  });
  symlinkSync(join(root, 'kit'), join(root, 'e2e/node_modules/kit'), 'junction');
  const { changed, read } = await init(root, 'e2e');
  expect(changed).toEqual(['kit/tsconfig.json', 'e2e/tsconfig.json']);
  expect(JSON.parse(read('kit/tsconfig.json'))).toEqual({
    extends: '../tsconfig.json',
    compilerOptions: { paths: { '@lib': ['../lib'], '@playwright/test': [`../${DROP_IN}`] } },
  });
});

test('A folder without a config is refused', async () => {
  await expect(planInit(write({}))).rejects.toThrow('There is no playwright.config.ts here');
});

test('The peer range lets a prerelease of the next versions of Playwright install', () => {
  const json = (name) => JSON.parse(readFileSync(join(__dirname, '..', name), 'utf8'));
  const minor = Number(json('node_modules/@playwright/test/package.json').version.split('.')[1]);
  // npm accepts a prerelease only if the range names a prerelease of that very version.
  expect(json('package.json').peerDependencies['@playwright/test'].split(' || ')).toContain(`~1.${minor + 8}.0-0`);
});
