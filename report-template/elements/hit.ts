// Which elements are at a point of the screenshot. The order of drawing is not recorded, only what is covered.
import type { ElementNode, ElementTree } from '../../src/read/page-elements';

/** A reader who points at the icon or the words in one of these means the whole. */
const CONTROLS = /^(button|link|tab|option|checkbox|radio|switch|menuitem)/;

/** The page was asked only about elements with words. Any other is taken to lie with those in it, or around it. */
function coveredIn({ all }: ElementTree): Set<ElementNode> {
  const isCovered = new Map<ElementNode | undefined, boolean>();
  for (const node of all.toReversed()) {
    const { name, text, states, box, parent } = node;
    if ((name ?? text) && box && !states?.includes('hidden')) isCovered.set(node, !!states?.includes('covered'));
    if (isCovered.has(node) && isCovered.get(parent) !== false) isCovered.set(parent, !!isCovered.get(node));
  }
  for (const node of all) if (!isCovered.has(node)) isCovered.set(node, !!node.parent && !!isCovered.get(node.parent));
  return new Set(all.filter((node) => isCovered.get(node)));
}

/** Gives the function that lists the elements at a point, the one that the reader most likely means first. */
export function hitTest(tree: ElementTree): (x: number, y: number) => ElementNode[] {
  const covered = coveredIn(tree);
  const area = ({ box }: ElementNode) => (box ? box.width * box.height : 0);
  const isUnseen = (node?: ElementNode): boolean =>
    !!node && (!!node.styles?.some(({ name }) => name === 'opacity') || isUnseen(node.parent));
  const layer = (node: ElementNode) => (node.parent ? Number(covered.has(node) || isUnseen(node)) : 2);
  const drawn = tree.all.filter(({ states }) => !states?.includes('hidden'));
  return (x, y) => {
    const found = drawn
      .filter(({ box }) => box && x >= box.x && y >= box.y && x < box.x + box.width && y < box.y + box.height)
      .sort((a, b) => layer(a) - layer(b) || area(a) - area(b) || b.index - a.index);
    let control = found[0];
    while (control && !CONTROLS.test(control.role ?? '')) control = control.parent;
    return control && found.includes(control) ? [...new Set([control, ...found])] : found;
  };
}
