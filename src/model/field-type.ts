import type { Field } from './run';

/** The `type` of a field that is made from this value. Nothing for a value that is exported as text. */
export function fieldType(value: unknown): Pick<Field, 'type'> {
  if (typeof value === 'boolean') return { type: 'boolean' };
  return Number.isFinite(value) ? { type: 'number' } : {};
}
