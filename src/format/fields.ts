// Names and values as a list of fields.
import type { Field } from './run';

/** Fields of text, also for numbers. Empty values are left out. */
export function fieldsOf(values: Record<string, string | number | undefined>): Field[] {
  return Object.entries(values).flatMap(([name, value = '']) => (value === '' ? [] : [{ name, value: String(value) }]));
}

/** The `type` of a field that is made from this value. Nothing for a value that is exported as text. */
export function fieldType(value: unknown): Pick<Field, 'type'> {
  if (typeof value === 'boolean') return { type: 'boolean' };
  return Number.isFinite(value) ? { type: 'number' } : {};
}
