import { buffer } from 'node:stream/consumers';
import { expect, test } from '@playwright/test';
import { STORED_TEXTS } from '../../src/format/stored-texts';
import { Masker } from '../../src/secrets/masker';
import { putJson, readBlob, readJson } from '../../src/store/blobs';
import { maskContent, maskStream, putMasked } from '../../src/store/masked-text';
import { BlobFile } from '../../src/store/spool/blob-file';
import { finishReport } from '../../src/store/spool/finish';

function maskerOf(...secrets) {
  const masker = new Masker();
  for (const secret of secrets) masker.add(secret);
  return masker;
}

for (const [key, kind] of Object.entries(STORED_TEXTS).filter(([, kind]) => kind === 'file' || kind === 'json')) {
  test(`a blob under "${key}" (${kind}) is masked at once, and again for a secret that is declared late`, async () => {
    const store = { blobs: new BlobFile(undefined), masker: maskerOf('early-1') };
    const { blobs, masker } = store;
    const put = async (id) => (await putMasked(store, key, Buffer.from(JSON.stringify({ id })), 'text/plain')).id;
    const textOf = async (id) => (await readBlob(blobs, id)).toString();
    const id = await put('early-1 late-2');
    expect(await textOf(id)).toBe('{"id":"[masked] late-2"}');
    await put('nothing names this late-2');
    const detail = { setup: [], body: [{ type: 'note', at: 0, deep: [{ [key]: id }] }], teardown: [], failures: [] };
    const attempt = { detail: await putJson(blobs, detail) };
    masker.add('late-2');
    const run = { tests: [{ attempts: [attempt] }], errors: [] };
    await finishReport({ ...store, run, reportPath: 'report.html', isMasked: () => false });
    const named = (await readJson(blobs, attempt.detail)).body[0].deep[0][key];
    expect(await textOf(named)).toBe('{"id":"[masked] [masked]"}');
    expect([...blobs.ids()].sort()).toEqual([attempt.detail, named].sort());
  });
}

test('in a JSON blob every string is masked, and in the model none of our own words', () => {
  const masker = maskerOf('left', 'a"b"c');
  const part = { outOfView: 'left', id: 'left', text: ['a"b"c'] };
  const masked = maskContent('json', Buffer.from(JSON.stringify(part)), 'application/json', masker);
  expect(JSON.parse(masked)).toEqual({ outOfView: '[masked]', id: '[masked]', text: ['[masked]'] });
  masker.model(part);
  expect(part).toEqual({ outOfView: 'left', id: 'left', text: ['[masked]'] });
});

const UNTYPED = 'application/octet-stream';
const WINDOW = 2 ** 22;
const streamed = (bytes, type, masker) => buffer(maskStream([bytes], type, masker));

test('a file is text or not by one rule, whole or streamed, and keeps its encoding', async () => {
  for (const [text, encoding, type, isMasked] of [
    ['\uFEFFé hunter22', 'utf16le', UNTYPED, true],
    ['é hunter22', 'latin1', UNTYPED, true],
    ['é hunter22', 'utf8', UNTYPED, true],
    ['\0 hunter22', 'utf8', 'text/plain', true],
    ['\0 hunter22', 'utf8', UNTYPED, false],
    ['a hunter22', 'utf8', 'application/zip', false],
  ]) {
    const bytes = Buffer.from(text, encoding);
    const expected = Buffer.from(isMasked ? text.replace('hunter22', '[masked]') : text, encoding);
    expect(maskContent('file', bytes, type, maskerOf('hunter22'))).toEqual(expected);
    expect(await streamed(bytes, type, maskerOf('hunter22'))).toEqual(expected);
  }
});

test('a secret, or its name, may stand across the border between two windows of a stream', async () => {
  for (const [filler, before, after, encoding] of [
    ['\n', '{\n "name": "Authorization",\n', ' "value": "«Bearer abc»"\n}', 'utf8'],
    ['\n', 'é «two\n', 'lines»', 'utf16le'],
    ['木', '«two\nli', 'nes»', 'utf8'],
    [' ', '{"password":"«a,', 'b»"}', 'utf8'],
  ]) {
    const size = (text) => Buffer.byteLength(text.replaceAll('«', ''), encoding);
    const start = `\uFEFF${filler.repeat((WINDOW - size(`\uFEFF${before}`)) / size(filler))}`;
    const bytes = Buffer.from(start + (before + after).replace(/[«»]/g, ''), encoding);
    const masked = (await streamed(bytes, UNTYPED, maskerOf('two\nlines'))).toString(encoding);
    expect(masked.startsWith(start)).toBe(true);
    expect(masked.slice(start.length)).toBe((before + after).replace(/«.*»/s, '[masked]'));
  }
});

test('a large binary file comes through a stream unchanged', async () => {
  const bytes = Buffer.alloc(2 * WINDOW + 5, ' hunter22\n').fill(0, 0, 1);
  expect((await streamed(bytes, UNTYPED, maskerOf('hunter22'))).equals(bytes)).toBe(true);
});
