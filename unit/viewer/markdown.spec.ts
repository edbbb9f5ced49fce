import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { renderer } from '../../src/outputs/static/renderer';
import { sampleTest } from '../outputs/sample';

/** The HTML of a test's description, on the test's page in the zip. */
function drawn(description) {
  const page = renderer.editionTest({ title: 'Run', outcomes: {} }, sampleTest('a', [], { description }), [], {});
  return /<div class="markdown">(.*?)<\/div>/s.exec(page)?.[1] ?? '';
}

test('Descriptions have paragraphs, emphasis, code, links, lists, quotes and tables', () => {
  for (const [text, expected] of Object.entries({
    'a **b** *c* `<d>` snake_case_name': '<p>a <strong>b</strong> <em>c</em> <code>&lt;d></code> snake_case_name</p>',
    '[a](https://x.example/(1))': '<p><a href="https://x.example/(1)" rel="noreferrer">a</a></p>',
    '3. a\n4. b': '<ol start="3"><li>a</li><li>b</li></ol>',
    '# a\n> b': '<h3>a</h3><blockquote><p>b</p></blockquote>',
    '*a **b** c*': '<p><em>a <strong>b</strong> c</em></p>',
    '&amp; &euro; &#65; ~~a~~': '<p>&amp; € A <del>a</del></p>',
    '[a][b]\n\n[b]: https://x.example': '<p><a href="https://x.example" rel="noreferrer">a</a></p>',
    'README.md, https://x.example/_a_/b.':
      '<p>README.md, <a href="https://x.example/_a_/b" rel="noreferrer">https://x.example/_a_/b</a>.</p>',
    '![a *b*](https://x.example/a.png)': '<p><a href="https://x.example/a.png" rel="noreferrer">a b</a></p>',
    '[![a](https://x.example/a.png)](https://y.example)': '<p><a href="https://y.example" rel="noreferrer">a</a></p>',
    '[a](javascript:x) ![b](data:image/png;base64,AA)': '<p>[a](javascript:x) ![b](data:image/png;base64,AA)</p>',
    '<div>\n*a*</div>': '<p>&lt;div>\n<em>a</em>&lt;/div></p>',
    'a\n===\n\n    b': '<h3>a</h3><pre>b</pre>',
    '```\n*a*\n```': '<pre>*a*</pre>',
    'a|b\n-|-\n1|2':
      '<table><thead><tr><th>a</th><th>b</th></tr></thead><tbody><tr><td>1</td><td>2</td></tr></tbody></table>',
  }))
    expect(drawn(text)).toBe(expected);
});

test('Marks that are nested very deep keep their text', () => {
  expect(drawn(`${'*'.repeat(20_000)}deep${'*'.repeat(20_000)}`)).toContain('deep');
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
    /<\/?(p|a|em|strong|code|pre|ul|li|blockquote|h3|hr|br|t[a-z]+)>|<a href="https:[^"<]*" rel="noreferrer">/g;
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...parts), maxLength: 30 }), (text) => {
      expect(drawn(text).replace(OURS, '')).not.toMatch(/</);
    }),
    { seed: 4, numRuns: 200 },
  );
});
