// Reads the Markdown of descriptions: CommonMark, with GitHub's tables, strikethrough and bare addresses.
// Raw HTML stays text, and an image becomes a link.
//
// This runs in Node only, because a CommonMark parser would add 30 to 100 KB to every report. The report carries its
// descriptions already parsed, and the viewer's build puts report-template/data/markdown.ts in place of this file.
import type MarkdownIt from 'markdown-it';
import { safeLinkUrl } from './links';

/** Text, or an HTML element. Tags come from a fixed set, and every `href` is a `safeLinkUrl`. */
export type MarkdownNode = string | MarkdownElement;

interface MarkdownElement {
  tag: string;
  children: MarkdownNode[];
  href?: string;
  start?: number;
}

type Token = ReturnType<MarkdownIt['parse']>[number];

/** The viewer's type check reads this file too, and has no types for Node. */
declare function require(name: 'markdown-it'): typeof MarkdownIt;

/** Levels of elements. Deeper marks are left out, and their text stays. */
const DEEPEST = 40;

let parser: MarkdownIt | undefined;

/** Most runs have no description, so the library is loaded on first use. */
function loadParser(): MarkdownIt {
  const Parser = require('markdown-it');
  const loaded = new Parser({ html: false, linkify: true });
  // Without this, a file name such as `README.md` would become a link.
  loaded.linkify.set({ fuzzyLink: false, fuzzyEmail: false });
  loaded.validateLink = (url) => safeLinkUrl(url) !== undefined;
  return loaded;
}

function elementOpenedBy(token: Token): MarkdownElement {
  // The page has its own first and second levels of headings.
  const tag = token.tag.replace(/^h\d$/, 'h3').replace(/^s$/, 'del');
  const start = token.attrGet('start');
  return { tag, children: [], href: token.attrGet('href') || undefined, start: start ? Number(start) : undefined };
}

function textOf({ type, children, content }: Token): string {
  return children ? children.map(textOf).join('') : type.endsWith('break') ? ' ' : content;
}

function nodesOfLeaf(token: Token, isInLink: boolean): MarkdownNode[] {
  const { type, tag, content } = token;
  if (type === 'inline') return nodesOf(token.children ?? []);
  if (type === 'softbreak') return ['\n'];
  if (type === 'hardbreak' || type === 'hr') return [{ tag, children: [] }];
  if (type === 'code_inline') return [{ tag, children: [content] }];
  if (type === 'fence' || type === 'code_block') return [{ tag: 'pre', children: [content.replace(/\n$/, '')] }];
  if (type !== 'image') return content ? [content] : [];
  const href = token.attrGet('src') ?? '';
  const label = textOf(token) || href;
  return [href && !isInLink ? { tag: 'a', children: [label], href } : label];
}

/** The library gives a flat list, in which each element has a token that opens it and one that closes it. */
function nodesOf(tokens: Token[]): MarkdownNode[] {
  const root: MarkdownElement = { tag: '', children: [] };
  const open = [root];
  for (const token of tokens) {
    const parent = open.at(-1) ?? root;
    if (token.nesting < 0) open.pop();
    else if (token.nesting === 0) {
      const isInLink = token.type === 'image' && open.slice(0, DEEPEST + 1).some(({ href }) => href);
      for (const node of nodesOfLeaf(token, isInLink)) parent.children.push(node);
    } else if (token.hidden || open.length > DEEPEST) open.push(parent);
    else {
      const element = elementOpenedBy(token);
      parent.children.push(element);
      open.push(element);
    }
  }
  return root.children;
}

/**
 * Reads Markdown as a tree, which the viewer and the pages without scripts both draw.
 * @example
 * parseMarkdown('*Hi*'); // [{ tag: 'p', children: [{ tag: 'em', children: ['Hi'] }] }]
 */
export function parseMarkdown(text: string): MarkdownNode[] {
  if (!text) return [];
  parser ??= loadParser();
  return nodesOf(parser.parse(text, {}));
}
