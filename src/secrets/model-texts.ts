// Which strings of the model are masked, and what each one's place says about it. A new field is masked unless it is
// listed here as structure.
import type { NamePlace } from './names';
import type { Context } from './places';

/** Keys that hold our own words and ids. Masking those would change a verdict or break a reference. */
const STRUCTURE = new Set(
  'type kind verdict verdicts level source cause rule id mergedFrom frame blob detail logo file specFile extension contentType countsAs color code number trend publish method role omitted against'.split(
    ' ',
  ),
);
const TITLES = new Set(
  'title declaredTitle declaredPath path tags steps description project components owner label'.split(' '),
);
/** Inside a failure, a check or a step, these are not part of what it compares. */
const BESIDE_COMPARISON = new Set('entries sources stack screenshot excused'.split(' '));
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

/** Calls `visit` with each string of a part of the model. The strings of one comparison come in one call. */
export function visitTexts(part: unknown, visit: (texts: ModelText[], isComparison: boolean) => void): void {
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
      if (!isList && STRUCTURE.has(key) && (key !== 'cause' || typeof text === 'string')) continue;
      const group = BESIDE_COMPARISON.has(role) || TITLES.has(role) ? undefined : (own ?? comparison);
      if (typeof text !== 'string') {
        walk(text, role, group);
        continue;
      }
      const kind = TITLES.has(role) ? 'title' : role === 'lines' ? 'code' : 'other';
      const { name } = owner;
      const field = key === 'value' && typeof name === 'string' ? { name, place: placeOfList(above) } : undefined;
      if (group) group.push({ owner, key, text, kind, field });
      else visit([{ owner, key, text, kind, field }], false);
    }
    if (own) visit(own, true);
  };
  walk(part, '');
}
