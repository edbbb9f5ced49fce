// The page's elements as lines of text, and the part of them that is near a failure.
import type { Failure } from './attempt';
import type { ElementNode, ElementTree } from './page-elements';

const MOST_ALIKE = 8;
const NOT_OF_THE_PAGE =
  /\b(getBy\w+|locator|frameLocator|contentFrame|filter|first|last|nth|name|exact|true|hasText)\b/g;

/** `button#save.primary` */
export function elementSelector({ tag, id, classes }: ElementNode): string {
  return [id ? `${tag}#${id}` : tag, ...classes].filter(Boolean).join('.');
}

/** `button "Save"`. It is empty for an element with no role and no words. */
export function elementTitle({ role, name, text }: ElementNode): string {
  const words = name ?? text;
  return [role, words && `"${words}"`].filter(Boolean).join(' ');
}

/** `button "Save" <button id="save"> [disabled]` */
export function elementLine(node: ElementNode): string {
  const { tag, role, name, text, value, attributes = [], states = [], styles = [], boundary } = node;
  const tagged = [tag, ...attributes.map((each) => `${each.name}=${JSON.stringify(each.value)}`)].join(' ');
  const flags = [
    ...(boundary ? [boundary === 'frame' ? 'in a frame' : 'in a shadow root'] : []),
    ...states,
    ...styles.map((each) => `${each.name}: ${each.value}`),
  ];
  const parts = [
    role,
    name && JSON.stringify(name),
    `<${tagged}>`,
    text && text !== name && `text=${JSON.stringify(text)}`,
    value && `value=${JSON.stringify(value)}`,
    flags.length > 0 && `[${flags.join(', ')}]`,
  ];
  return parts.filter(Boolean).join(' ');
}

export function elementsAbove({ parent }: ElementNode): ElementNode[] {
  const above: ElementNode[] = [];
  for (let node = parent; node; node = node.parent) above.push(node);
  return above.reverse();
}

/** Each element is followed by those inside it. The stored list has a frame's elements after those of its page. */
export function inTreeOrder(root?: ElementNode, isOpen = (_: ElementNode) => true): ElementNode[] {
  const ordered: ElementNode[] = [];
  const waiting = root ? [root] : [];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    ordered.push(node);
    if (isOpen(node)) for (const child of node.children.toReversed()) waiting.push(child);
  }
  return ordered;
}

/** Otherwise it only lays out others, or repeats the name of the element around it. */
function saysSomething({ role, name, text, id, testId, styles, boundary, tag, parent }: ElementNode): boolean {
  const isNew = text && text !== parent?.name;
  return !!(role || name || isNew || id || testId || styles?.length || boundary === 'frame' || /^i?frame$/.test(tag));
}

/** Those that share the rarest words with the locator. */
function mostAlike(nodes: ElementNode[], locator = ''): ElementNode[] {
  const wordsOf = (text: string) => new Set(text.toLowerCase().match(/[\p{L}\d]{2,}/gu));
  const own = nodes.map((node) => wordsOf(elementLine(node)));
  const scores = new Map<ElementNode, number>();
  for (const word of wordsOf(locator.replace(NOT_OF_THE_PAGE, ''))) {
    const having = nodes.filter((_, index) => own[index]?.has(word));
    if (having.length > 3 * MOST_ALIKE) continue;
    for (const node of having) scores.set(node, (scores.get(node) ?? 0) + 1 / having.length);
  }
  return [...scores].sort((a, b) => b[1] - a[1]).flatMap(([node], index) => (index < MOST_ALIKE ? node : []));
}

/** What is inside the elements of `centre` comes first, then what is around them, ring by ring. Hidden ones are last. */
function nearestFirst(nodes: ElementNode[], ordered: ElementNode[], centre: ElementNode[]): ElementNode[] {
  const rings = new Map<ElementNode | undefined, number>();
  for (const node of centre) {
    for (const [ring, outer] of [...elementsAbove(node), node].reverse().entries())
      rings.set(outer, Math.min(ring, rings.get(outer) ?? ring));
  }
  const positions = centre.length > 0 ? centre.map((node) => ordered.indexOf(node)) : [0];
  const distances = new Map<ElementNode, number>();
  for (const [position, node] of ordered.entries()) {
    const ring = rings.get(node) ?? rings.get(node.parent) ?? 0;
    rings.set(node, ring);
    const penalty = node.states?.includes('hidden') ? 1_000 : 0;
    const apart = Math.min(...positions.map((each) => Math.abs(each - position)));
    distances.set(node, (ring + penalty) * ordered.length + apart);
  }
  return nodes.toSorted((a, b) => (distances.get(a) ?? 0) - (distances.get(b) ?? 0));
}

/** About `most` lines, indented as a tree. `leftOut` counts the lines that did not fit. */
export function linesNear(tree: ElementTree, { explanation, locator }: Failure, most: number) {
  const remarks = new Map(explanation?.marks?.map(({ element = -1, kind }) => [tree.all[element], kind]));
  const centre = [...new Set([...remarks.keys(), ...tree.near])].filter((node) => !!node).slice(0, most / 2);
  const ordered = inTreeOrder(tree.all[0]);
  const listed = ordered.filter((node) => saysSomething(node) || centre.includes(node));
  const isListed = new Set(listed);
  const depths = new Map<ElementNode, number>();
  for (const node of [...centre, ...mostAlike(listed, locator), ...nearestFirst(listed, ordered, centre)]) {
    if (depths.size >= most) break;
    const path = [...elementsAbove(node), node].filter((each) => isListed.has(each));
    for (const [depth, each] of path.entries()) depths.set(each, depth);
  }
  const lines = listed.flatMap((node) => {
    const [depth, remark] = [depths.get(node), remarks.get(node)];
    return depth === undefined ? [] : `${'  '.repeat(depth)}- ${remark ? `(${remark}) ` : ''}${elementLine(node)}`;
  });
  return { lines, leftOut: listed.length - lines.length };
}
