// Secrets that are known by their place. Each search passes over the text once, and every repeat in a pattern has a
// limit, so the time stays linear in the text.
import type { NamePlace } from '../names';
import type { FoundByPlace } from '../policy';
import { findInAssignments } from './assignments';
import type { TextKind } from './header-lines';
import { findInLists } from './lists';
import { findInMarkup } from './markup';
import { inNamedValue } from './named-value';
import { findByShape } from './shapes';

/** What is known of a text from where it stands in the model. */
export interface Context {
  kind?: TextKind;
  /** The text is the value of a field with this name. */
  field?: { name: string; place: NamePlace };
}

/** Matches any text that has a place, and few others. Most texts are short, and this is all that they cost. */
const MAY_HAVE_A_PLACE = /[:=<(,%]|-[-ub]|Bearer |eyJ/;
/** An object or a list as it is printed. The places inside it decide. */
const PRINTED_OBJECT = /^(\w+ )?(\{[\s\S]*:[\s\S]*\}|\[\s*\{[\s\S]*\])$/;

export function mayHavePlace(text: string): boolean {
  return MAY_HAVE_A_PLACE.test(text);
}

export function findByPlace(text: string, { kind = 'other', field }: Context): FoundByPlace[] {
  const isWhole = field && (field.place === 'cookie' || !PRINTED_OBJECT.test(text));
  const found = isWhole ? inNamedValue(text, field.name, { from: 0, to: text.length, value: text }, field.place) : [];
  if (!mayHavePlace(text)) return found;
  findInAssignments(text, kind, found);
  findInLists(text, found);
  findInMarkup(text, found);
  findByShape(text, found);
  return found;
}
