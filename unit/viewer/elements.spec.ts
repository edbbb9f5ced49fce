import { expect, test } from '@playwright/test';
import { hitTest } from '../../report-template/elements/hit';
import { linesNear } from '../../src/read/element-text';
import { resolveElements } from '../../src/read/page-elements';
import { resolveDetail } from '../../src/read/resolve';
import { testAsMarkdown } from '../../src/read/test-markdown';
import { isTrace } from '../../src/text/file-names';
import { failure, sampleRun, sampleTest } from '../outputs/sample';

const button = (name, parent, more = {}) => ({ tag: 'button', ariaRole: 'button', name, parent, ...more });

test("the part near a failure has its surroundings, and what shares the locator's words", () => {
  const rows = Array.from({ length: 200 }, (_, n) => button(`Row ${n}`, 0));
  const list = [{ tag: 'body' }, button('Deploy now', 0), ...rows];
  const dialog = list.push({ tag: 'div', ariaRole: 'dialog', parent: 0 }) - 1;
  list.push({ tag: 'div', parent: dialog }, button('Save', dialog + 1));
  const locator = "getByRole('button', { name: 'Deploy' })";
  expect(linesNear(resolveElements({ list, near: [dialog] }), { locator }, 4)).toEqual({
    lines: [
      '- button "Deploy now" <button>',
      '- button "Row 199" <button>',
      '- dialog <div>',
      '  - button "Save" <button>',
    ],
    leftOut: 199,
  });
});

test("a report without elements keeps Playwright's snapshot, and says what that is", () => {
  const run = sampleRun([sampleTest('Pays', ['failed'])]);
  const detail = resolveDetail({ setup: [], body: [], teardown: [], failures: [failure('Wrong')] });
  const shown = { attempt: run.tests[0].attempts[0], detail, pageSnapshot: '- button "Pay"' };
  expect(testAsMarkdown(run.tests[0], run, shown)).toMatch(/- button "Pay"\n```\n\n.*may be of another moment/);
});

test('pointing finds what is on top, and a whole button before its icon', () => {
  const list = [
    { tag: 'body', box: [0, 0, 100, 100] },
    button('Beneath', 0, { box: [0, 0, 10, 10], states: ['covered'] }),
    { tag: 'aside', parent: 0, box: [0, 0, 60, 60] },
    button('Agree', 2, { box: [20, 20, 30, 30] }),
    { tag: 'i', parent: 3, box: [22, 22, 5, 5] },
    { tag: 'p', parent: 0, box: [0, 0, 2, 2], states: ['hidden'] },
  ];
  const at = hitTest(resolveElements({ list, near: [] }));
  expect(at(1, 1).map(({ tag }) => tag)).toEqual(['aside', 'button', 'body']);
  expect(at(23, 23).map(({ tag }) => tag)).toEqual(['button', 'i', 'aside', 'body']);
});

test('only an archive that is named as a trace is one', () => {
  const names = ['trace', 'trace-2.zip', 'adminTrace', 'stacktraces.zip', 'stack-trace.zip', 'traceability.zip'];
  expect(names.filter((name) => isTrace({ name, contentType: 'application/zip' }))).toEqual(names.slice(0, 3));
});
