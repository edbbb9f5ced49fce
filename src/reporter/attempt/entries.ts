// Hangs screenshots, attachments, output, log lines and checks on the tree.
import type { TestResult } from '@playwright/test/reporter';
import type { Check, Failure, Log, Screenshot } from '../../model/detail';
import { LIMITS } from '../../model/limits';
import { type CheckRecord, FRAME_TYPE, type Place, parseFrameName, type WorkerRecord } from '../../model/records';
import { causeOf } from '../../store/files';
import { formatCount } from '../../wording/format';
import { cut, firstLine } from '../../wording/text';
import { type Attached, type Attachments, comparedPart, isOurs } from './attachments';
import { endOf, type LiveAttempt } from './live';
import type { Tree } from './tree';

/** The screenshots by id, and by the same id the notes on those that are missing or cropped. */
export async function resolveShots(result: TestResult, records: WorkerRecord[], tree: Tree, attachments: Attachments) {
  const frames = new Map<number, Attached>();
  for (const attached of result.attachments) {
    if (attached.contentType === FRAME_TYPE) frames.set(parseFrameName(attached.name).frame, attached);
  }
  const frameNotes = new Map(
    records.flatMap((record) => (record.type === 'frame-note' ? [[record.frame, record.message] as const] : [])),
  );
  const shots = new Map<number, Screenshot>();
  const notes = new Map<number, string | undefined>();
  for (const record of records) {
    if (record.type !== 'screenshot') continue;
    const { id, frame, title, cause, url, session } = record;
    const attached = frames.get(frame);
    notes.set(id, frameNotes.get(frame) ?? (attached ? undefined : 'No screenshot: the test ended first.'));
    try {
      const picture = attached && (await attachments.picture(attached, false));
      if (picture)
        shots.set(id, { type: 'screenshot', at: tree.since(record.at), title, cause, picture, url, session });
    } catch (error) {
      notes.set(id, `No screenshot: it could not be stored (${firstLine(causeOf(error))}).`);
    }
  }
  return { shots, notes };
}

/** Attachments that `report.attach` did not place go in the step that Playwright has them in. */
function placesOfAttachments(result: TestResult, live: LiveAttempt, tree: Tree): Map<Attached, Place> {
  const last = Number.MAX_SAFE_INTEGER;
  const atTheEnd = { after: last, at: tree.startedAt + live.duration() };
  const places = new Map<Attached, Place>(result.attachments.map((attached) => [attached, atTheEnd]));
  for (const [id, step] of live.steps.entries()) {
    // What a top-level hook or Playwright's own fixtures attach, such as a trace or a video, is the whole test's.
    const isTests = (step.category === 'hook' && !step.parent) || (step.category === 'fixture' && !step.location);
    if (!isTests)
      for (const attached of step.attachments ?? []) places.set(attached, { step: id, after: last, at: endOf(step) });
  }
  return places;
}

/** Stores what was attached. Gives the picture, if any, that a suite without our fixtures took at the test's end. */
export async function hangAttachments(
  result: TestResult,
  {
    live,
    records,
    tree,
    attachments,
  }: { live: LiveAttempt; records: WorkerRecord[]; tree: Tree; attachments: Attachments },
): Promise<Screenshot | undefined> {
  const places = placesOfAttachments(result, live, tree);
  for (const record of records) {
    const attached = record.type === 'attachment' && result.attachments[record.index];
    if (attached) places.set(attached, record);
  }
  const comparisons = new Map<string, Attached[]>();
  let lastPicture: Screenshot | undefined;
  const keyOf = (attached: Attached, place: Place) => `${place.step} ${comparedPart(attached)?.name}`;
  const isCompared = (attached: Attached, place: Place) =>
    comparedPart(attached) && tree.at(place).source?.category === 'expect';
  for (const [attached, place] of places) {
    if (isCompared(attached, place))
      comparisons.set(keyOf(attached, place), [...(comparisons.get(keyOf(attached, place)) ?? []), attached]);
  }
  for (const [attached, place] of places) {
    if (isOurs(attached) || !tree.isShown(tree.at(place))) continue;
    const at = tree.since(place.at);
    const parts = isCompared(attached, place) && comparisons.get(keyOf(attached, place));
    if (parts) {
      if (parts[0] !== attached) continue;
      for (const entry of await attachments.comparison(comparedPart(attached)?.name ?? '', parts, at))
        tree.add(place, entry);
      continue;
    }
    const entry = await attachments.entry(attached, at, result.errors.length > 0);
    tree.add(place, entry);
    const isAfterBody = place.step === undefined ? attached.name === 'screenshot' : tree.isInTeardown(tree.at(place));
    if (entry.type === 'screenshot' && isAfterBody) lastPicture ??= Object.assign(entry, { cause: 'end' });
  }
  return lastPicture;
}

