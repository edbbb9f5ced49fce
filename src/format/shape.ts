// What is kept of a JSON answer or message so that it can be compared: its names and types, and a digest of each value.
import { rollingHash } from './fingerprint';

/**
 * One value of a JSON text, after masking. An attempt that passed has `digest`, and one that failed has `value`.
 * A secret has neither.
 */
export interface Shape {
  /** `unknown`: it is masked. */
  type: 'object' | 'array' | 'string' | 'number' | 'boolean' | 'null' | 'unknown';
  /** Its name in the object around it. */
  name?: string;
  /** Empty if it turned out to be the digest of a secret. */
  digest?: string;
  /** A string without its quotes. */
  value?: string;
  /** The fields of an object, or the items of an array. */
  parts?: Shape[];
  /** How many fields or items there are, if `parts` does not have them all. */
  count?: number;
}

/**
 * Four characters, made only from what a fingerprint holds too. So a merge that knows a secret by its fingerprint alone
 * can still remove its digest.
 */
export function digestOfPrint([length, weak]: [length: number, weak: number, ...unknown[]]): string {
  return ((Math.imul(length, 0x9e3779b1) >>> 0) + weak * 25).toString(36).padStart(4, '0').slice(-4);
}

/** Enough to see that a value has changed. Two values of one length share a digest once in 65,536 times. */
export function digestOf(value: string): string {
  return digestOfPrint([value.length, rollingHash(value) & 0xffff]);
}
