import { expect, test } from '@playwright/test';
import sharp from 'sharp';
import { plainEdition } from '../../src/outputs/static/edition';
import { resolveDetail } from '../../src/read/resolve';
import { shorten as shortenResolved } from '../../src/read/shorten';
import { putJson } from '../../src/store/blobs';
import { LARGEST_SHIFT } from '../../src/store/frames/palette';
import { Drawing, StoredPictures } from '../codec/pictures';
import { attempt, failure, sampleTest } from './sample';

const step = (title, entries = [], more = {}) => ({
  ...{ type: 'step', kind: 'step', at: 0, duration: 1, verdict: 'passed', title, entries },
  ...more,
});
const check = (title, more = {}) => ({ type: 'check', at: 0, verdict: 'passed', title, ...more });
const shot = (title, picture = { frame: title }) => ({ type: 'screenshot', at: 0, cause: 'step', title, picture });
const detailOf = (body, more = {}) => ({ setup: [], body, teardown: [], failures: [], ...more });

async function editionOf(detail, { blobs } = new StoredPictures(), title = 'a') {
  const tests = [sampleTest(title, [attempt('passed', { detail: await putJson(blobs, detail) })])];
  const about = { title, verdict: 'passed', startedAt: 0, duration: 1, outcomes: {} };
  const run = { ...about, metadata: [], errors: [], notes: [], tests };
  const files = {};
  for await (const { name, content } of plainEdition({ run, blobs })) files[name] = content;
  return files;
}

test("The zip's edition keeps thin lines on a photo, and says that the picture is stored with loss", async () => {
  const lines = [
    [0, 100, 384, 1],
    [150, 0, 1, 240],
  ];
  const drawing = new Drawing(384, 240).photograph([0, 0, 384, 240], 1);
  for (const line of lines) drawing.fill(line, [220, 53, 69]);
  const stored = new StoredPictures();
  const picture = await stored.add(drawing);
  const files = await editionOf(detailOf([shot('Photo', picture)]), stored);
  const shown = await Drawing.of(sharp(files['pictures/1.webp']));
  for (const line of lines) expect(drawing.distanceTo(shown, line)).toBeLessThanOrEqual(LARGEST_SHIFT);
  expect(shown.distanceTo(await stored.read(picture))).toBe(0);
  expect(files['test-1.html']).toContain('Stored with loss');
});

test('Each step is followed by its checks with their values and by its picture, before the next step', async () => {
  const stored = new StoredPictures();
  const stepOf = async (name, value) =>
    step(`Step ${name}`, [
      check(`Check ${name}`, { expected: `> ${value}`, actual: `${value + 1}` }),
      shot(name, await stored.add(new Drawing(9, value))),
    ]);
  const files = await editionOf(detailOf([await stepOf('A', 70), await stepOf('B', 80)]), stored);
  expect(files['test-1.html']).toMatch(
    /Step A.*Check A.*> 70.*71.*Screenshot: A.*Step B.*Check B.*> 80.*81.*Screenshot: B/s,
  );
});

test("Users' text makes no tag and no style attribute, and terminal codes swallow no markup", async () => {
  const text = '<b onclick="x">\u001b[31mred\u001b[39m\0\u001b]8;;unclosed';
  const entries = [check(text, { expected: text }), { type: 'log', at: 0, level: 'info', message: text }];
  const body = [step(text, entries, { message: text, description: text, params: [{ name: text, value: text }] })];
  const files = await editionOf(detailOf(body, { failures: [failure(`${text}\n${text}`)] }), undefined, text);
  for (const page of [files['index.html'], files['test-1.html']]) {
    expect(page).toContain('&lt;b onclick=&quot;x&quot;>red␀');
    expect(page).not.toMatch(/<b onclick| style=|\[31m|\0/);
    expect(page.trimEnd()).toMatch(/<\/main><\/body><\/html>$/);
  }
});

test.describe('A bounded view', () => {
  const shorten = (stored, limits) => shortenResolved(resolveDetail(stored), limits);
  const LIMITS = { failures: 1, lines: 3, pictures: 2, logs: false };
  const titles = (entries) =>
    entries.map((entry) =>
      entry.entries?.length ? [entry.title, titles(entry.entries)] : (entry.title ?? entry.message),
    );

  test('never lets passing lines push out a failed one, and says what it leaves out', () => {
    const body = [...'abcde'].map((title) => check(title)).concat(check('wrong', { verdict: 'failed' }));
    const { detail, notes } = shorten(detailOf(body, { failures: [failure('1'), failure('2')] }), LIMITS);
    expect(titles(detail.body)).toEqual(['a', 'b', 'c', 'wrong', '2 more lines are left out of this view.']);
    expect(titles(notes)).toEqual(['1 more failure is left out of this view.']);
  });

  test('never lets a long log or many checks push out a later step and its picture', () => {
    const noise = [...'abcd'].flatMap((title) => [check(title), { type: 'log', at: 0, level: 'info', message: '.' }]);
    const shortened = (body) => shorten(detailOf(body), { ...LIMITS, logs: true });
    const { detail, isShortened } = shortened([step('Noisy', [...noise, shot('one')]), step('Pay', [shot('two')])]);
    expect(titles(detail.body)).toEqual([
      ['Noisy', [...'a.b.c.', 'one', '2 more lines are left out of this view.']],
      ['Pay', ['two']],
    ]);
    expect([isShortened, shortened(noise.slice(2)).isShortened]).toEqual([true, false]);
  });

  test('keeps what is inside hooks and calls that passed, and shows a repeated picture once', () => {
    const call = step('Click', [shot('one')], { kind: 'call' });
    const setup = [step('beforeEach', [step('Log in', [call, shot('again', { frame: 'one' })])], { kind: 'hook' })];
    const { detail, notes, pictures } = shorten(detailOf([shot('two'), shot('three')], { setup }), {
      ...LIMITS,
      lines: 4,
    });
    expect(titles(detail.setup)).toEqual([['Log in', ['one', 'again: the page looked as in the picture before.']]]);
    expect([titles(detail.body), titles(notes), pictures]).toEqual([
      ['two'],
      ['1 more picture is left out of this view.'],
      2,
    ]);
  });
});
