// Puts the calls of one invocation, such as `editor.renameNode()`, under a row with its name. Only what people read
// has these rows. The comparison, results.json and the publishers take the steps as the author wrote them.
import type { Invocation, StepVerdict } from '../format/detail';
import { isFailing } from '../format/verdict';
import type { Detail, Entry, Step } from './attempt';

/** The first that any row has is the method's verdict. */
const WORST_FIRST: StepVerdict[] = ['timed-out', 'error', 'failed', 'interrupted'];

/** A step that a decorator makes of a method has its name already, and so has the row of a method further out. */
function isNamedIn(above: Step[], { name }: Invocation): boolean {
  const own = name.slice(name.indexOf('.') + 1);
  return above.some(({ kind, title, isMethod }) =>
    isMethod ? title === `${name}()` : kind === 'step' && title.split('(', 1)[0]?.split('.').at(-1) === own,
  );
}

function invocationOf(entry: Entry | undefined, above: Step[]): Invocation | undefined {
  if (entry?.type !== 'step' && entry?.type !== 'check') return undefined;
  const isItsStep = (each: Invocation) => entry.type === 'step' && isNamedIn([entry], each);
  return entry.within?.find((each) => !isNamedIn(above, each) && !isItsStep(each));
}

function methodRow({ name }: Invocation, entries: Entry[]): Step {
  const rows = entries.filter((entry) => entry.type === 'step' || entry.type === 'check');
  const counted = rows.filter((row) => isFailing(row) || row.verdict === 'interrupted');
  const at = rows[0]?.at ?? 0;
  return {
    type: 'step',
    kind: 'call',
    isMethod: true,
    at,
    duration: rows.reduce((most, row) => Math.max(most, row.at + (row.type === 'step' ? row.duration : 0) - at), 0),
    title: `${name}()`,
    sentence: `${name}()`,
    verdict: WORST_FIRST.find((verdict) => counted.some((row) => row.verdict === verdict)) ?? 'passed',
    routine: rows.every((row) => row.type === 'step' && row.routine) ? 'call' : undefined,
    failures: [],
    entries,
  };
}

/** The index after the last row of the invocation. What happened between its rows, such as a request, belongs to it. */
function endOf({ id }: Invocation, entries: Entry[], from: number, above: Step[]): number {
  let end = from + 1;
  for (let at = end; at < entries.length; at++) {
    const entry = entries[at];
    if (invocationOf(entry, above)?.id === id) end = at + 1;
    else if (entry?.type === 'step') break;
  }
  return end;
}

function grouped(entries: Entry[], above: Step[]): Entry[] {
  const rows: Entry[] = [];
  for (let at = 0; at < entries.length; ) {
    const entry = entries[at] as Entry;
    const invocation = invocationOf(entry, above);
    const end = invocation ? endOf(invocation, entries, at, above) : at + 1;
    const row = invocation ? methodRow(invocation, entries.slice(at, end)) : entry;
    rows.push(row.type === 'step' ? { ...row, entries: grouped(row.entries, [...above, row]) } : row);
    at = end;
  }
  return rows;
}

/**
 * The attempt with a row for each invocation of the suite's own functions.
 * @example
 * withMethodRows(detail).body[0]; // { isMethod: true, sentence: 'EditorPage.renameNode()', entries: [click, fill] }
 */
export function withMethodRows(detail: Detail): Detail {
  const { setup, body, teardown } = detail;
  return { ...detail, setup: grouped(setup, []), body: grouped(body, []), teardown: grouped(teardown, []) };
}
