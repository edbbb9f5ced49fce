// What `at` in the address selects: `f2` is the second failure, and a number an item of the entry list.
import type { Detail, Failure, Mismatch, Screenshot } from '../../src/read/attempt';
import { failuresOf, requestOf } from '../../src/read/visit';
import { formatDuration } from '../../src/text/numbers';
import { type EntryList, type Item, isStepsPicture } from './entry-list';

export interface Selection {
  /** The row that is marked. */
  item?: Item;
  failures: Failure[];
  /** Set if it was chosen from the list of failures. */
  failureIndex?: number;
  screenshot?: Screenshot;
  /** The failure whose own screenshot that is. */
  pictured?: Failure;
  /** Says that the screenshot is of another moment. */
  remark?: string;
  /** The screenshot's index in the film, or -1. */
  still: number;
  mismatch?: Mismatch;
}

function whenTaken({ at }: Screenshot, { entry }: Item): string {
  const timed = requestOf(entry) ?? entry;
  const end = timed.at + ('duration' in timed ? timed.duration : 0);
  if (at < timed.at) return `${formatDuration(timed.at - at)} earlier`;
  return at < end ? 'before the row ended' : `${formatDuration(at - end)} later`;
}

/** The outline in a borrowed screenshot is round the element of another row, so it is left out. */
function screenshotOf(item: Item, { film }: EntryList): Pick<Selection, 'screenshot' | 'remark'> {
  const screenshot = film[item.still]?.screenshot;
  if (!screenshot || item.ownsStill) return { screenshot };
  return {
    screenshot: { ...screenshot, outline: undefined, outOfView: undefined },
    remark: `This row has no screenshot of its own. This one was taken ${whenTaken(screenshot, item)}.`,
  };
}

function mismatchIn(item?: Item): Mismatch | undefined {
  const entries = item?.entry.type === 'step' && item.entry.failures.length > 0 ? item.entry.entries : [item?.entry];
  return entries.find((entry) => entry?.type === 'comparison');
}

function chosen(at: string, detail: Detail, entryList: EntryList): Omit<Selection, 'still'> {
  const given = /^\d+$/.test(at) ? entryList.items[Number(at)] : undefined;
  if (given?.parent && isStepsPicture(given))
    return { item: given.parent, failures: failuresOf(given.parent.entry), ...screenshotOf(given, entryList) };
  const failure = given ? undefined : (detail.failures[Number(/^f(\d+)$/.exec(at)?.[1]) - 1] ?? detail.failures[0]);
  const item = given ?? (failure && entryList.failureItems.get(failure));
  const failures = failure ? [failure] : item ? failuresOf(item.entry) : [];
  const selection = { item, failures, failureIndex: failure && failure.number - 1, mismatch: mismatchIn(item) };
  if (failures[0]?.screenshot) return { ...selection, screenshot: failures[0].screenshot };
  if (item) return { ...selection, ...screenshotOf(item, entryList) };
  const remark = failure && "This failure has no screenshot of its own. This is the test's last one.";
  return { ...selection, screenshot: entryList.film.at(-1)?.screenshot, remark };
}

/** With nothing chosen: the first failure, or else the last screenshot. */
export function selectionOf(at: string | undefined, detail: Detail, entryList: EntryList): Selection {
  const selection = chosen(at ?? '', detail, entryList);
  const { screenshot: shown } = selection;
  const isLike = ({ at, title, picture }: Screenshot) =>
    at === shown?.at && title === shown.title && picture.frame === shown.picture.frame;
  const exact = entryList.film.findIndex(({ screenshot }) => screenshot === shown);
  const still = exact < 0 ? entryList.film.findIndex(({ screenshot }) => isLike(screenshot)) : exact;
  const candidates = selection.remark ? [] : [...selection.failures, ...detail.failures];
  return { ...selection, still, pictured: candidates.find(({ screenshot }) => screenshot && isLike(screenshot)) };
}
