// An attempt's entries as one flat list, depth first. An item's index names it, in the address too.

import type { Detail, Entry, LogLevel, Screenshot, Step } from '../../src/format/detail';
import { isFailedRequest } from '../../src/format/request';
import { isFailing } from '../../src/format/verdict';
import { isHookOrFixture, isRoutineCall } from '../../src/read/entry';
import { requestResult } from '../../src/read/request';
import { isRequestGroup, requestOf } from '../../src/read/request-rows';
import { stepWording } from '../../src/text/action';

export interface Item {
  index: number;
  entry: Entry;
  parent?: Item;
  /** The index after its last descendant. */
  end: number;
  isRoutine: boolean;
}

export interface EntryList {
  items: Item[];
  /** Every screenshot in order, each with the item that selects it. */
  film: { screenshot: Screenshot; item: Item }[];
  /** The check or step of each failure that has one. */
  failureItems: Map<number, Item>;
  calls: number;
  logs: number;
}

export interface Filter {
  calls: boolean;
  level: LogLevel;
  text: string;
}

export const LEVELS: LogLevel[] = ['debug', 'info', 'warn', 'error'];
export const UNFILTERED: Filter = { calls: false, level: 'debug', text: '' };

/** Up to this many rows, a failed test opens its passing steps too. */
const FEW_ROWS = 40;
const OWN_PICTURES: Screenshot['cause'][] = ['step', 'failure', 'action', 'assertion'];

function section(title: string, entries: Entry[]): Step[] {
  if (entries.length === 0) return [];
  const duration = entries.reduce((sum, entry) => sum + (entry.type === 'step' ? entry.duration : 0), 0);
  const verdict = entries.some(isFailing) ? 'failed' : 'passed';
  return [{ type: 'step', kind: 'hook', at: entries[0]?.at ?? 0, duration, title, verdict, entries }];
}

/** A step's own picture, or that of a failure in it, belongs to the step's row. */
export function isStepsPicture({ entry, parent }: Item): boolean {
  return entry.type === 'screenshot' && !!parent && OWN_PICTURES.includes(entry.cause);
}

export function entryListOf({ setup, body, teardown }: Detail): EntryList {
  const entryList: EntryList = { items: [], film: [], failureItems: new Map(), calls: 0, logs: 0 };
  const add = (entry: Entry, above: Step['kind'][], parent?: Item) => {
    const item: Item = { index: entryList.items.length, entry, parent, end: 0, isRoutine: isRoutineCall(entry, above) };
    entryList.items.push(item);
    if (entry.type === 'log') entryList.logs++;
    else if (entry.type === 'screenshot') entryList.film.push({ screenshot: entry, item });
    else if (entry.type === 'check') {
      if (entry.screenshot) entryList.film.push({ screenshot: entry.screenshot, item });
      if (entry.failure !== undefined) entryList.failureItems.set(entry.failure, item);
    } else if (entry.type === 'step') {
      if (item.isRoutine) entryList.calls++;
      for (const failure of entry.failures ?? []) entryList.failureItems.set(failure, item);
      const kinds = [...above, entry.kind];
      for (const inner of entry.entries) add(inner, kinds, item);
    }
    item.end = entryList.items.length;
  };
  for (const entries of [section('Setup', setup), body, section('Teardown', teardown)]) {
    for (const entry of entries) add(entry, []);
  }
  return entryList;
}

export function ancestorsOf({ parent }: Item): Item[] {
  return parent ? [...ancestorsOf(parent), parent] : [];
}

export function isListed(item: Item, { calls, level }: Filter): boolean {
  const { entry } = item;
  if (entry.type === 'log') return level === 'debug' || LEVELS.indexOf(entry.level) >= LEVELS.indexOf(level);
  return !isStepsPicture(item) && (calls || !item.isRoutine);
}

export function hasListedChildren({ items }: EntryList, { index, end }: Item, filter: Filter): boolean {
  for (let at = index + 1; at < end; at++) if (isListed(items[at] as Item, filter)) return true;
  return false;
}

/** How many attachments a folded step hides. */
export function attachmentsWithin({ items }: EntryList, { index, end }: Item): number {
  let count = 0;
  for (let at = index + 1; at < end; at++) if (items[at]?.entry.type === 'attachment') count++;
  return count;
}

function textOf(entry: Entry): string {
  const request = requestOf(entry);
  if (request) {
    const { method, url, requestBody, responseBody } = request;
    return [method, url, requestResult(request), requestBody?.text, responseBody?.text].join(' ');
  }
  if (entry.type === 'log') return entry.data ? `${entry.message} ${entry.data}` : entry.message;
  if (entry.type === 'step') return [stepWording(entry).title, entry.title, entry.subtitle, entry.message].join(' ');
  if (entry.type === 'check') return `${entry.title} ${entry.expected ?? ''} ${entry.actual ?? ''}`;
  return entry.type === 'note' ? entry.message : entry.type === 'screenshot' ? entry.title : entry.name;
}

/** What matches the text, under the steps that hold it, whether they are open or not. */
function found({ items }: EntryList, filter: Filter): Item[] {
  const pattern = new RegExp(filter.text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
  const rows: Item[] = [];
  const add = (item: Item) => {
    const { parent } = item;
    if (parent && parent.index > (rows.at(-1)?.index ?? -1)) add(parent);
    if (isListed(item, filter)) rows.push(item);
  };
  for (const item of items) if (isListed(item, filter) && pattern.test(textOf(item.entry))) add(item);
  return rows;
}

/** The rows on show. What is inside a call that is not listed takes its place. */
export function rowsOf(entryList: EntryList, filter: Filter, isOpen: (item: Item) => boolean): Item[] {
  if (filter.text) return found(entryList, filter);
  const rows: Item[] = [];
  for (let item = entryList.items[0]; item; ) {
    const listed = isListed(item, filter);
    if (listed) rows.push(item);
    item = entryList.items[listed && item.end > item.index + 1 && !isOpen(item) ? item.end : item.index + 1];
  }
  return rows;
}

/** Which steps start open: those above each failure, and the author's other steps if there are not too many rows. */
export function openAtFirst(entryList: EntryList): (item: Item) => boolean {
  const aroundFailedRequests = new Set(entryList.items.filter(isFailedPageRequest).flatMap(ancestorsOf));
  const failing = (item: Item) => {
    const { entry } = item;
    return (
      isFailing(entry) || (entry.type === 'step' && entry.verdict === 'interrupted') || aroundFailedRequests.has(item)
    );
  };
  // A hook is inside Setup or Teardown. A reader who opens those wants to see what it did.
  const isHook = ({ entry, parent }: Item) => !!parent && entry.type === 'step' && entry.kind === 'hook';
  const isFolded = ({ entry }: Item) => isHookOrFixture(entry) || isRequestGroup(entry);
  const authored = (item: Item) => failing(item) || isHook(item) || !isFolded(item);
  return entryList.failureItems.size > 0 && rowsOf(entryList, UNFILTERED, authored).length > FEW_ROWS
    ? failing
    : authored;
}

function isFailedPageRequest({ entry }: Item): boolean {
  const request = requestOf(entry);
  return request?.source === 'page' && isFailedRequest(request);
}
