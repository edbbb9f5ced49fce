// An attempt's entries as one flat list, depth first. An item's index names it, in the address too.

import { isFailedRequest, isUnanswered } from '../../src/format/request';
import { isFailing } from '../../src/format/verdict';
import type { Detail, Entry, Failure, LogLevel, Request, Screenshot, Step } from '../../src/read/attempt';
import { withMethodRows } from '../../src/read/methods';
import { requestResult, requestTitle } from '../../src/read/request';
import { messageLines, socketLine } from '../../src/read/socket';
import { entriesIn, failuresOf, isRepeat, type Visitor, visit } from '../../src/read/visit';

export interface Item {
  index: number;
  entry: Entry;
  parent?: Item;
  /** The index after its last descendant. */
  end: number;
  /** The index in the film of the screenshot that it shows, or -1. */
  still: number;
  /** Otherwise it borrows that screenshot from another moment. */
  ownsStill?: true;
}

export interface EntryList {
  items: Item[];
  /** Every screenshot in order, each with the item that selects it. */
  film: { screenshot: Screenshot; item: Item }[];
  /** The check or step of each failure that has one. */
  failureItems: Map<Failure, Item>;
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
  if (entries.every(isRepeat)) return [];
  const duration = entries.reduce((sum, entry) => sum + (entry.type === 'step' ? entry.duration : 0), 0);
  const verdict = entries.some(isFailing) ? 'failed' : 'passed';
  return [
    {
      type: 'step',
      kind: 'hook',
      at: entries[0]?.at ?? 0,
      duration,
      title,
      sentence: title,
      verdict,
      failures: [],
      entries,
    },
  ];
}

function isRoutineCall(entry: Entry): boolean {
  return entry.type === 'step' && entry.routine === 'call';
}

const isMethod = ({ entry }: Item) => entry.type === 'step' && entry.isMethod;

/** A step's own picture, or that of a failure in it, belongs to the step's row. */
export function isStepsPicture({ entry, parent }: Item): boolean {
  return entry.type === 'screenshot' && !!parent && OWN_PICTURES.includes(entry.cause);
}

/**
 * A row without a screenshot borrows that of the nearest step around it. Outside such steps, a step borrows the next
 * one, as the one before does not show what it did. No row borrows an earlier one than the row above shows.
 */
function giveStills({ items, film }: EntryList): void {
  for (const [still, { item }] of film.entries()) {
    for (const owner of [item, isStepsPicture(item) && item.parent])
      if (owner) Object.assign(owner, { still, ownsStill: true });
  }
  let [before, above] = [-1, 0];
  for (const item of items) {
    if (film[before + 1]?.item === item) before++;
    if (isMethod(item)) continue;
    if (!item.ownsStill) {
      const acts = item.entry.type === 'step' && item.entry.kind !== 'assertion';
      const lent = ancestorsOf(item).findLast(({ ownsStill }) => ownsStill)?.still ?? before + Number(acts);
      item.still = Math.min(Math.max(lent, above), film.length - 1);
    }
    if (!isStepsPicture(item)) above = item.still;
  }
  // Like a step, a method shows the page at its end.
  for (const item of items.filter(isMethod)) item.still = items[item.end - 1]?.still ?? -1;
}

/** The test ended with the very picture of its failure. */
function repeatsFailure(entry: Entry, before?: Screenshot): boolean {
  const isEnd = entry.type === 'screenshot' && entry.cause === 'end';
  return isEnd && before?.cause === 'failure' && before.picture.frame === entry.picture.frame;
}

export function entryListOf(detail: Detail): EntryList {
  const { setup, body, teardown } = withMethodRows(detail);
  const entryList: EntryList = { items: [], film: [], failureItems: new Map(), calls: 0, logs: 0 };
  const add = (entry: Entry, parent?: Item) => {
    if (isRepeat(entry) || repeatsFailure(entry, entryList.film.at(-1)?.screenshot)) return;
    const item: Item = { index: entryList.items.length, entry, parent, end: 0, still: -1 };
    entryList.items.push(item);
    if (entry.type === 'log') entryList.logs++;
    if (isRoutineCall(entry)) entryList.calls++;
    const screenshot = entry.type === 'screenshot' ? entry : entry.type === 'check' && entry.screenshot;
    if (screenshot) entryList.film.push({ screenshot, item });
    for (const failure of failuresOf(entry)) entryList.failureItems.set(failure, item);
    for (const inner of entriesIn(entry)) add(inner, item);
    item.end = entryList.items.length;
  };
  for (const entry of [...section('Setup', setup), ...body, ...section('Teardown', teardown)]) add(entry);
  giveStills(entryList);
  return entryList;
}

export function ancestorsOf({ parent }: Item): Item[] {
  return parent ? [...ancestorsOf(parent), parent] : [];
}

export function isListed(item: Item, { calls, level }: Filter): boolean {
  const { entry } = item;
  if (entry.type === 'log') return level === 'debug' || LEVELS.indexOf(entry.level) >= LEVELS.indexOf(level);
  return !isStepsPicture(item) && (calls || !isRoutineCall(entry));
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

function requestWords(request: Request) {
  return [requestTitle(request), requestResult(request), request.requestBody?.text, request.responseBody?.text];
}

const SEARCHED: Visitor<(string | undefined)[]> = {
  step: ({ request, sentence, title, subtitle, message }) =>
    request ? requestWords(request) : [sentence, title, subtitle, message],
  check: ({ title, expected, actual }) => [title, expected, actual],
  log: ({ message, data }) => [message, data],
  screenshot: ({ title }) => [title],
  attachment: ({ name }) => [name],
  comparison: ({ name }) => [name],
  note: ({ message }) => [message],
  request: requestWords,
  requests: ({ title }) => [title],
  socket: (event) => [socketLine(event), ...(event.isLast ? messageLines(event.socket) : [])],
};

/** What matches the text, under the steps that hold it, whether they are open or not. */
function found({ items }: EntryList, filter: Filter): Item[] {
  const pattern = new RegExp(filter.text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
  const rows: Item[] = [];
  const add = (item: Item) => {
    const { parent } = item;
    if (parent && parent.index > (rows.at(-1)?.index ?? -1)) add(parent);
    if (isListed(item, filter)) rows.push(item);
  };
  for (const item of items)
    if (isListed(item, filter) && pattern.test(visit(item.entry, SEARCHED).join(' '))) add(item);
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
  const isFolded = ({ entry }: Item) =>
    entry.type === 'requests' || (entry.type === 'step' && (entry.kind === 'hook' || entry.kind === 'fixture'));
  const authored = (item: Item) => failing(item) || isHook(item) || !isFolded(item);
  return entryList.failureItems.size > 0 && rowsOf(entryList, UNFILTERED, authored).length > FEW_ROWS
    ? failing
    : authored;
}

function isFailedPageRequest({ entry }: Item): boolean {
  if (entry.type === 'socket') return entry.isFailed;
  return entry.type === 'request' && entry.source === 'page' && (isFailedRequest(entry) || isUnanswered(entry));
}
