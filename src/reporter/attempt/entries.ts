// Adds screenshots, attachments, output, log lines and checks to the tree of steps.
import type { TestResult, TestStep } from '@playwright/test/reporter';
import { isHidden } from '../../format/declaration';
import type { Check, Entry, Failure, Log, Screenshot } from '../../format/detail';
import { groupBy } from '../../format/group-by';
import { LIMITS } from '../../format/limits';
import type { CheckRecord, Place, WorkerRecord } from '../../format/records';
import type { Visitor } from '../../read/visit';
import { describeFileError } from '../../store/files';
import { extensionOf } from '../../text/file-names';
import { formatCount } from '../../text/numbers';
import { cut, firstLine } from '../../text/text';
import { type Attached, type Attachments, comparedPart } from './attachments';
import type { LiveAttempt } from './live';
import { isDossierAttachment, type ReceivedRecords, recordsOfType } from './records-reader';
import type { StepTree } from './tree';

/** Allure's way to talk to its own reporter. It holds the values that Allure is told to mask. */
const ALLURE_MESSAGE = 'application/vnd.allure.message+json';

/** The screenshots by id, and by the same id the notes on those that are missing or cropped. */
export async function readScreenshots({ records, pictures }: ReceivedRecords, tree: StepTree) {
  const laterUrls = new Map(recordsOfType(records, 'frame-url').map(({ frame, url }) => [frame, url]));
  const sentNotes = new Map(recordsOfType(records, 'frame-note').map(({ frame, message }) => [frame, message]));
  const shots = new Map<number, Screenshot>();
  const notes = new Map<number, string | undefined>();
  for (const record of recordsOfType(records, 'screenshot')) {
    const { id, frame, title, cause, session } = record;
    const url = laterUrls.get(frame) ?? record.url;
    notes.set(id, sentNotes.get(frame) ?? (pictures.has(frame) ? undefined : 'No screenshot: the test ended first.'));
    try {
      const picture = await pictures.get(frame);
      if (picture)
        shots.set(id, { type: 'screenshot', at: tree.since(record.at), title, cause, picture, url, session });
    } catch (error) {
      notes.set(id, `No screenshot: it could not be stored (${firstLine(describeFileError(error))}).`);
    }
  }
  for (const { shot, outline, outOfView } of recordsOfType(records, 'outline'))
    Object.assign(shots.get(shot) ?? {}, { outline, outOfView });
  return { shots, notes };
}

/** What a top-level hook or one of Playwright's own fixtures attaches, such as a trace, belongs to the whole test. */
function isPlaywrights({ category, parent, location }: TestStep): boolean {
  return (category === 'hook' && !parent) || (category === 'fixture' && !location);
}

/** Attachments that `report.attach` did not place go in the step that Playwright has them in. */
function placesOfAttachments(live: LiveAttempt, tree: StepTree): Map<Attached, Place> {
  const last = Number.MAX_SAFE_INTEGER;
  const atTheEnd = { after: last, at: tree.times.startedAt + tree.times.duration };
  const places = new Map<Attached, Place>(live.attached.map((attached) => [attached, atTheEnd]));
  for (const [id, step] of live.steps.entries()) {
    if (!isPlaywrights(step))
      for (const attached of step.attachments ?? [])
        places.set(attached, { step: id, after: last, at: tree.times.endOf(step) ?? tree.times.startOf(step) });
  }
  return places;
}

type AttachmentParts = { live: LiveAttempt; sent: ReceivedRecords; tree: StepTree; attachments: Attachments };

/** The fixtures photograph the end of the test too. Playwright's picture adds something only if it has another size. */
function ownPictureLike({ picture }: Screenshot, { sent, tree }: AttachmentParts): Screenshot | undefined {
  const record = recordsOfType(sent.records, 'screenshot').findLast(({ cause }) => cause === 'end');
  const entries = record ? tree.at(record).items.flatMap((item) => ('entry' in item ? item.entry : [])) : [];
  const own = entries.filter((entry) => entry.type === 'screenshot').find(({ cause }) => cause === 'end');
  return own?.picture.width === picture.width && own.picture.height === picture.height ? own : undefined;
}

/**
 * Stores what was attached. Returns the picture that Playwright's option `screenshot` took at the test's end, if there
 * was one page. Of several pages, and of what the test attached itself, it is not known whether the failure is in it.
 */
