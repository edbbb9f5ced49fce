// A locator for a recorded element. The page is gone, so matches are counted among the recorded elements. Each count
// takes in all that Playwright might match, and so errs towards a longer locator.
import { MASK } from '../secrets/mark';
import type { ElementNode, ElementTree } from './page-elements';

export interface ElementLocator {
  /** Source that can follow `page.`. */
  source: string;
  /** Why it is not known to match this element alone. */
  doubt?: string;
}

/** One link of a locator. */
interface Link {
  source: string;
  matches(other: ElementNode): boolean;
}

const LONGEST = 60;
const IDENTIFIER = /^[a-z_][\w-]*$/i;
/** Made by a framework, so it may be another in the next run. */
const GENERATED = /\d{3}|(\d\D+){2}\d|^(css|sc|radix|mui)-/;
/** Playwright works out their roles from more than is recorded. */
const UNSURE_ROLES = ['td', 'th', 'svg'];

const quoted = (text: string) =>
  `'${JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\"|'/g, (q) => (q === "'" ? "\\'" : '"'))}'`;
const isPartial = (text = '') => text.includes('…') || text.includes(MASK);
const isUsable = (text?: string): text is string => !!text && text.length <= LONGEST && !isPartial(text);
const attributeOf = (node: ElementNode, name: string) => node.attributes?.find((each) => each.name === name)?.value;
const hasRole = ({ states }: ElementNode) => !states?.includes('hidden') && !states?.includes('aria-hidden');
const mayContain = (text: string | undefined, part: string) =>
  !!text && (isPartial(text) || text.toLowerCase().includes(part.toLowerCase()));

const wholeTexts = new WeakMap<ElementNode, string>();

/** Its text and that of its children. Where its own text stands among them is not recorded. */
function wholeText(node: ElementNode): string {
  const inner = () => node.children.map((child) => (child.boundary === 'frame' ? '' : wholeText(child)));
  const text = wholeTexts.get(node) ?? [node.text ?? (node.tag === 'input' ? node.name : ''), ...inner()].join('');
  wholeTexts.set(node, text);
  return text;
}

function textLink(text: string): Link {
  const letters = (each: string) => [...each.replaceAll(' ', '')].sort().join('');
  const wanted = letters(text);
  const has = (node: ElementNode) => wholeText(node).length < 3 * LONGEST && letters(wholeText(node)) === wanted;
  return {
    source: `getByText(${quoted(text)}, { exact: true })`,
    matches: (other) => has(other) && !other.children.some(has),
  };
}

function css(selector: string, matches: Link['matches']): Link {
  return { source: `locator(${quoted(selector)})`, matches };
}

function roleLinks(node: ElementNode): Link[] {
  const { role, name = '', tag } = node;
  if (!role || !hasRole(node) || UNSURE_ROLES.includes(tag)) return [];
  const link = (options: string, hasName: (name?: string) => boolean): Link => ({
    source: `getByRole(${quoted(role)}${options})`,
    matches: (other) => other.role === role && hasRole(other) && hasName(other.name),
  });
  // An icon font's letters are part of a name, and cannot be read.
  const words = name.replace(/^[\p{Co} ]+|[\p{Co} ]+$/gu, '');
  if (!isUsable(words)) return [link('', () => true)];
  const exact = link(`, { name: ${quoted(name)}, exact: true }`, (other) => other === name);
  return [
    link(`, { name: ${quoted(words)} }`, (other) => mayContain(other, words)),
    ...(words === name ? [exact] : []),
  ];
}

/** The best first. The last is the tag alone. */
function linksOf(node: ElementNode): Link[] {
  const { tag, testId, id, name, role, text, classes, children } = node;
  const type = IDENTIFIER.test(tag) ? tag : tag.replace(/[^\w-]/g, '\\$&');
  const byAttribute = (attribute: string) => {
    const value = attributeOf(node, attribute);
    const matches = (other: ElementNode) => other.tag === tag && attributeOf(other, attribute) === value;
    return isUsable(value) && css(`${type}[${attribute}="${value.replace(/["\\]/g, '\\$&')}"]`, matches);
  };
  const isSteady = (word?: string): word is string => isUsable(word) && IDENTIFIER.test(word) && !GENERATED.test(word);
  const placeholder = attributeOf(node, 'placeholder');
  const isPlainText = tag !== 'slot' && children.every((child) => child.tag !== 'br' && !wholeText(child));
  const links: (Link | false)[] = [
    isUsable(testId) && { source: `getByTestId(${quoted(testId)})`, matches: (other) => other.testId === testId },
    ...(name ? roleLinks(node) : []),
    !role &&
      isUsable(name) && { source: `getByLabel(${quoted(name)})`, matches: (other) => mayContain(other.name, name) },
    isUsable(placeholder) && {
      source: `getByPlaceholder(${quoted(placeholder)})`,
      matches: (other) => mayContain(attributeOf(other, 'placeholder'), placeholder),
    },
    isSteady(id) && css(`#${id}`, (other) => other.id === id),
    isUsable(text) && isPlainText && textLink(text),
    ...(name ? [] : roleLinks(node)),
    ...['name', 'title', 'aria-label', 'alt', 'href'].map(byAttribute),
    ...classes.filter(isSteady).map((each) => css(`.${each}`, (other) => other.classes.includes(each))),
    css(type, (other) => other.tag === tag),
  ];
  return links.filter((link) => !!link);
}

