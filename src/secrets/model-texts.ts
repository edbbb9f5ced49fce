// Finds the strings of the model that are masked, and what each one's place says about it.
import { kindOfKey } from '../format/stored-texts';
import type { NamePlace } from './names';
import type { Context } from './places';

/** Inside a failure, a check or a step, these are not part of what it compares. */
const BESIDE_COMPARISON = new Set('entries sources stack screenshot explanation excused'.split(' '));
const FIRST_KEYS = ['expected', 'actual'];
const isLaterKey = (key: string) => key !== 'expected' && key !== 'actual';

/** A string of the model, and where to write it back. */
export interface ModelText extends Context {
  owner: Record<string, unknown>;
  key: string;
  text: string;
}

function placeOfList(key: string): NamePlace {
  if (/headers$/i.test(key)) return 'header';
  return /cookies$/i.test(key) ? 'cookie' : /query|form/i.test(key) ? 'parameter' : 'field';
}

/** A check, a failure, a snapshot's comparison, or a step with the error that it tolerated. */
function comparesValues(part: Record<string, unknown>): boolean {
  return (part.expected ?? part.actual ?? part.diff ?? (part.kind && part.message)) !== undefined;
}

type Visit = (texts: ModelText[], isComparison: boolean) => void;

/** Calls `visit` with each string of a part of the model. The strings of one comparison come in one call. */
export function visitTexts(part: unknown, isModel: boolean, visit: Visit): void {
  const walk = (value: unknown, above: string, comparison?: ModelText[]) => {
    if (typeof value !== 'object' || value === null) return;
    const owner = value as Record<string, unknown>;
    const isList = Array.isArray(value);
    const own = !comparison && !isList && comparesValues(owner) ? [] : undefined;
    // The expected value comes first, so that a check and its failure give their secrets the same numbers.
    const keys = Object.keys(owner);
    for (const key of own ? FIRST_KEYS.concat(keys.filter(isLaterKey)) : keys) {
      const text = owner[key];
      if (typeof text !== 'string' && typeof text !== 'object') continue;
      const role = isList ? above : key;
      const kind = (isModel && kindOfKey(role)) || 'other';
      const group = BESIDE_COMPARISON.has(role) || kind === 'title' ? undefined : (own ?? comparison);
      if (typeof text !== 'string') {
        walk(text, role, group);
        continue;
      }
      if (kind !== 'other' && kind !== 'title' && kind !== 'code') continue;
      const { name } = owner;
      const field = key === 'value' && typeof name === 'string' ? { name, place: placeOfList(above) } : undefined;
      if (group) group.push({ owner, key, text, kind, field });
      else visit([{ owner, key, text, kind, field }], false);
    }
    if (own) visit(own, true);
  };
  walk(part, '');
}
