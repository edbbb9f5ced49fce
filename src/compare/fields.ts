// Fields that differ in answers that went well, and in the messages of sockets.
import { groupBy } from '../format/group-by';
import { isFailedRequest } from '../format/request';
import { digestOf, type Shape } from '../format/shape';
import type { HttpRequest } from '../read/attempt';
import { pathTo, type ShapeDifference, shapeDifferences } from '../read/shape-differences';
import type { Alignment } from './alignment';
import type { ComparedAttempt } from './content';
import { type Change, type FoundDifference, quoted, type Trait } from './found';
import {
  endpointOf,
  pathPattern,
  requestName,
  splitAddress,
  textPattern,
  withoutIdsAndTimes,
  wordsIn,
} from './patterns';
import { lastBefore, nodeAt, stepNameOf, type Timeline } from './timeline';

/** The answers or messages of one group that are compared each with each. */
const MOST_MATCHED = 50;
/** The last word of a name whose value is another in each run. */
const CHANGING =
  /^(\w*id|ids|at|on|ts|time|timestamp|date|created|updated|modified|expires|rev|revision|etag|hash|nonce|token|seed|cursor|port|version|build|uptime|duration|elapsed|took|latency|ms|seq|sequence|now|random)$/;
const WORDS_THAT_END_IN_ID = /^((in)?valid|(un|pre)?paid|grid|void|bid)$/;

/** An answer, or a message that the page received. */
export interface Data {
  /** When it had come. */
  at: number;
  shape: Shape;
  /** Data with one slot is expected to be alike. */
  slot: string;
  /** Such as `GET /settings`. */
  name: string;
  request?: HttpRequest;
}

/** `[].payload` for `[3].payload`. */
const anyItem = (path: string) => path.replace(/\[\d+\]/g, '[]');

type Fields = Map<string, { types: Set<string>; values: string[] }>;
const knownFields = new WeakMap<Shape, Fields>();

/** By their paths, in which all items of a list are one. */
function fieldsOf(shape: Shape): Fields {
  const fields: Fields = knownFields.get(shape) ?? new Map();
  if (fields.size > 0) return fields;
  const add = ({ type, parts = [], count = parts.length, digest, value }: Shape, path: string) => {
    const field = fields.get(path) ?? { types: new Set(), values: [] };
    fields.set(path, field);
    field.types.add(type);
    field.values.push(type === 'array' ? String(count) : value === undefined ? (digest ?? '') : digestOf(value));
    for (const part of parts) add(part, type === 'array' ? `${path}[]` : pathTo(path, part.name ?? ''));
  };
  add(shape, '');
  knownFields.set(shape, fields);
  return fields;
}

function traitsAt({ slot, shape }: Data, path: string): { type: Trait; value: Trait } {
  const { types = [], values = [] } = fieldsOf(shape).get(path) ?? {};
  return {
    type: { slot, value: `${path} is ${[...types].sort()}` },
    value: { slot, value: `${path} = ${values.toSorted()}` },
  };
}

export function fieldTraits(data: Data): Trait[] {
  return [...fieldsOf(data.shape).keys()].flatMap((path) => Object.values(traitsAt(data, path)));
}

/** A short id or a short value in the query names what is asked for. A long one is another in each run. */
function slotOf(request: HttpRequest): string {
  const { path, query } = splitAddress(request.url);
  const address = (path + query).replace(/[^/?&=]{8,}/g, textPattern);
  return `answer ${request.method} ${address} ${request.operation ?? ''}`;
}

export function answersOf({ requests = [], content }: ComparedAttempt): Data[] {
  return requests.flatMap((request) => {
    const shape = request.shape && !isFailedRequest(request) && content?.shapes.get(request.shape);
    if (!shape) return [];
    return { at: request.at + request.duration, shape, slot: slotOf(request), name: requestName(request), request };
  });
}

