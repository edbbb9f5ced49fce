// Cuts an attempt down to what a bounded view holds. It works on the data, so the components know of no limits.

import type { Detail, Entry, Note, Screenshot, Step } from '../../src/format/detail';
import { isFailing } from '../../src/format/verdict';
import { isHookOrFixture, isRoutineCall } from '../../src/read/entry';
import { formatCount } from '../../src/text/numbers';
import { withShortRequests } from './short-requests';
import type { Limits } from './types';

function note(message: string): Note {
  return { type: 'note', at: 0, message };
}

function leftOutNote(count: number, noun: string): Note[] {
  const phrase = `${formatCount(count)} more ${noun}${count === 1 ? ' is' : 's are'}`;
  return count > 0 ? [note(`${phrase} left out of this view.`)] : [];
}

/** A passing call, hook or fixture is replaced by its entries. */
function withoutScaffolding(entries: Entry[], limits: Limits, above: Step['kind'][]): Entry[] {
  return entries.flatMap((entry) => {
    if (entry.type !== 'step') return entry.type === 'log' && !limits.logs ? [] : [entry];
    const isScaffolding = isHookOrFixture(entry) && entry.verdict === 'passed';
    const inner = withoutScaffolding(entry.entries, limits, [...above, entry.kind]);
    return isScaffolding || isRoutineCall(entry, above) ? inner : [{ ...entry, entries: inner }];
  });
}

/** Each kind of line has room of its own, so that a long log or many checks never push out a failure or a step. */
function kindOfLine(entry: Entry) {
  if (isFailing(entry)) return 'failing';
  if (entry.type === 'log' || entry.type === 'screenshot') return entry.type;
  return entry.type === 'step' && entry.kind === 'step' ? 'step' : 'other';
}

interface Shortened {
  detail: Detail;
  /** On the failures and pictures that it lacks. A note on missing lines is in their place. */
  notes: Note[];
  /** How many its steps hold. */
  pictures: number;
  isShortened: boolean;
}

export function shorten(stored: Detail, limits: Limits): Shortened {
  const lines = { failing: 0, step: 0, screenshot: 0, log: 0, other: 0 };
  const pictures = { kept: 0, leftOut: 0, lastFrame: '' };

  function keepsPicture(): boolean {
    const isKept = pictures.kept < limits.pictures;
    pictures[isKept ? 'kept' : 'leftOut']++;
    return isKept;
  }

  function shortScreenshot(screenshot: Screenshot): Entry[] {
    const { title, picture, outline, outOfView } = screenshot;
    if (picture.frame === pictures.lastFrame && !outline && !outOfView)
      return [note(`${title}: the page looked as in the picture before.`)];
    const isKept = keepsPicture();
    pictures.lastFrame = isKept ? picture.frame : '';
    return isKept ? [screenshot] : [];
  }

  function shortEntry(entry: Entry): Entry[] {
    if (entry.type === 'step') return [{ ...entry, entries: shortList(entry.entries) }];
    if (entry.type === 'screenshot') return shortScreenshot(entry);
    if (entry.type === 'check' && entry.screenshot)
      return [{ ...entry, screenshot: undefined }, ...shortScreenshot(entry.screenshot)];
    const isImage = entry.type === 'attachment' && /^image\//i.test(entry.contentType);
    if (isImage || entry.type === 'comparison') pictures.lastFrame = '';
    return [isImage && !keepsPicture() ? { ...entry, blob: undefined } : entry];
  }

  function shortList(entries: Entry[]): Entry[] {
    let leftOut = 0;
    const kept = entries.flatMap((entry) => {
      if (entry.type === 'comparison' || ++lines[kindOfLine(entry)] <= limits.lines) return shortEntry(entry);
      leftOut++;
      return [];
    });
    return [...kept, ...leftOutNote(leftOut, 'line')];
  }

  const detail = withShortRequests(stored, limits);
  const failures = detail.failures.slice(0, limits.failures).map((failure) => ({ ...failure, stack: undefined }));
  const short = (entries: Entry[]) => shortList(withoutScaffolding(entries, limits, []));
  const [setup, body, teardown] = [short(detail.setup), short(detail.body), short(detail.teardown)];
  const notes = [
    ...leftOutNote(detail.failures.length - failures.length, 'failure'),
    ...leftOutNote(pictures.leftOut, 'picture'),
  ];
  const isShortened = notes.length > 0 || Object.values(lines).some((count) => count > limits.lines);
  return { detail: { ...detail, setup, body, teardown, failures }, notes, pictures: pictures.kept, isShortened };
}
