// What `at` in the address selects: `f2` is the second failure, and a number an item of the entry list.
import type { Detail, Failure, Mismatch, Screenshot } from '../../src/read/attempt';
import { failuresOf } from '../../src/read/visit';
import { ancestorsOf, type EntryList, type Item, isStepsPicture } from './entry-list';

export interface Selection {
  /** The row that is marked. */
  item?: Item;
  failures: Failure[];
  /** Set if it was chosen from the list of failures. */
  failureIndex?: number;
  screenshot?: Screenshot;
  /** Its place in the film, or -1. */
  frame: number;
  comparison?: Mismatch;
}

/** An item's own picture; else that of the nearest step around it; else the last one before it, or for a call the next. */
function screenshotOf(item: Item, { film }: EntryList): Screenshot | undefined {
  const own = (owner: Item) =>
    film.findLast((each) => each.item === owner || (each.item.parent === owner && isStepsPicture(each.item)));
  const nearest = [...ancestorsOf(item), item].reverse().find(own);
  if (nearest) return own(nearest)?.screenshot;
  // The picture before a call does not show what the call did.
  const isCall = item.entry.type === 'step' && item.entry.kind === 'call';
  const next = isCall ? film.find((each) => each.item.index > item.index) : undefined;
  return (next ?? film.findLast((each) => each.item.index < item.end) ?? film[0])?.screenshot;
}

function comparisonIn(item?: Item): Mismatch | undefined {
  const entries = item?.entry.type === 'step' && item.entry.failures.length > 0 ? item.entry.entries : [item?.entry];
  return entries.find((entry) => entry?.type === 'comparison');
}

function chosen(at: string, detail: Detail, entryList: EntryList): Omit<Selection, 'frame'> {
  const given = /^\d+$/.test(at) ? entryList.items[Number(at)] : undefined;
  if (given) {
    const item = (isStepsPicture(given) && given.parent) || given;
    const failures = failuresOf(item.entry);
    const screenshot = (item === given && failures[0]?.screenshot) || screenshotOf(given, entryList);
    return { item, failures, screenshot, comparison: item === given ? comparisonIn(item) : undefined };
  }
  const number = Number(/^f(\d+)$/.exec(at)?.[1]);
  const failureIndex = detail.failures[number - 1] ? number - 1 : 0;
  const failure = detail.failures[failureIndex];
  const last = entryList.film.at(-1)?.screenshot;
  if (!failure) return { failures: [], screenshot: last };
  const item = entryList.failureItems.get(failure);
  const screenshot = failure.screenshot ?? (item ? screenshotOf(item, entryList) : last);
  return { item, failures: [failure], failureIndex, screenshot, comparison: comparisonIn(item) };
}

/** With nothing chosen: the first failure, or else the last picture. */
export function selectionOf(at: string | undefined, detail: Detail, entryList: EntryList): Selection {
  const selection = chosen(at ?? '', detail, entryList);
  const { screenshot: shown } = selection;
  const isLike = ({ at, title, picture }: Screenshot) =>
    at === shown?.at && title === shown.title && picture.frame === shown.picture.frame;
  const exact = entryList.film.findIndex(({ screenshot }) => screenshot === shown);
  return { ...selection, frame: exact < 0 ? entryList.film.findIndex(({ screenshot }) => isLike(screenshot)) : exact };
}