export async function addAttachments(result: TestResult, parts: AttachmentParts): Promise<Screenshot | undefined> {
  const { live, sent, tree, attachments } = parts;
  const places = placesOfAttachments(live, tree);
  for (const record of sent.records) {
    const attached = record.type === 'attachment' && sent.indexed[record.index];
    if (attached) places.set(attached, record);
  }
  // A blob names each file by its content type, so there the fixtures tell what it was called.
  const extensions = sent.records.findLast((record) => record.type === 'extensions')?.extensions;
  const extensionOfFile = (attached: Attached) =>
    (live.recordsFile ? extensionOf(attached.path ?? '') : extensions?.[sent.indexed.indexOf(attached)]) || undefined;
  const ofPages = tree.steps
    .flatMap((node) =>
      node.source && isPlaywrights(node.source) && tree.isInTeardown(node) ? node.source.attachments : [],
    )
    .filter(({ name }) => name === 'screenshot');
  let lastPicture: Screenshot | undefined;
  const mismatchOf = (attached: Attached, place = places.get(attached) as Place) =>
    comparedPart(attached) &&
    tree.at(place).source?.category === 'expect' &&
    `${place.step} ${comparedPart(attached)?.name}`;
  const mismatches = groupBy(places.keys(), (attached) => mismatchOf(attached));
  for (const [attached, place] of places) {
    if (isDossierAttachment(attached) || attached.contentType === ALLURE_MESSAGE || !tree.isShown(tree.at(place)))
      continue;
    const at = tree.since(place.at);
    const files = mismatchOf(attached) && mismatches.get(mismatchOf(attached));
    if (files) {
      if (files[0] !== attached) continue;
      for (const entry of await attachments.comparison(comparedPart(attached)?.name ?? '', files, at))
        tree.add(place, entry);
      continue;
    }
    if (isHidden(attached.name)) continue;
    const entry = await attachments.entry(attached, at, result.errors.length > 0);
    if (entry.type === 'attachment') entry.extension = extensionOfFile(attached);
    const isLast = entry.type === 'screenshot' && ofPages.length === 1 && attached === ofPages[0];
    if (isLast) lastPicture = ownPictureLike(entry, parts) ?? Object.assign(entry, { cause: 'end' });
    if (!isLast || lastPicture === entry) tree.add(place, entry);
  }
  return lastPicture;
}

/** Output that has not reached the end of its line. */
const unfinishedLines = new WeakSet<Entry>();
const LONGEST_JOINED_LINE = 10_000;

/** The pieces of one line of output are joined, or a secret that they split would not be found. */
function addLog(tree: StepTree, place: Place, line: Omit<Log, 'type' | 'at'>): void {
  const { level, source, message, data, aboutRequest } = line;
  const isOutput = source === 'stdout' || source === 'stderr';
  const text = isOutput ? message.replace(/\r?\n$/, '') : message;
  const last = tree.at(place).items.at(-1);
  const isLatest = last?.order === tree.orderOf(place);
  const before = isLatest && 'entry' in last && last.entry.type === 'log' ? last.entry : undefined;
  const goesOn = before?.source === source && before && unfinishedLines.delete(before);
  const log: Log = goesOn
    ? before
    : { type: 'log', at: tree.since(place.at), level, source, message: '', data, aboutRequest };
  log.message += text;
  if (!goesOn) tree.add(place, log);
  if (isOutput && text === message && log.message.length < LONGEST_JOINED_LINE) unfinishedLines.add(log);
}

/** Output that the fixtures did not see goes in the step that was running when it came. */
export function addOutput({ output }: LiveAttempt, records: WorkerRecord[], tree: StepTree): void {
  const seen = recordsOfType(records, 'log').filter(({ source }) => source === 'stdout' || source === 'stderr');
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
      addLog(tree, chunk, { ...chunk, level: chunk.source === 'stdout' ? 'info' : 'warn', message });
  }
}

interface Resolved {
  shots: Map<number, Screenshot>;
  notes: Map<number, string | undefined>;
  /** A failure record's index among those that count, or else the failure itself. */
  failure(id: number): number | Failure | undefined;
}

function checkOf(record: CheckRecord, tree: StepTree, resolved: Resolved): Check {
  const { step, after, shot, failure: id, ...facts } = record;
  const screenshot = shot === undefined ? undefined : resolved.shots.get(shot);
  const check: Check = { ...facts, at: tree.since(record.at), screenshot };
  const failure = id === undefined ? undefined : resolved.failure(id);
  if (typeof failure === 'number') return { ...check, failure };
  return failure ? { ...check, verdict: check.verdict === 'known' ? 'known' : 'tolerated', excused: failure } : check;
}

/** A new kind of entry is a type error in `addRecords` until its record is handled there. */
type EntryRecord = Extract<WorkerRecord, { type: Exclude<Entry['type'], 'step' | 'attachment'> | 'retry' }>;

export function addRecords(records: WorkerRecord[], tree: StepTree, resolved: Resolved): void {
  const texts = new Map(recordsOfType(records, 'log-text').map(({ id, message }) => [id, message]));
  const addNote = (place: Place, message: string) =>
    tree.add(place, { type: 'note', at: tree.since(place.at), message });
  const adders: Visitor<void, EntryRecord> = {
    check: (record) => tree.add(record, checkOf(record, tree, resolved)),
    log: (record) => addLog(tree, record, { ...record, message: texts.get(record.id ?? -1) ?? record.message }),
    note: (record) => addNote(record, record.message),
    retry(record) {
      if (Number(record.step) >= 0)
        tree.at(record).items.push({ order: record.after, retry: true, at: tree.since(record.at) });
    },
    screenshot(record) {
      const [screenshot, message] = [resolved.shots.get(record.id), resolved.notes.get(record.id)];
      if (screenshot && record.cause !== 'check') tree.add(record, screenshot);
      if (message) addNote(record, message);
    },
  };
  for (const record of records) adders[record.type as EntryRecord['type']]?.(record as never);
}