function logOf({ at, level, source, message, data }: Omit<Log, 'type'>, tree: Tree): Log {
  const isOutput = source === 'stdout' || source === 'stderr';
  return {
    type: 'log',
    at: tree.since(at),
    level,
    source,
    message: isOutput ? message.replace(/\r?\n$/, '') : message,
    data,
  };
}

/** Output that the fixtures did not see goes in the step that was running when it came. */
export function hangOutput({ output }: LiveAttempt, records: WorkerRecord[], tree: Tree): void {
  const seen = records.filter(
    (record) => record.type === 'log' && (record.source === 'stdout' || record.source === 'stderr'),
  ) as Log[];
  let [next, kept, size] = [0, 0, 0];
  for (const chunk of output) {
    const message = cut(chunk.text);
    size += message.length;
    if (++kept > LIMITS.entries || size > LIMITS.entryText) {
      const limit = `${formatCount(LIMITS.entries)} lines or ${formatCount(LIMITS.entryText)} characters`;
      tree.add(chunk, {
        type: 'note',
        at: tree.since(chunk.at),
        message: `Later output is not kept: the limit is ${limit} in one test.`,
      });
      return;
    }
    if (seen[next]?.message === message && seen[next]?.source === chunk.source) next++;
    else if (tree.at(chunk).facts.role !== 'rows')
      tree.add(chunk, logOf({ ...chunk, level: chunk.source === 'stdout' ? 'info' : 'warn', message }, tree));
  }
}

interface Resolved {
  shots: Map<number, Screenshot>;
  notes: Map<number, string | undefined>;
  /** A failure record's index among those that count, or else the failure itself. */
  failure(id: number): number | Failure | undefined;
}

function checkOf(record: CheckRecord, tree: Tree, resolved: Resolved): Check {
  const { title, verdict, actual, expected, knownIssue, measurement, shot } = record;
  const screenshot = shot === undefined ? undefined : resolved.shots.get(shot);
  const check: Check = {
    type: 'check',
    at: tree.since(record.at),
    title,
    verdict,
    actual,
    expected,
    knownIssue,
    measurement,
    screenshot,
  };
  const failure = record.failure === undefined ? undefined : resolved.failure(record.failure);
  if (typeof failure === 'number') return { ...check, failure };
  return failure ? { ...check, verdict: verdict === 'known' ? 'known' : 'tolerated', excused: failure } : check;
}

export function hangRecords(records: WorkerRecord[], tree: Tree, resolved: Resolved): void {
  for (const record of records) {
    if (record.type === 'check') tree.add(record, checkOf(record, tree, resolved));
    else if (record.type === 'log') tree.add(record, logOf(record, tree));
    else if (record.type === 'note')
      tree.add(record, { type: 'note', at: tree.since(record.at), message: record.message });
    else if (record.type === 'retry')
      tree.at(record).items.push({ order: record.after, retry: true, at: tree.since(record.at) });
    else if (record.type === 'screenshot') {
      const [shot, message] = [resolved.shots.get(record.id), resolved.notes.get(record.id)];
      if (shot && record.cause !== 'check') tree.add(record, shot);
      if (message) tree.add(record, { type: 'note', at: tree.since(record.at), message });
    }
  }
}
