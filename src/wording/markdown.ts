// The Markdown of descriptions, as a tree that the viewer and the plain pages both draw. It is a common subset, as a
// full parser would take 40% of the viewer's size. Raw HTML stays text, and a picture becomes a link.
import { liveUrl } from './links';

export type MarkdownNode = string | { tag: string; children: MarkdownNode[]; href?: string; start?: number };

const DEEPEST = 8;
const ITEM = /^( {0,3})([-*+]|\d{1,9}[.)]) +/;
const FENCE = /^ {0,3}(```|~~~)/;
const HEADING = /^#{1,6} +/;
const QUOTE = /^ {0,3}> ?/;
const RULE = /^ {0,3}([-*_])( *\1){2,} *$/;
const TABLE_RULE = /^(?=[^|]*\|)(?=[^-]*-)[ |:-]+$/;
// Each span is bounded, so that text full of unclosed marks takes linear time.
const SPAN = new RegExp(
  [
    /\\(?<escaped>[!-/:-@[-`{-~])/,
    /(?<ticks>`{1,3})(?<code>[^`].{0,500}?)\k<ticks>/,
    /!?\[(?<label>[^\]]{1,300})\]\((?<url>(?:[^\s()]|\([^\s()]{0,200}\)){1,2000})(?: "[^"]{0,200}")?\)/,
    /<(?<angled>https?:\/\/[^\s<>]{1,2000})>/,
    /(?<bare>https?:\/\/[^\s<>]{0,2000}[^\s<>.,;:!?)'"*])/,
    /(?<marks>\*\*|\b__|~~)(?<strong>\S(?:.{0,500}?\S)??)\k<marks>(?!\*)/,
    /\*(?<starred>[^\s*](?:[^*]{0,500}?[^\s*])?)\*/,
    /\b_(?<lined>[^\s_](?:.{0,500}?\S)??)_\b/,
    /(?<lineBreak> {2}\n|\\\n)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gs',
);

const node = (tag: string, children: MarkdownNode[] = []) => ({ tag, children });

function span({ 0: whole, groups = {} }: RegExpMatchArray, depth: number): MarkdownNode {
  const { escaped, code, label, url, angled, bare, marks, strong, starred, lined } = groups;
  const address = url ?? angled ?? bare;
  const emphasised = starred ?? lined;
  if (escaped) return escaped;
  if (code) return node('code', [code]);
  if (address) {
    const href = liveUrl(address);
    return href
      ? { ...node('a', label && !label.includes('://') ? spans(label, depth) : [label ?? href]), href }
      : whole;
  }
  if (strong) return node(marks === '~~' ? 'del' : 'strong', spans(strong, depth));
  return emphasised ? node('em', spans(emphasised, depth)) : node('br');
}

function spans(text: string, depth = 0): MarkdownNode[] {
  if (depth > DEEPEST) return [text];
  const nodes: MarkdownNode[] = [];
  let from = 0;
  for (const match of text.matchAll(SPAN)) {
    nodes.push(text.slice(from, match.index), span(match, depth + 1));
    from = match.index + match[0].length;
  }
  return [...nodes, text.slice(from)].filter((each) => each !== '');
}

function table([head = '', , ...rows]: string[]): MarkdownNode {
  const cells = (line: string) => line.replace(/^ *\||\| *$/g, '').split(/(?<!\\)\|/);
  const row = (tag: string) => (line: string) =>
    node(
      'tr',
      cells(line).map((cell) => node(tag, spans(cell.trim()))),
    );
  return node('table', [node('thead', [row('th')(head)]), node('tbody', rows.map(row('td')))]);
}

function list(lines: string[], depth: number): MarkdownNode {
  const [, indent = '', marker = ''] = ITEM.exec(lines[0] ?? '') ?? [];
  const items: string[][] = [];
  for (const line of lines) {
    const item = ITEM.exec(line);
    if (item && (item[1] ?? '').length < indent.length + 2) items.push([line.slice(item[0].length)]);
    else items.at(-1)?.push(line.replace(/^ {1,4}/, ''));
  }
  const children = items.map((item) => node('li', blocks(item, depth + 1)));
  const start = Number.parseInt(marker, 10);
  return Number.isNaN(start) ? node('ul', children) : { ...node('ol', children), start };
}

/** The block that starts at a line, and the line after it. */
function block(lines: string[], from: number, depth: number): [MarkdownNode, number] {
  const first = lines[from] ?? '';
  const until = (ends: (line: string) => boolean) => {
    let to = from + 1;
    while (to < lines.length && !ends(lines[to] ?? '')) to++;
    return lines.slice(from, to);
  };
  const take = (taken: string[], make: (taken: string[]) => MarkdownNode): [MarkdownNode, number] => [
    make(taken),
    from + taken.length,
  ];
  const fence = FENCE.exec(first)?.[1];
  if (fence) {
    const taken = until((line) => line.trim().startsWith(fence));
    return [node('pre', [taken.slice(1).join('\n')]), from + taken.length + 1];
  }
  if (RULE.test(first)) return [node('hr'), from + 1];
  if (HEADING.test(first)) return [node('h3', spans(first.replace(HEADING, ''))), from + 1];
  if (QUOTE.test(first)) {
    const quoted = until((line) => !QUOTE.test(line)).map((line) => line.replace(QUOTE, ''));
    return take(quoted, (inner) => node('blockquote', blocks(inner, depth + 1)));
  }
  if (ITEM.test(first)) {
    const isNumbered = (line: string) => /^ *\d/.test(line);
    const taken = until((line) => /^\S/.test(line) && !(ITEM.test(line) && isNumbered(line) === isNumbered(first)));
    return take(taken, (items) => list(items, depth));
  }
  if (first.includes('|') && TABLE_RULE.test(lines[from + 1] ?? '')) {
    const rows = until((line) => !line.includes('|'));
    return take(rows, table);
  }
  const taken = until((line) => !line.trim() || [FENCE, HEADING, QUOTE, ITEM, RULE].some((start) => start.test(line)));
  return take(taken, (text) => node('p', spans(text.join('\n'))));
}

function blocks(lines: string[], depth: number): MarkdownNode[] {
  if (depth > DEEPEST) return [lines.join('\n')];
  const nodes: MarkdownNode[] = [];
  for (let at = 0; at < lines.length; ) {
    const [found, next] = lines[at]?.trim() ? block(lines, at, depth) : [undefined, at + 1];
    if (found) nodes.push(found);
    at = next;
  }
  return nodes;
}

/**
 * Reads Markdown. Tags come from a fixed set, and every `href` is a `liveUrl`.
 * @example
 * parseMarkdown('*Hi*'); // [{ tag: 'p', children: [{ tag: 'em', children: ['Hi'] }] }]
 */
export function parseMarkdown(text: string): MarkdownNode[] {
  return blocks(text.split(/\r?\n/), 0);
}

/** A code block that no text can close. */
export function fenced(text: string, language = ''): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}
