import './tree.css';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { LogLevel } from '../../src/read/attempt';
import { formatCount } from '../../src/text/numbers';
import { useKeys } from '../navigation/keys';
import { navigate } from '../navigation/route';
import { Icon, IconButton } from '../parts/icon';
import { VirtualList } from '../parts/virtual';
import {
  ancestorsOf,
  attachmentsWithin,
  type EntryList,
  type Filter,
  hasListedChildren,
  type Item,
  isListed,
  LEVELS,
  openAtFirst,
  rowsOf,
  UNFILTERED,
} from './entry-list';
import { EntryRow } from './row';
import type { Selection } from './selection';

const ROW_HEIGHT = 26;
const LEVEL_NAMES = ['All logs', 'Info and up', 'Warnings and up', 'Errors only'];

export function selectItem(item?: Item): void {
  if (item) navigate({ at: String(item.index) }, 'replace');
}

/** Which steps are open. The steps around the selection always are. */
function useFolding(entryList: EntryList, selected?: Item) {
  const [state, setState] = useState(() => ({ rule: openAtFirst(entryList), own: new Map<Item, boolean>() }));
  const isOpen = (item: Item) => state.own.get(item) ?? state.rule(item);
  const set = (items: Item[], open: boolean) =>
    setState({ ...state, own: new Map([...state.own, ...items.map((item) => [item, open] as const)]) });
  useLayoutEffect(() => {
    const closed = selected ? ancestorsOf(selected).filter((item) => !isOpen(item)) : [];
    if (closed.length > 0) set(closed, true);
  }, [selected]);
  return { state, isOpen, set, setAll: (open: boolean) => setState({ rule: () => open, own: new Map() }) };
}

interface ToolsProps {
  entryList: EntryList;
  filter: Filter;
  change(part: Partial<Filter>): void;
  setAll(open: boolean): void;
}

function Tools({ entryList, filter, change, setAll }: ToolsProps) {
  return (
    <div class="line tree-tools">
      <h2>Steps</h2>
      <input
        type="search"
        class="grow"
        aria-label="Find in steps and logs"
        placeholder="Find in steps and logs"
        value={filter.text}
        onInput={({ currentTarget }) => change({ text: currentTarget.value })}
      />
      {entryList.logs > 0 && (
        <select
          aria-label="Log level"
          value={filter.level}
          onChange={({ currentTarget }) => change({ level: currentTarget.value as LogLevel })}
        >
          {LEVELS.map((level, index) => (
            <option value={level}>{LEVEL_NAMES[index]}</option>
          ))}
        </select>
      )}
      {entryList.calls > 0 && (
        <label class="verdict">
          <input type="checkbox" checked={filter.calls} onChange={() => change({ calls: !filter.calls })} />
          <small>Playwright calls</small>
        </label>
      )}
      <span class="verdict">
        <IconButton icon="unfold" label="Unfold all" onClick={() => setAll(true)} />
        <IconButton icon="fold" label="Fold all" onClick={() => setAll(false)} />
      </span>
    </div>
  );
}

interface TreeProps {
  entryList: EntryList;
  selection: Selection;
  at?: string;
}

export function StepTree({ entryList, selection, at }: TreeProps) {
  const { item: selected } = selection;
  const [filter, setFilter] = useState(UNFILTERED);
  const { state, isOpen, set, setAll } = useFolding(entryList, selected);
  const rows = useMemo(() => rowsOf(entryList, filter, isOpen), [entryList, filter, state]);
  const position = useMemo(() => (selected ? rows.indexOf(selected) : -1), [rows, selected]);
  const canFold = (item: Item) => !filter.text && hasListedChildren(entryList, item, filter);
  const above = (item: Item) => ancestorsOf(item).filter((each) => isListed(each, filter));
  const tree = useRef<HTMLDivElement>(null);
  const isRowChosen = position >= 0 && selection.failureIndex === undefined;
  const reveal = (block: ScrollLogicalPosition) => {
    if (isRowChosen) tree.current?.querySelector('[aria-selected=true]')?.scrollIntoView({ block });
  };
  useLayoutEffect(() => reveal('nearest'), [at, isRowChosen]);
  // A line that was found is then seen among its neighbours.
  useLayoutEffect(() => void (filter.text || reveal('center')), [filter.text]);

  // In an element that scrolls, the arrow keys scroll it.
  const walk = (move: (event: KeyboardEvent) => unknown) => (event: KeyboardEvent) =>
    !(event.target as Element).closest('pre, .scroller') && move(event);
  const isInTree = ({ target }: KeyboardEvent) => target === tree.current;
  useKeys({
    ArrowDown: walk(() => selectItem(rows[position + 1])),
    ArrowUp: walk(() => selectItem(rows[Math.max(0, position - 1)])),
    ArrowRight: walk(() =>
      selected && canFold(selected) && !isOpen(selected) ? set([selected], true) : selectItem(rows[position + 1]),
    ),
    ArrowLeft: walk(() =>
      selected && canFold(selected) && isOpen(selected)
        ? set([selected], false)
        : selectItem(selected && above(selected).at(-1)),
    ),
    Home: (event) => isInTree(event) && selectItem(rows[0]),
    End: (event) => isInTree(event) && selectItem(rows.at(-1)),
  });

  const row = (index: number) => {
    const item = rows[index] as Item;
    const [depth, open] = [above(item).length, canFold(item) ? isOpen(item) : undefined];
    const onClick = ({ target }: MouseEvent) => {
      if (open === false || (open && (target as Element).closest('.twisty'))) set([item], !open);
      selectItem(item);
    };
    return (
      // biome-ignore lint/a11y/useKeyWithClickEvents: the tree takes the keys
      // biome-ignore lint/a11y/useFocusableInteractive: the tree takes the focus
      <div
        role="treeitem"
        id={`row-${item.index}`}
        class="row"
        style={{ '--depth': depth }}
        aria-level={depth + 1}
        aria-expanded={open}
        aria-selected={index === position}
        onClick={onClick}
      >
        <span class="twisty">{open !== undefined && <Icon name={open ? 'down' : 'right'} />}</span>
        <EntryRow entry={item.entry} hidden={open === false ? attachmentsWithin(entryList, item) : 0} />
      </div>
    );
  };
  return (
    <section class="card steps" aria-label="Steps">
      <Tools
        entryList={entryList}
        filter={filter}
        change={(part) => setFilter({ ...filter, ...part })}
        setAll={setAll}
      />
      {rows.length > 0 ? (
        <div
          ref={tree}
          role="tree"
          aria-label="Steps"
          tabIndex={0}
          aria-activedescendant={position >= 0 ? `row-${selected?.index}` : undefined}
        >
          <VirtualList count={rows.length} height={ROW_HEIGHT} row={row} pinned={position} />
        </div>
      ) : (
        <p class="empty">
          {entryList.items.length > 0
            ? `None of the ${formatCount(entryList.items.length)} steps, checks and log lines matches this filter.`
            : 'This test recorded no steps, checks or log lines.'}
        </p>
      )}
    </section>
  );
}
