import { expect, test } from '@playwright/test';
import { docCommentAbove, nameToSentence } from '../../src/reporter/titles';
import { formatMeasured } from '../../src/text/measurement';
import { formatDuration, formatSize, formatTally } from '../../src/text/numbers';

test('a duration or a size that rounds up moves to the next unit', () => {
  expect([0, 999.4, 999.6, 59_949, 59_960, 3_599_600].map(formatDuration)).toEqual([
    '0ms',
    '999ms',
    '1.0s',
    '59.9s',
    '1m 0s',
    '1h 0m',
  ]);
  expect([999, 1000, 999_960].map(formatSize)).toEqual(['999 B', '1.0 KB', '1.0 MB']);
});

test('a tally counts known issues in its total and names them', () => {
  expect(formatTally({ passed: 14_000, failed: 1, known: 1 }, 'check')).toBe(
    '14,000/14,002 checks passed (1 known issue)',
  );
  expect(formatTally({ passed: 0, failed: 0 }, 'check')).toBe('');
});

test('names become sentences, and sentences stay', () => {
  const titles = [
    'test_logs_in',
    'testParsesHTTPReply',
    'öffnet-tür',
    'test',
    'price [plan=free_tier] #2',
    'Keeps snake_case',
    '__',
  ];
  expect(titles.map(nameToSentence)).toEqual([
    'Logs in',
    'Parses HTTP reply',
    'Öffnet tür',
    'Test',
    'Price [plan=free_tier] #2',
    'Keeps snake_case',
    '__',
  ]);
});

test('only a doc comment directly above a test is its description', () => {
  const above = (...lines) => docCommentAbove([...lines, 'test()'], lines.length + 1);
  expect(above('/** One line */')).toBe('One line');
  expect([above('/** Far */', ''), above('/* Plain */'), above('/** Other */', 'code(); /* trailing */')]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test('a mean is rounded, but never across a limit', () => {
  const shown = (value, limits) =>
    formatMeasured({ value, ...limits, series: { count: 3, min: 0, max: 9 } }).split(' ')[1];
  expect([shown(1 / 3), shown(3.3000001, { max: 3.3 }), shown(3.3000001, { max: 4 }), shown(1_234_567)]).toEqual([
    '0.333333',
    '3.3000001',
    '3.3',
    '1234567',
  ]);
});
