// What passing tests show too is no cause, and what differs between them is no change. This file counts both.
//
// A report carries the counts of its baseline with each pass. They hold hashes and numbers, and no text.
import { createHash } from 'node:crypto';
import { groupBy } from '../format/group-by';
import { LIMITS } from '../format/limits';
import type { Controls } from '../format/pass-comparison';
import type { BlobId, Test } from '../format/run';
import type { AttemptReader, ComparedAttempt } from './content';
import { answersOf, type Data, fieldTraits, messagesOf } from './fields';
import type { Trait } from './found';
import { endpointOf } from './patterns';
import { type Timeline, timelineOf } from './timeline';
import { troublesOf } from './troubles';
import { linesOf, lineTraits } from './words';

/** Bounds what a report carries. Troubles beyond it are not counted. */
const MOST_TROUBLES = 20_000;
const KEPT_ANSWERS = 1_000;

/** Counted for each passing test that has these, and so could have shown a trouble in them. */
export const HAS = { page: 'has page', words: 'has words', socket: 'has socket' };
export const callOf = (request: Parameters<typeof endpointOf>[0]) => `call ${endpointOf(request)}`;

type Stored = { detail: BlobId };
type PassFinder = (test: Test) => Stored | undefined;

const hashOf = (text: string) => createHash('sha1').update(text).digest('base64url').slice(0, 7);
const textOf = ({ slot, value }: Trait) => `${slot}\n${value}`;

const dataOf = (attempt: ComparedAttempt) => [...answersOf(attempt), ...messagesOf(attempt)];

function pageTraits({ screenshots, detail }: Timeline): Trait[] {
  const shown = new Map(screenshots.map(({ entry }) => [entry.wordsIndex, entry]));
  return [...shown.values()].flatMap((screenshot) => lineTraits(screenshot, linesOf(detail, screenshot) ?? []));
}

/** Collects what comparing will ask about: the fields and lines of the passes, and the calls of the failed attempts. */
export class Questions {
  readonly slots = new Map<string, Set<string>>();
  /** The files of the failed tests. The other tests in them are the most alike. */
  readonly files = new Set<string>();

  /** What cannot be read is reported when the test is compared. */
  async add({ file }: Test, read: AttemptReader, pass?: Stored, failed?: Stored): Promise<void> {
    const { slots } = this;
    this.files.add(file);
    for (const stored of [pass, failed]) {
      const attempt = stored && (await read(stored).catch(() => undefined));
      for (const request of attempt?.requests ?? []) slots.set(callOf(request), new Set());
      if (!attempt || stored !== pass) continue;
      for (const { slot, value } of [...dataOf(attempt).flatMap(fieldTraits), ...pageTraits(timelineOf(attempt))])
        slots.set(slot, (slots.get(slot) ?? new Set<string>()).add(value));
    }
  }
}

type Counts = Map<string, number>;

function countEach(counts: Counts, keys: Iterable<string>, times = 1): void {
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + times);
}

function evenlySpread<T>(items: T[], count: number): T[] {
  return items.filter((_, index) => (index * count) % items.length < count);
}

/** Of a large run, up to half are from `files`, and the rest from all over it. */
function passesToCount(tests: Test[], passOf: PassFinder, files: Set<string>): Stored[] {
  const passing = tests.filter(passOf);
  const near = new Set(
    evenlySpread(
      passing.filter(({ file }) => files.has(file)),
      LIMITS.controls / 2,
    ),
  );
  const others = evenlySpread(
    passing.filter((test) => !near.has(test)),
    LIMITS.controls - near.size,
  );
  return [...near, ...others].flatMap((test) => passOf(test) ?? []);
}

/** Goes once through the passing tests of a run. One that cannot be read is no control. */
export async function countControls(
  tests: Test[],
  passOf: PassFinder,
  read: AttemptReader,
  { slots, files }: Questions,
): Promise<Controls> {
  const [having, withValue]: [Counts, Counts] = [new Map(), new Map()];
  const asked = (traits: Trait[]) => traits.filter(({ slot, value }) => slots.get(slot)?.has(value)).map(textOf);
  // Most tests get the very same answers. Those are counted as a whole, and taken apart once.
  const answers = new Map<string, { all: Data[]; tests: number }>();
  const shapeNumbers = new WeakMap<object, number>();
  let shapes = 0;
  const numberOf = ({ shape }: Data) => shapeNumbers.get(shape) ?? shapeNumbers.set(shape, ++shapes).get(shape);
  const countAnswers = () => {
    for (const each of answers.values())
      countEach(withValue, new Set(asked(each.all.flatMap(fieldTraits))), each.tests);
    answers.clear();
  };
  for (const passed of passesToCount(tests, passOf, files)) {
    const attempt = await read(passed).catch(() => undefined);
    if (!attempt) continue;
    const timeline = timelineOf(attempt);
    const data = groupBy(
      dataOf(attempt).filter(({ slot }) => slots.has(slot)),
      ({ slot }) => slot,
    );
    for (const [slot, all] of data) {
      const key = `${slot} ${[...new Set(all.map(numberOf))]}`;
      answers.set(key, { all, tests: (answers.get(key)?.tests ?? 0) + 1 });
    }
    if (answers.size > KEPT_ANSWERS) countAnswers();
    const lines = slots.size > 0 ? pageTraits(timeline).filter(({ slot }) => slots.has(slot)) : [];
    countEach(withValue, new Set(asked(lines)));
    const calls = (attempt.requests ?? []).map(callOf).filter((call) => slots.has(call));
    const isRoom = having.size < slots.size + MOST_TROUBLES;
    const troubles = troublesOf(timeline).flatMap(({ key }) => (isRoom || having.has(key) ? key : []));
    const hasPage = timeline.screenshots.length > 0 || attempt.requests?.some(({ source }) => source === 'page');
    const has = [hasPage && HAS.page, attempt.words && HAS.words, attempt.sockets?.length && HAS.socket].flatMap(
      (key) => key || [],
    );
    countEach(having, new Set([...data.keys(), ...lines.map(({ slot }) => slot), ...calls, ...troubles, ...has]));
  }
  countAnswers();
  const lacking = [...slots].flatMap(([slot, values]) =>
    [...values].flatMap((value) => {
      const text = textOf({ slot, value });
      const count = (having.get(slot) ?? 0) - (withValue.get(text) ?? 0);
      return count > 0 ? [[text, count] as const] : [];
    }),
  );
  const hashed = (counts: Iterable<readonly [string, number]>) =>
    Object.fromEntries([...counts].map(([text, count]) => [hashOf(text), count]));
  return { having: hashed(having), lacking: hashed(lacking) };
}

/** How many passing tests had a trouble, made a call, or had anything in a slot. */
export function countHaving(controls: Controls[], key: string): number {
  const hash = hashOf(key);
  return controls.reduce((sum, { having }) => sum + (having[hash] ?? 0), 0);
}

/** A test that logs in as a guest gets other settings. So a value is steady if most passing tests have it. */
const STEADY_SHARE = 2 / 3;

/** How many passing tests have a trait, or nothing if it differs between them. */
export function countAgreeing(controls: Controls[], trait: Trait): number | undefined {
  const hash = hashOf(textOf(trait));
  let agreeing = 0;
  for (const each of controls) {
    const all = countHaving([each], trait.slot);
    const count = all - (each.lacking[hash] ?? 0);
    if (count < all * STEADY_SHARE) return undefined;
    agreeing += count;
  }
  return agreeing;
}
