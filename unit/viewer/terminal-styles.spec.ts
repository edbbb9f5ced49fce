import { expect, test } from '@playwright/test';
import { styledTexts } from '../../src/text/terminal-styles';

const read = (text) => styledTexts(text.replaceAll('^', '\u001b['));

test('Colour codes give hues, and each style lasts until its own end or a reset', () => {
  expect(read('a^1;31mb^39mc^0md^2Ke^4;102mf^mg')).toEqual([
    { text: 'a' },
    { text: 'b', isBold: true, hue: 1 },
    { text: 'c', isBold: true },
    { text: 'de' },
    { text: 'f', isUnderlined: true, backgroundHue: 2 },
    { text: 'g' },
  ]);
});

test('One of 256 colours, and a true colour, get the nearest hue', () => {
  const hues = read('^38;5;196mred^38;5;12mblue^38;5;244mgrey^38;2;250;200;0;1myellow').map(({ hue }) => hue);
  expect(hues).toEqual([1, 4, 0, 3]);
});
