// How a JSON answer or message differs from the one in a pass, from their shapes alone.
import { digestOf, type Shape } from '../format/shape';
import { MASK } from '../secrets/mark';
import { plural } from '../text/numbers';

export interface ShapeDifference {
  /** `length` is about the number of an array's items. */
  kind: 'value' | 'type' | 'gone' | 'new' | 'length';
  /** Such as `user.permissions` or `[1].payload`. It is empty for the whole answer. */
  path: string;
  /** Today's value, if it is known. A string has no quotes. */
  value?: string;
  /** Such as `total is a string, and was a number: "42.5"`. */
  summary: string;
}

const TYPES: Partial<Record<Shape['type'], string>> = {
  object: 'an object',
  array: 'an array',
  string: 'a string',
  number: 'a number',
  boolean: 'a boolean',
  null: 'null',
};
const LONGEST_SHOWN = 80;

const sizeOf = ({ count, parts = [] }: Shape) => count ?? parts.length;

function digestIn({ digest, value }: Shape): string | undefined {
  if (value === undefined) return digest || undefined;
  return value.includes(MASK) ? undefined : digestOf(value);
}

function shown({ type, value }: Shape): string | undefined {
  if (type !== 'string' || value === undefined) return value;
  return JSON.stringify(value.length > LONGEST_SHOWN ? `${value.slice(0, LONGEST_SHOWN).toWellFormed()}…` : value);
}

export function pathTo(path: string, name: string): string {
  if (!/^[\p{L}_$][\p{L}\d_$-]*$/u.test(name)) return `${path}[${JSON.stringify(name)}]`;
  return path ? `${path}.${name}` : name;
}

/** The same text for shapes that are equal, whether they have values or digests. */
function keyOf(shape: Shape): string {
  const parts = shape.parts?.map((part) => `${part.name ?? ''}=${keyOf(part)}`);
  return `${shape.type} ${digestIn(shape) ?? ''}(${(shape.type === 'object' ? parts?.sort() : parts) ?? ''})`;
}

/** The items of `items` that have no equal in `others`, with their indexes. */
function unmatched(items: Shape[], others: Shape[]): [number, Shape][] {
  const left = new Map<string, number>();
  for (const key of others.map(keyOf)) left.set(key, (left.get(key) ?? 0) + 1);
  return [...items.entries()].filter(([, item]) => {
    const key = keyOf(item);
    const count = left.get(key) ?? 0;
    left.set(key, count - 1);
    return count <= 0;
  });
}

/**
 * Lists what differs, in the order of today's answer. What is masked or was not kept is no difference, and neither is
 * the order of fields or items.
 * @example
 * shapeDifferences(passed, failed).map(({ summary }) => summary); // ['permissions is "read", and had another value']
 */
export function shapeDifferences(before: Shape, now: Shape, path = ''): ShapeDifference[] {
  const one = (kind: ShapeDifference['kind'], words: string): ShapeDifference[] => [
    { kind, path, value: now.value, summary: `${path || 'the content'} ${words}` },
  ];
  const [was, is, value] = [TYPES[before.type], TYPES[now.type], shown(now)];
  if (!was || !is) return [];
  if (was !== is) return one('type', `is ${is}, and was ${was}${value ? `: ${value}` : ''}`);
  if (now.type === 'object') return fieldDifferences(before, now, path);
  if (now.type === 'array') {
    const [size, sizeBefore] = [sizeOf(now), sizeOf(before)];
    // With another length, nothing says which items belong together.
    if (size !== sizeBefore) return one('length', `has ${plural(size, 'item')}, and had ${sizeBefore}`);
    return itemDifferences(before.parts ?? [], now.parts ?? [], path);
  }
  const [digestBefore, digest] = [digestIn(before), digestIn(now)];
  if (!digestBefore || !digest || digestBefore === digest) return [];
  return one('value', value ? `is ${value}, and had another value` : 'has another value');
}

function itemDifferences(allBefore: Shape[], allNow: Shape[], path: string): ShapeDifference[] {
  const [before, now] = [allBefore.slice(0, allNow.length), allNow.slice(0, allBefore.length)];
  const earlier = unmatched(before, now);
  return unmatched(now, before).flatMap(([index, item], place) => {
    const other = earlier[place]?.[1];
    return other ? shapeDifferences(other, item, `${path}[${index}]`) : [];
  });
}

function fieldDifferences(before: Shape, now: Shape, path: string): ShapeDifference[] {
  const fieldsOf = ({ parts = [] }: Shape) =>
    new Map(parts.flatMap((part) => (part.name === undefined || part.name.includes(MASK) ? [] : [[part.name, part]])));
  const [earlier, fields] = [fieldsOf(before), fieldsOf(now)];
  const found = [...fields].flatMap(([name, field]): ShapeDifference[] => {
    const [other, inner, value] = [earlier.get(name), pathTo(path, name), shown(field)];
    if (other) return shapeDifferences(other, field, inner);
    if (earlier.size < sizeOf(before)) return [];
    return [{ kind: 'new', path: inner, value: field.value, summary: `${inner} is new${value ? `: ${value}` : ''}` }];
  });
  const gone = fields.size < sizeOf(now) ? [] : [...earlier.keys()].filter((name) => !fields.has(name));
  for (const name of gone)
    found.push({ kind: 'gone', path: pathTo(path, name), summary: `${pathTo(path, name)} is gone` });
  return found;
}
