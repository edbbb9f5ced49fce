// Type-checks the ```ts blocks of README.md and docs/ against the built package. A block may be a fragment:
// - what the package exports, and the usual fixtures, need no import;
// - a name or a module that it does not define, such as `shop` or './fixtures', is taken on trust;
// - one that opens with `key:` is read as the inside of the config (`use:`, `reporter:`) or of the reporter's options;
// - one that is fenced as ```ts unchecked is passed over.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as dossier from '../../src';
import { expect, test } from '../harness';
import { ROOT } from '../harness/install';
import { typeErrors } from './compiler';

const CONFIG_KEY = /^(reporter|use|projects|retries|workers|expect|webServer|testDir|timeout)$/;
const UNKNOWN_NAME = [2304, 2552, 18004];
const UNKNOWN_MODULE = [2307, 2882];
// `request` is the fixture in a fragment.
const EXPORTS = Object.keys(dossier).filter((name) => name !== 'request' && name !== 'default');

const GLOBALS = `import type * as Dossier from 'playwright-dossier';
declare global {
  ${EXPORTS.map((name) => `const ${name}: typeof Dossier.${name};`).join('\n')}
  type DossierOptions = Dossier.DossierOptions;
  type ReporterOptions = Dossier.ReporterOptions;
  type Page = Dossier.Page;
  const driver: Dossier.Driver, page: Page, request: Dossier.APIRequestContext, testInfo: Dossier.TestInfo;
  let reporterOptions: ReporterOptions;
}`;

function asModule(block) {
  // Playwright's config takes any options for a reporter. An assignment holds them to ours.
  const code = block.replace(/(['"]playwright-dossier\/reporter['"],\s*)\{/g, '$1reporterOptions = {');
  const key = /^(?:\s*\/\/.*\n)*\s*(\w+): /.exec(code)?.[1];
  if (!key) return code;
  return CONFIG_KEY.test(key) ? `defineConfig<DossierOptions>({ ${code} });` : `reporterOptions = { ${code} };`;
}

function isTakenOnTrust({ code, message }) {
  if (UNKNOWN_MODULE.includes(code)) return !message.includes("'playwright-dossier");
  return UNKNOWN_NAME.includes(code) && !EXPORTS.includes(/Did you mean '(\w+)'/.exec(message)?.[1]);
}

/** Each block becomes a file with its code on the same lines as in the page. Gives `page:line: message` for each error. */
async function mistakesIn(pages, project) {
  for (const [name, text] of Object.entries(pages)) {
    for (const { 1: block, index } of text.matchAll(/^ *```(?:ts|typescript)\r?\n(.*?)^ *```/gms)) {
      const above = '\n'.repeat(text.slice(0, index).split('\n').length);
      project.write({ [`${name}.${index}.ts`]: `export {};${above}${asModule(block)}` });
    }
  }
  const errors = await typeErrors(project.write({ 'globals.d.ts': GLOBALS }), { noImplicitAny: false });
  return errors
    .filter((error) => !isTakenOnTrust(error))
    .map(({ file, line, message }) => `${file.replace(/\.\d+\.ts$/, '')}:${line}: ${message}`);
}

function readPages() {
  const docs = readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`);
  const names = [...readdirSync(ROOT), ...docs].filter((name) => name.endsWith('.md'));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(ROOT, name), 'utf8')]));
}

test('the examples in the README and the docs fit the types', async ({ project }) => {
  expect(await mistakesIn(readPages(), project)).toEqual([]);
});

test('a wrong example is found at its line', async ({ project }) => {
  const blocks = [
    'await check.equal(await shop.total(), 42);',
    'await check.equals(1, 1);',
    "rowFrom('users.csv');",
    "reporter: [['playwright-dossier/reporter', { titel: 'Shop' }]],",
    "images: 'tiny',",
    "import { check } from 'playwright-dossier/checks';",
  ];
  const page = blocks.map((block) => `\`\`\`ts\n${block}\n\`\`\`\n`).join('');
  const mistakes = await mistakesIn({ 'a.md': page }, project);
  expect(mistakes.map((mistake) => mistake.split(': ')[0]).sort()).toEqual(
    [5, 8, 11, 14, 17].map((line) => `a.md:${line}`).sort(),
  );
});

/** GitHub's address of each heading. */
function anchorsIn(text) {
  const headings = [...text.replace(/^```.*?^```/gms, '').matchAll(/^#+ (.+)/gm)];
  return headings.map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test('each link between the pages leads to a file and a heading', () => {
  const broken = Object.entries(readPages()).flatMap(([name, text]) =>
    [...text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, file, anchor]) => {
      const path = file ? join(ROOT, dirname(name), file) : join(ROOT, name);
      const isFound = existsSync(path) && (!anchor || anchorsIn(readFileSync(path, 'utf8')).includes(anchor));
      return isFound ? [] : `${name}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});
