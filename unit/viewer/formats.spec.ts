import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { formatText } from '../../report-template/test/formats';
import { rerunCommand } from '../../src/read/rerun-command';
import { decodeText } from '../../src/text/decode-text';

const SEEDED = { seed: 4, numRuns: 150 };

test('JSON is laid out as JSON.stringify would', () => {
  fc.assert(
    fc.property(fc.jsonValue(), (value) => {
      expect(formatText(JSON.stringify(value), 'application/json')).toBe(JSON.stringify(value, null, 2));
    }),
    SEEDED,
  );
});

test('Laying out any text as any type changes nothing but white space', () => {
  const parts = [
    '<a>',
    '</a>',
    '<b x="1>2"/>',
    '<!--',
    '-->',
    '<![CDATA[',
    ']]>',
    '<',
    '>',
    '"',
    ' ',
    'x',
    '{',
    '}',
    '1',
  ];
  const texts = fc.string({ unit: fc.constantFrom(...parts) });
  fc.assert(
    fc.property(texts, fc.constantFrom('text/xml', 'application/problem+json', 'text/plain'), (text, type) => {
      expect(formatText(text, type).replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
    }),
    SEEDED,
  );
});

test('Text is read in the encoding that it declares', () => {
  expect(decodeText(Buffer.from('\ufeffé', 'utf16le'), 'text/plain')).toBe('é');
  expect(decodeText(Buffer.from([0xe9]), 'text/plain; charset=iso-8859-1')).toBe('é');
  expect(decodeText(Buffer.from('é'), 'text/plain; charset=nonsense')).toBe('é');
});

test('Text that declares no encoding is read as rowsFrom would read it', () => {
  const western = Buffer.from('Gr\xf6\xdfe;9 \x80', 'latin1');
  expect(decodeText(western, 'text/csv')).toBe('Größe;9 €');
  expect(decodeText(western, 'text/csv; charset=utf-8')).toBe('Größe;9 €');
  expect(decodeText(Buffer.from('Größe', 'utf16le'), 'text/csv')).toBe('Größe');
  expect(decodeText(Buffer.concat([Buffer.from('Größe'), Buffer.of(0xff)]), 'text/csv')).toBe('Größe\ufffd');
});

const LISTS = { path: [], tags: [], components: [], parameters: [], properties: [], annotations: [] };
const row = (title) => ({ title, declaredTitle: title, file: '../a[1].ts', line: 3, verdict: 'failed', ...LISTS });
const runOf = (test, metadata = []) => ({
  title: 'Run',
  startedAt: 0,
  tests: [test, row('other')],
  metadata,
  outcomes: {},
});

test('On Windows the rerun command holds nothing that a shell would expand', () => {
  const test = row('100% of "$HOME"');
  expect(rerunCommand(test, runOf(test, [{ name: 'System', value: 'Windows_NT 10' }]))).toBe(
    'npx playwright test "a\\[1\\].ts:3" "--grep= 100. of ..HOME.( @|$)"',
  );
});

test("The rerun command names a config that is not Playwright's default", () => {
  const commandAfter = (value) => rerunCommand(row('a'), runOf(row('a'), [{ name: 'Command', value }]));
  for (const flag of ['-c e2e/smoke.config.ts', '--config=smoke.config.ts', '--config "my tests/smoke.config.ts"'])
    expect(commandAfter(`playwright test ${flag} a.spec.ts`)).toContain(' --config=smoke.config.ts ');
  for (const rest of ['test -c e2e a.spec.ts', 'test -c playwright.config.ts', 'merge-reports -c merge.config.ts'])
    expect(commandAfter(`playwright ${rest}`)).not.toContain('--config');
});
