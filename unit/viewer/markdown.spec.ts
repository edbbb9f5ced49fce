import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { html, markdown } from '../../src/outputs/page/markup';

const drawn = (text) => html`${markdown(text)}`.text;

test('Descriptions have paragraphs, emphasis, code, links, lists, quotes and tables', () => {
  for (const [text, expected] of Object.entries({
    'a **b** *c* `<d>` snake_case_name':
      '<p>a <strong>b</strong> <em>c</em> <code>&lt;d&gt;</code> snake_case_name</p>',
    '[a](https://x.example/(1))': '<p><a href="https://x.example/(1)" rel="noreferrer">a</a></p>',
    '3. a\n4. b': '<ol start="3"><li><p>a</p></li><li><p>b</p></li></ol>',
    '# a\n> b': '<h3>a</h3><blockquote><p>b</p></blockquote>',
    '```\n*a*\n```': '<pre>*a*</pre>',
    'a|b\n-|-\n1|2':
      '<table><thead><tr><th>a</th><th>b</th></tr></thead><tbody><tr><td>1</td><td>2</td></tr></tbody></table>',
  }))
    expect(drawn(text)).toBe(expected);
});

test('No description makes a tag, an attribute or a link of its own', () => {
  const parts = [
    '<script>',
    '[a](',
    'javascript:x',
    'https://a',
    '"',
    ')',
    ' on=',
    '*',
    '`',
    '\n',
    '- ',
    '> ',
    '|',
    '<',
  ];
  const OURS =
    /<\/?(p|a|em|strong|code|pre|ul|li|blockquote|hr|br|t[a-z]+)>|<a href="https:[^"<>]*" rel="noreferrer">/g;
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...parts), maxLength: 30 }), (text) => {
      expect(drawn(text).replace(OURS, '')).not.toMatch(/[<>]/);
    }),
    { seed: 4, numRuns: 200 },
  );
});