/** A list of objects is a batch, whose size is a matter of timing. Messages with the same fields share a slot. */
export function messagesOf({ sockets = [], content }: ComparedAttempt): Data[] {
  return sockets.flatMap(({ url, messages = [], shape: id }) => {
    const [shapes, { path }] = [id && content?.shapes.get(id)?.parts, splitAddress(url)];
    return messages.flatMap(({ at, sent }, index) => {
      const whole = !sent && shapes?.[index];
      if (!whole) return [];
      const isBatch = whole.type === 'array' && whole.parts?.every(({ type }) => type === 'object');
      return (isBatch ? (whole.parts ?? []) : [whole]).map((shape) => ({
        at,
        shape,
        slot: `message ${pathPattern(path)} ${[...fieldsOf(shape).keys()].sort()}`,
        name: `A message on the WebSocket ${quoted(path)}`,
      }));
    });
  });
}

const nameIn = (path: string) => /([^.[\]"]+)"?\]?(?:\[\d*\])*$/.exec(path.replace(/(\[\d+\])+$/, ''))?.[1] ?? '';

function sortOf({ kind, path, value }: ShapeDifference): Change['sort'] {
  // An object may have ids as its names.
  if (kind === 'new' || kind === 'gone') {
    if (withoutIdsAndTimes(nameIn(path)) === '#' || /^\d+$/.test(nameIn(path))) return 'generated';
    return kind === 'new' ? 'added' : 'structure';
  }
  if (kind !== 'value') return kind === 'type' ? 'structure' : 'size';
  if (value === 'true' || value === 'false') return 'choice';
  const word = wordsIn(nameIn(path)).at(-1) ?? '';
  if (value === undefined || (CHANGING.test(word) && !WORDS_THAT_END_IN_ID.test(word))) return 'generated';
  if (/^-?\d{1,8}(\.\d{1,4})?$/.test(value)) return 'number';
  if (withoutIdsAndTimes(value) !== value || /^-?[\d.e-]+$/.test(value)) return 'generated';
  return /^\S{0,30}$/.test(value) ? 'choice' : 'prose';
}

function differencesBetween(before: Data, now: Data, failed: Timeline): FoundDifference[] {
  const differences = before.shape === now.shape ? [] : shapeDifferences(before.shape, now.shape);
  const parentOf = (path: string) => path.slice(0, path.lastIndexOf(nameIn(path)));
  const added = groupBy(
    differences.filter((each) => sortOf(each) === 'added'),
    ({ path }) => parentOf(path),
  );
  const depthOf = ({ path }: ShapeDifference) => path.split('.').length;
  return differences
    .toSorted((a, b) => depthOf(a) - depthOf(b))
    .map((difference) => {
      const { kind, path, value } = difference;
      const traits = traitsAt(before, anyItem(path));
      // The field may have got another name.
      const [other, ...more] = (kind === 'gone' && added.get(parentOf(path))) || [];
      const summary = `${now.name}: ${quoted(difference.summary + (other && more.length === 0 ? `, and ${other.summary}` : ''), 240)}`;
      const isEmptied = kind === 'length' && traitsAt(now, anyItem(path)).value.value.endsWith(' = 0');
      const change: Change = {
        sort: isEmptied ? 'structure' : sortOf(difference),
        subject: `${now.request ? endpointOf(now.request) : textPattern(now.name)} ${anyItem(path)} ${kind}`,
        name: nameIn(path),
        now: value,
        trait: kind === 'value' || kind === 'length' ? traits.value : traits.type,
        isMessage: !now.request,
      };
      const at = now.request?.at ?? now.at;
      return { kind: 'request', at, step: stepNameOf(nodeAt(failed, at)), summary, request: now.request, change };
    });
}

const weightOf = (differences: FoundDifference[]) =>
  differences.filter(({ change }) => change?.sort !== 'generated').length;

/** The same data may come in another order. So each is compared with the nearest one that has no equal. */
function withNearest(before: Data[], now: Data[], failed: Timeline) {
  const [earlier, later] = [before.slice(-MOST_MATCHED), now.slice(-MOST_MATCHED)];
  const pairs = later
    .flatMap((data) => earlier.map((other) => ({ data, other, found: differencesBetween(other, data, failed) })))
    .map((pair) => ({ ...pair, weight: weightOf(pair.found) }))
    .sort((a, b) => a.weight - b.weight);
  const taken = new Set<Data>();
  return pairs.filter(({ data, other, weight }) => {
    if (weight > 0 && (taken.has(data) || taken.has(other))) return false;
    const isFirst = !taken.has(data);
    taken.add(data).add(other);
    return isFirst;
  });
}

/** Of a page that polls, the last answers are compared. What changed between today's last two is no difference. */
function compareAnswers(before: Data[], now: Data[], failed: Timeline): FoundDifference[] {
  const [last, previous, other] = [now.at(-1), now.at(-2), before.at(-1)];
  if (!last || !other) return [];
  const pairs =
    before.length === now.length
      ? withNearest(before, now, failed).flatMap(({ found }) => found)
      : differencesBetween(other, last, failed);
  const isPolled = previous && last.request?.method === 'GET' && previous.request?.url === last.request.url;
  const changing = new Set(
    isPolled ? differencesBetween(previous, last, failed).map(({ change }) => change?.subject) : [],
  );
  return pairs.filter(({ change }) => !changing.has(change?.subject));
}

/** Messages that differ in half their fields are two messages, and not one that has changed. */
function compareMessages(before: Data[], now: Data[], failed: Timeline): FoundDifference[] {
  return withNearest(before, now, failed).flatMap(({ data, weight, found }) =>
    weight <= Math.max(1, fieldsOf(data.shape).size / 2 - 1) ? found : [],
  );
}

/** Groups the data of both attempts by `keyOf`. Answers also go by the action before them, which a message need not follow. */
function groupsOf(alignment: Alignment, dataOf: (attempt: ComparedAttempt) => Data[], keyOf: (data: Data) => string) {
  const { failed, passed } = alignment;
  const sides = [failed, passed].flatMap((timeline) => {
    const actions = timeline.nodes.filter((node) => node.mayChangePage && alignment.counterpartOf(node));
    const inTime = dataOf(timeline.detail).filter(({ at }) => at <= timeline.failure.time);
    return inTime.flatMap((data) => {
      const at = data.request?.at ?? data.at;
      const action = lastBefore(actions, ({ start }) => start.time <= at);
      const after = (timeline === failed ? action : alignment.counterpartOf(action))?.start.order;
      const isLate =
        timeline === passed && at > alignment.passedUntil.time && after !== undefined && after > failed.failure.order;
      return alignment.isInBoth(nodeAt(timeline, at)) && !isLate ? { data, after, isNow: timeline === failed } : [];
    });
  });
  type Side = (typeof sides)[number];
  const split = (group: Side[]) => ({
    now: group.flatMap(({ data, isNow }) => (isNow ? data : [])),
    before: group.flatMap(({ data, isNow }) => (isNow ? [] : data)),
  });
  return [...groupBy(sides, ({ data }) => keyOf(data)).values()].flatMap((group) => {
    const byAction = [...groupBy(group, ({ data, after }) => data.request && after).values()].map(split);
    const isWhole = ({ now, before }: ReturnType<typeof split>) => now.length > 0 && before.length > 0;
    // A slow answer may come after the next action in one attempt, and before it in the other.
    const [now, before] = (['now', 'before'] as const).map((side) =>
      byAction.flatMap((each) => (isWhole(each) ? [] : each[side])),
    );
    return [...byAction.filter(isWhole), ...(now?.length === 1 && before?.length === 1 ? [{ now, before }] : [])];
  });
}

/** A field that has changed in several answers or items is one difference. */
export function fieldDifferences(alignment: Alignment): FoundDifference[] {
  const { failed, passed } = alignment;
  const [slots, slotsBefore] = [failed, passed].map(({ detail }) => new Set(answersOf(detail).map(({ slot }) => slot)));
  const keyOf = ({ slot, request }: Data) =>
    request && !(slots?.has(slot) && slotsBefore?.has(slot)) ? endpointOf(request) : slot;
  const found = [
    ...groupsOf(alignment, answersOf, keyOf).flatMap(({ before, now }) => compareAnswers(before, now, failed)),
    ...groupsOf(alignment, messagesOf, ({ name }) => textPattern(name)).flatMap(({ before, now }) =>
      compareMessages(before, now, failed),
    ),
  ];
  const groups = groupBy(
    found.sort((a, b) => a.at - b.at),
    ({ change }) => change?.subject,
  );
  return [...groups.values()].flatMap(([first]) => first ?? []);
}
