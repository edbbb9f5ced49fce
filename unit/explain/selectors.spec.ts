import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { parseSelector, roleSelector, selectorFrom } from '../../fixtures/playwright/selectors';

const sources = (selector) => parseSelector(selector).map((links) => links.map(({ source }) => source));

test('a selector is split into its frames and links, and CSS into its simple parts', () => {
  expect(sources('#pay >> internal:control=enter-frame >> ul > li.row[title="a > b"]:not(.x, .y) a >> nth=0')).toEqual([
    ['#pay'],
    ['ul', 'li', '.row', '[title="a > b"]', ':not(.x, .y)', 'a', 'nth=0'],
  ]);
  expect(sources('internal:text="a >> b"i >> internal:describe="Pay"')).toEqual([['internal:text="a >> b"i']]);
});

test('what cannot be counted link by link stays whole', () => {
  for (const selector of ['a, b', '//div[@id="a"]/b', 'a >> b >> internal:or="c"', '> a'])
    expect(sources(selector)).toEqual([[selector]]);
});

test('any name comes back from a link, and the links give the selector again', () => {
  const name = fc.string({ unit: fc.constantFrom(...'a "\'\\/[]>=é'), minLength: 1 });
  const holds = (text) => {
    const selector = `main > .a >> ${roleSelector('tab', text)}[selected=true] >> nth=1`;
    const [links] = parseSelector(selector);
    expect(selectorFrom(links)).toBe(selector);
    expect(links[2].wanted).toMatchObject({ role: 'tab', text, options: ['[selected=true]'] });
  };
  fc.assert(fc.property(name, holds), { seed: 1 });
});

test('a very long selector that is not well formed is read at once', () => {
  for (const unit of ['"', '\\', '[', ':a(', '("', ' ', 'a'])
    expect(parseSelector(`x${unit.repeat(2000)},`)[0]).toHaveLength(1);
});
