import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { entryListOf, isStepsPicture } from '../../report-template/test/entry-list';
import { selectionOf } from '../../report-template/test/selection';
import { resolveDetail } from '../../src/read/resolve';

const step = (kind, at, entries = []) => ({
  type: 'step',
  kind,
  at,
  duration: 10,
  verdict: 'passed',
  title: kind,
  entries,
});
const shot = (at, cause = 'step') => ({
  type: 'screenshot',
  at,
  cause,
  title: `at ${at}`,
  picture: { frame: `${at}` },
});

function rowsOf(body, failures = []) {
  const detail = resolveDetail({ setup: [], body, teardown: [], failures });
  const list = entryListOf(detail);
  const rows = list.items.filter((item) => !isStepsPicture(item));
  return Object.assign(
    rows.map(({ index }) => selectionOf(String(index), detail, list)),
    { atFirst: selectionOf(undefined, detail, list) },
  );
}

test('a row after a click does not go back to the screenshot before the click, and says whose moment it shows', () => {
  const body = [
    step('assertion', 0, [shot(10, 'assertion')]),
    step('call', 20),
    step('assertion', 40),
    shot(650, 'end'),
  ];
  expect(rowsOf([...body, step('assertion', 700)]).map(({ screenshot, remark }) => [screenshot.at, remark])).toEqual([
    [10, undefined],
    [650, 'This row has no screenshot of its own. This one was taken 620ms later.'],
    [650, 'This row has no screenshot of its own. This one was taken 600ms later.'],
    [650, undefined],
    [650, 'This row has no screenshot of its own. This one was taken 50ms earlier.'],
  ]);
});

test('a failure in no step does not pass off the last screenshot as its own', () => {
  const { atFirst } = rowsOf([shot(5, 'snap')], [{ kind: 'error', message: 'Boom', sources: [], steps: [] }]);
  expect(atFirst).toMatchObject({ screenshot: { at: 5 }, remark: expect.stringContaining('no screenshot of its own') });
});

test('no row borrows an earlier screenshot than the row above shows', () => {
  const { entry } = fc.letrec((tie) => ({
    entry: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom({ type: 'log' }, { type: 'check' }, { type: 'screenshot', cause: 'snap' }),
      fc
        .tuple(
          fc.constantFrom('step', 'call', 'assertion', 'hook'),
          fc.array(tie('entry'), { maxLength: 3 }),
          fc.boolean(),
        )
        .map(([kind, entries, hasOwn]) => step(kind, 0, hasOwn ? [...entries, shot(0)] : entries)),
    ),
  }));
  const holds = (entries) => {
    let at = 0;
    const timed = (each) => ({
      ...each,
      at: ++at,
      picture: { frame: `${at}` },
      entries: each.entries?.map(timed) ?? [],
    });
    const rows = rowsOf([...entries, shot(0, 'end')].map(timed));
    return rows.every(
      ({ remark, screenshot }, index) => !remark || screenshot.at >= (rows[index - 1]?.screenshot.at ?? 0),
    );
  };
  fc.assert(fc.property(fc.array(entry, { maxLength: 6 }), holds), { seed: 1, numRuns: 300 });
});