/** All that is drawn in an element, other than in a frame. */
function within(node: ElementNode, found: ElementNode[] = []): ElementNode[] {
  for (const child of node.children) {
    if (child.boundary === 'frame') continue;
    found.push(child);
    within(child, found);
  }
  return found;
}

/** The next element outwards in which a locator finds this one. What a slot shows is found in the slot's host. */
function scopeAround({ parent, boundary }: ElementNode): ElementNode | undefined {
  if (boundary === 'frame') return undefined;
  if (parent?.tag !== 'slot') return parent;
  let top: ElementNode | undefined = parent;
  while (top && top.boundary !== 'shadow') top = scopeAround(top);
  return top?.parent ?? parent;
}

function onlyIn(pool: ElementNode[], node: ElementNode, links = linksOf(node)): string | undefined {
  return links.find(({ matches }) => matches(node) && !pool.some((other) => other !== node && matches(other)))?.source;
}

/** The element in whose shadow root it is. */
function hostOf(node: ElementNode | undefined): ElementNode | undefined {
  return node?.boundary === 'shadow' ? node.parent : node && hostOf(scopeAround(node));
}

/** A row or a card is told from its like by a text in it. What a slot shows is not the text of a shadow root. */
function withText(pool: ElementNode[], node: ElementNode): string | undefined {
  const host = hostOf(node);
  const texts = within(node).flatMap((each) =>
    isUsable(each.text) && each.children.length === 0 && each.tag !== 'slot' && hostOf(each) === host ? each.text : [],
  );
  const bare = (text: string) => text.replaceAll(' ', '');
  for (const link of linksOf(node).slice(0, 2)) {
    const rivals = pool.filter((other) => other !== node && link.matches(other)).map((each) => bare(wholeText(each)));
    const text = texts.slice(0, 3).find((each) => !rivals.some((rival) => mayContain(rival, bare(each))));
    if (text) return `${link.source}.filter({ hasText: ${quoted(text)} })`;
  }
}

/** Playwright counts the elements of a shadow root after those outside it. */
function byPosition(node: ElementNode, pool: ElementNode[], scope?: ElementNode): ElementLocator {
  const { source, matches } = linksOf(node).at(-1) as Link;
  const under = (host?: ElementNode) => pool.filter((each) => matches(each) && hostOf(each) === host);
  const host = hostOf(node);
  const before = host && scope === host ? under(hostOf(host)).length : 0;
  return {
    source: `${source}.nth(${before + under(host).indexOf(node)})`,
    doubt: 'Only its position tells it from other elements. Try the locator before you use it.',
  };
}

function inDocument(node: ElementNode, pool: ElementNode[]): ElementLocator {
  const links = linksOf(node);
  const alone = onlyIn(pool, node, links) ?? withText(pool, node);
  if (alone) return { source: alone };
  const host = hostOf(node);
  for (let scope = scopeAround(node); scope && scope !== pool[0]; scope = scopeAround(scope)) {
    const inside = within(scope);
    const found = onlyIn(inside, node, links);
    const source = onlyIn(pool, scope) ?? (found && withText(pool, scope));
    const outer = source ? { source } : scope === host && inDocument(scope, pool);
    if (!outer) continue;
    const inner = found ? { source: found } : byPosition(node, inside, scope);
    return { ...outer, ...inner, source: `${outer.source}.${inner.source}` };
  }
  return byPosition(node, pool);
}

export function locatorOf(node: ElementNode, tree: ElementTree): ElementLocator {
  let body = node;
  while (body.parent && body.boundary !== 'frame') body = body.parent;
  const pool = within(body, [body]);
  const own = inDocument(node, pool);
  const frame = body.parent && locatorOf(body.parent, tree);
  const isWhole = !tree.note && !pool.some(({ states }) => states?.includes('masked'));
  const unrecorded = isWhole ? undefined : 'A part of the page is not recorded, so other elements may match too.';
  return {
    source: frame ? `${frame.source}.contentFrame().${own.source}` : own.source,
    doubt: own.doubt ?? frame?.doubt ?? unrecorded,
  };
}
