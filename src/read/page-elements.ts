// The page's elements at a failure, as outputs see them.
import type { Explanation, PageElement, PageElements } from '../format/page-elements';
import type { Box } from '../format/values';

export interface ElementNode extends Omit<PageElement, 'parent' | 'ariaRole' | 'box'> {
  /** What `ElementMark.element` names. */
  index: number;
  parent?: ElementNode;
  children: ElementNode[];
  role?: string;
  id?: string;
  classes: string[];
  /** What `getByTestId` finds it by. */
  testId?: string;
  box?: Box;
}

export interface ElementTree {
  /** In the order of the document. The first is the root. It is empty if the page could not be read. */
  all: ElementNode[];
  /** The elements that the failure is about, or else the part of the page in which its locator looked. */
  near: ElementNode[];
  note?: string;
}

/** From the content of the blob `Failure.elements`. */
export function resolveElements({ list, near, note, testIdAttribute = 'data-testid' }: PageElements): ElementTree {
  const all: ElementNode[] = [];
  for (const { parent, ariaRole, box, ...own } of list) {
    const attribute = (wanted: string) => own.attributes?.find(({ name }) => name === wanted)?.value;
    const node: ElementNode = {
      ...own,
      index: all.length,
      parent: all[parent ?? -1],
      children: [],
      role: ariaRole,
      id: attribute('id'),
      classes: attribute('class')?.split(' ') ?? [],
      testId: attribute(testIdAttribute),
      box: box && { x: box[0], y: box[1], width: box[2], height: box[3] },
    };
    node.parent?.children.push(node);
    all.push(node);
  }
  return { all, near: near.flatMap((index) => all[index] ?? []), note };
}

/** Stands for elements whose blob is damaged. */
export function unreadElements(reason: string): ElementTree {
  return { all: [], near: [], note: `The page's elements cannot be shown. ${reason}` };
}

/**
 * Whether an explanation names a cause by itself. An element that is absent or disabled is more often the result of
 * something else, such as a request that failed.
 */
export function namesCause({ kind }: Pick<Explanation, 'kind'>): boolean {
  return ['renamed', 'moved', 'several', 'hidden', 'covered', 'blocked'].includes(kind);
}
