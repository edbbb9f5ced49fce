import { utils, write } from '@e965/xlsx';
import { expect, test } from '@playwright/test';
import { rowsFrom } from '../../fixtures/files/rows-from';
import { saved } from './saved';

const USERS = [['name'], ['Ann']];

function workbook(sheets, change = () => {}) {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  change(book);
  return saved('a.xlsx', write(book, { type: 'buffer', bookType: 'xlsx' }));
}

test('cells keep their type, dates become ISO text and leading zeros survive', () => {
  const number = (v, z) => ({ t: 'n', v, z });
  const cells = ['04109', number(501, '00000'), 1.5, true, number(45352, 'dd.mm.yy'), number(45352.5, 'd/m/yy h:mm')];
  const header = ['text', ' padded ', 'price', 'active', 'day', 'moment', 'blank'];
  expect(rowsFrom(workbook({ Users: [['Customers'], [], header, [], cells] }))).toEqual([
    {
      text: '04109',
      padded: '00501',
      price: 1.5,
      active: true,
      day: '2024-03-01',
      moment: '2024-03-01T12:00:00',
      blank: '',
    },
  ]);
});

test('the sheet is the first visible one, or the one that is named', () => {
  const sheets = { Old: [['name'], ['Gone']], Users: USERS, Plans: [['plan'], ['pro']] };
  const path = workbook(sheets, (book) => utils.book_set_sheet_visibility(book, 0, 1));
  expect(rowsFrom(path)).toEqual([{ name: 'Ann' }]);
  for (const sheet of ['Plans', 2]) expect(rowsFrom(path, { sheet })).toEqual([{ plan: 'pro' }]);
  expect(() => rowsFrom(path, { sheet: 'Plan' })).toThrow('no sheet "Plan". The sheets are: Old, Users, Plans.');
});

test('a cover note is not taken for the table', () => {
  const path = workbook({ 'Read me': [['Exported from the shop'], ['Do not edit']], Users: USERS });
  expect(() => rowsFrom(path)).toThrow('the first sheet looks like a note, not a table. Set the option "sheet".');
});

test('a cell that is merged downwards holds for each of its rows', () => {
  const path = workbook(
    {
      Plans: [
        ['plan', 'seats'],
        ['pro', 1],
        [null, 5],
      ],
    },
    ({ Sheets }) => {
      Sheets.Plans['!merges'] = [utils.decode_range('A2:A3')];
    },
  );
  expect(rowsFrom(path).map(({ plan }) => plan)).toEqual(['pro', 'pro']);
});

test('a cell with an error and a file that is no workbook are refused', () => {
  const path = workbook({ Users: [['a'], [{ t: 'e', v: 7 }]] });
  expect(() => rowsFrom(path)).toThrow('a.xlsx:2: cell A2 holds the error #DIV/0!');
  expect(() => rowsFrom(saved('b.xlsx', 'a,b\n1,2'))).toThrow('b.xlsx: this is not an xlsx workbook');
});
