// Cuts an attempt down to what a bounded view holds. It works on the data, so the components know of no limits.
import type { Detail, Entry, Note, Screenshot, Step } from '../../src/model/detail';
import { isFailing } from '../../src/model/verdict';
import { isRoutineCall } from '../../src/wording/entry';
import { formatCount } from '../../src/wording/format';
import { withShortRequests } from './short-requests';
import type { Limits } from './types';

function note(message: string): Note {
  return { type: 'note', at: 0, message };
}

function leftOutNote(count: number, noun: string): Note[] {
  const phrase = `${formatCount(count)} more ${noun}${count === 1 ? ' is' : 's are'}`;
  return count > 0 ? [note(`${phrase} left out of this view.`)] : [];
}

/** What is inside a routine call, or inside a hook or fixture that passed, takes its place. */
function withoutScaffolding(entries: Entry[], limits: Limits, above: Step['kind'][]): Entry[] {
  return entries.flatMap((entry) => {
    if (entry.type !== 'step') return entry.type === 'log' && !limits.logs ? [] : [entry];
    const isScaffolding = ['hook', 'fixture'].includes(entry.kind) && entry.verdict === 'passed';
    const inner = withoutScaffolding(entry.entries, limits, [...above, entry.kind]);
    return isScaffolding || isRoutineCall(entry, above) ? inner : [{ ...entry, entries: inner }];
  });
}

/** Gives the shorter detail, notes on what it lacks, and how many pictures its steps hold. */
export function shorten(stored: Detail, limits: Limits): { detail: Detail; notes: Note[]; pictures: number } {
  // Lines that failed have room of their own, so that passing lines never push a failure out.
  const room = { failing: limits.lines, others: limits.lines };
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
    if (entry.type === 'check' && entry.screenshot)
      return [{ ...entry, screenshot: undefined }, ...shortScreenshot(entry.screenshot)];
    const isImage = entry.type === 'attachment' && /^image\//i.test(entry.contentType);
    if (isImage || entry.type === 'comparison') pictures.lastFrame = '';
    return [isImage && !keepsPicture() ? { ...entry, blob: undefined } : entry];
  }

  function shortList(entries: Entry[]): Entry[] {
    let leftOut = 0;
    const kept = entries.flatMap((entry) => {
      if (entry.type === 'screenshot' && room.others >= 0) return shortScreenshot(entry);
      if (entry.type === 'comparison' || room[isFailing(entry) ? 'failing' : 'others']-- > 0) return shortEntry(entry);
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
  return { detail: { ...detail, setup, body, teardown, failures }, notes, pictures: pictures.kept };
}
