// The page's elements as a tree, or those that match a search as a list.
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { elementLine, elementSelector, elementsAbove, elementTitle, inTreeOrder } from '../../src/read/element-text';
import type { ElementNode, ElementTree } from '../../src/read/page-elements';
import { formatCount, plural } from '../../src/text/numbers';
import { Icon } from '../parts/icon';
import { VirtualList } from '../parts/virtual';

const ROW_HEIGHT = 26;
/** Rows are indented from this many levels above the selected one, so that a deep tree still fits. */
const LEVELS_ABOVE = 7;

interface ListProps {
  tree: ElementTree;
  selected?: ElementNode;
  select(node: ElementNode): void;
}

/** Every word must occur in the element. Those that are drawn come first. */
function useSearch({ all }: ElementTree, query: string): ElementNode[] | undefined {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const textOf = (node: ElementNode) => [elementSelector(node), node.name, node.text, elementLine(node)].join(' ');
  const texts = useMemo(() => words[0] && all.map((node) => textOf(node).toLowerCase()), [all, !words[0]]);
  const rank = ({ states, role }: ElementNode) => (states?.includes('hidden') ? 2 : Number(!role));
  return useMemo(() => {
    if (!texts) return undefined;
    const found = all.filter(({ index }) => words.every((word) => texts[index]?.includes(word)));
    return found.sort((a, b) => rank(a) - rank(b));
  }, [texts, query]);
}

function Row({ node }: { node: ElementNode }) {
  const { role, name, text, states, boundary } = node;
  return (
    <span class={states?.includes('hidden') ? 'grow clipped quiet' : 'grow clipped'}>
      {boundary && <span class="pill">{boundary}</span>} {role && <span class="element-role">{role}</span>}{' '}
      {name ?? text} <code class="quiet">{elementSelector(node)}</code>
    </span>
  );
}

export function ElementList({ tree, selected, select }: ListProps) {
  const [query, setQuery] = useState('');
  const found = useSearch(tree, query);
  const [open, setOpen] = useState(() => new Set(tree.all.slice(0, 1)));
  const above = useMemo(() => (selected ? elementsAbove(selected) : []), [selected]);
  const rows = useMemo(() => found ?? inTreeOrder(tree.all[0], (node) => open.has(node)), [found, open]);
  const position = selected ? rows.indexOf(selected) : -1;
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (above.some((node) => !open.has(node))) setOpen(new Set([...open, ...above]));
    if (position < 0) setQuery('');
  }, [selected]);
  // Not a layout effect, which would run before the dialog is open.
  useEffect(() => {
    const block = document.activeElement === list.current ? 'nearest' : 'center';
    list.current?.querySelector('[aria-selected=true]')?.scrollIntoView({ block });
  }, [selected, position >= 0, !found]);

  const isOpen = (node?: ElementNode) => (found || !node?.children.length ? undefined : open.has(node));
  const toggle = (node: ElementNode) => setOpen(new Set(open.delete(node) ? open : [...open, node]));
  const go = (node?: ElementNode) => node && select(node);
  const keys: Record<string, () => unknown> = {
    ArrowDown: () => go(rows[position + 1]),
    ArrowUp: () => go(rows[Math.max(0, position - 1)]),
    ArrowRight: () => selected && (isOpen(selected) === false ? toggle(selected) : go(selected.children[0])),
    ArrowLeft: () => selected && (isOpen(selected) ? toggle(selected) : go(selected.parent)),
    Home: () => go(rows[0]),
    End: () => go(rows.at(-1)),
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const isTyping = event.target !== list.current;
    const action = keys[isTyping && event.key === 'Enter' ? 'ArrowDown' : event.key];
    // The dialog has keys of its own, which zoom and turn the picture.
    if (isTyping || action) event.stopPropagation();
    if (!action || event.isComposing || (isTyping && !/Enter|Down|Up/.test(event.key))) return;
    event.preventDefault();
    action();
  };

  const row = (index: number) => {
    const node = rows[index] as ElementNode;
    const depth = found ? 0 : elementsAbove(node).length;
    const onClick = ({ target }: MouseEvent) => {
      if (isOpen(node) === false || (isOpen(node) && (target as Element).closest('.twisty'))) toggle(node);
      select(node);
    };
    return (
      // biome-ignore lint/a11y/useKeyWithClickEvents: the tree takes the keys
      // biome-ignore lint/a11y/useFocusableInteractive: the tree takes the focus
      <div
        role="treeitem"
        id={`element-${node.index}`}
        class="row"
        style={{ '--depth': found ? 0.5 : Math.max(0, depth - Math.max(0, above.length - LEVELS_ABOVE)) * 0.7 }}
        title={elementTitle(node)}
        aria-level={depth + 1}
        aria-expanded={isOpen(node)}
        aria-selected={index === position}
        onClick={onClick}
      >
        {!found && (
          <span class="twisty">{isOpen(node) !== undefined && <Icon name={isOpen(node) ? 'down' : 'right'} />}</span>
        )}
        <Row node={node} />
        {node.states?.includes('hidden') && <small>hidden</small>}
      </div>
    );
  };
  const active = position >= 0 ? `element-${selected?.index}` : undefined;
  return (
    <>
      <div class="line element-search">
        <input
          type="search"
          class="grow"
          aria-label="Search the elements"
          placeholder="Text, role, #id or .class"
          spellcheck={false}
          value={query}
          onInput={({ currentTarget }) => setQuery(currentTarget.value)}
          onKeyDown={onKeyDown}
        />
        <small role="status">
          {found && `${formatCount(found.length)} of `}
          {plural(tree.all.length, 'element')}
        </small>
      </div>
      {rows.length > 0 ? (
        <div
          ref={list}
          role="tree"
          class="scroller"
          aria-label="Elements"
          tabIndex={0}
          autofocus
          aria-activedescendant={active}
          onKeyDown={onKeyDown}
        >
          <VirtualList count={rows.length} height={ROW_HEIGHT} row={row} pinned={position} />
        </div>
      ) : (
        <p class="empty">No element matches this search.</p>
      )}
    </>
  );
}
