import { expect, test } from '@playwright/test';
import { resolveOutcomes } from '../../fixtures/outcomes';
import { SAVINGS, saved } from './saved';

const OUTCOMES = { blocked: { label: 'Bloqué, 0 €', code: '#', color: '#80f', countsAs: 'skip' } };
const read = (name, content) => resolveOutcomes(saved(name, content), '.');

test('an outcome needs only countsAs', () => {
  expect(resolveOutcomes({ waived: { countsAs: 'pass' } }, '.')).toEqual({
    waived: { label: 'waived', code: 'W', color: 'green', countsAs: 'pass' },
  });
});

test('the file gives the same outcomes however it is saved', () => {
  for (const [way, save] of Object.entries(SAVINGS)) {
    expect.soft(read(`${way}.json`, save(JSON.stringify(OUTCOMES, null, 2))), way).toEqual(OUTCOMES);
  }
});

test("in pytest's file red counts as fail, green as pass and any other colour as skip", () => {
  const custom_outputs = {
    Broken: { desc: 'broken', code: '!', tag: 'BROKEN', color: 'red' },
    Waived: { desc: 'waived', code: 'W', color: 'Green' },
    Later: { desc: 'later', code: 'L', tag: 'LATER', color: 'bold' },
  };
  expect(read('pytest_custom_outputs.json', JSON.stringify({ custom_outputs }))).toEqual({
    Broken: { label: 'BROKEN', code: '!', color: 'red', countsAs: 'fail' },
    Waived: { label: 'waived', code: 'W', color: 'green', countsAs: 'pass' },
    Later: { label: 'LATER', code: 'L', color: 'gray', countsAs: 'skip' },
  });
});

test('a wrong outcome is refused by name', () => {
  const cases = [
    [{ blocked: {} }, '"blocked" needs countsAs to be "pass", "fail" or "skip", but it is undefined'],
    [{ blocked: 'skip' }, '"blocked" must be an object'],
    [{ blocked: { countsAs: 'skip', colour: 'red' } }, '"blocked" has no option "colour"'],
    [{ blocked: { countsAs: 'skip', color: 'url(x)' } }, 'needs color to be a CSS colour name or #hex'],
    [{ passed: { countsAs: 'fail' } }, '"passed" has the name of a built-in verdict'],
    [['blocked'], 'must be an object of outcomes or the path of a JSON file'],
  ];
  for (const [given, message] of cases) expect.soft(() => resolveOutcomes(given, '.')).toThrow(message);
});

test('a mistake in the file has its line', () => {
  const text = '{\n"a": { "countsAs": "pass" },\n"b": { "countsAs": "maybe" }\n}';
  expect(() => read('a.json', text)).toThrow('a.json:3: the outcome "b" needs countsAs');
  expect(() => read('b.json', '{\n// blocked\n}')).toThrow('b.json:2: bad JSON: JSON has no comments');
  expect(() => resolveOutcomes('absent.json', '.')).toThrow('absent.json: there is no such file');
});
