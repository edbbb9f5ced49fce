// What passing tests show too is no cause, and what differs between them is no change. This file counts both.
//
// A report carries the counts of its baseline with each pass. They hold hashes and numbers, and no text.
import { createHash } from 'node:crypto';
import { groupBy } from '../format/group-by';
import type { Controls } from '../format/pass-comparison';
import type { Run } from '../format/run';
import type { AttemptReader, ComparedAttempt } from './content';
import { answersOf, type Data, fieldTraits, messagesOf } from './fields';
import type { Trait } from './found';
import { lastPassedAttempt } from './passes';
import { endpointOf } from './patterns';
import { type Timeline, timelineOf } from './timeline';
import { troublesOf } from './troubles';
import { linesOf, lineTraits } from './words';

/** Bounds what a report carries. Troubles beyond it are not counted. */
const MOST_TROUBLES = 20_000;
const KEPT_ANSWERS = 1_000;

/** Counted for each passing test that has a page. */
export const HAS_PAGE = 'page';
export const callOf = (request: Parameters<typeof endpointOf>[0]) => `call ${endpointOf(request)}`;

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

  addPass(pass: ComparedAttempt): void {
    for (const { slot, value } of [...dataOf(pass).flatMap(fieldTraits), ...pageTraits(timelineOf(pass))])
      this.slots.set(slot, (this.slots.get(slot) ?? new Set<string>()).add(value));
    this.addCalls(pass);
  }

  addCalls({ requests = [] }: ComparedAttempt): void {
    for (const request of requests) this.slots.set(callOf(request), new Set());
  }
}

type Counts = Map<string, number>;

function countEach(counts: Counts, keys: Iterable<string>, times = 1): void {
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + times);
}

/** Goes once through the passing tests of a run. One that cannot be read is no control. */
export async function countControls(run: Run, read: AttemptReader, { slots }: Questions): Promise<Controls> {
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
  for (const test of run.tests) {
    const passed = lastPassedAttempt(test, run.outcomes);
    const attempt = passed && (await read(passed).catch(() => undefined));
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
    const page = passed.browser ? [HAS_PAGE] : [];
    countEach(having, new Set([...data.keys(), ...lines.map(({ slot }) => slot), ...calls, ...troubles, ...page]));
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
