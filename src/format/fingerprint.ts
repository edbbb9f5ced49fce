/**
 * Finds a secret in a text, and does not hold it. The weak hash picks the positions that are worth the strong one.
 * `isToken`: the secret has only characters that tokens have, so most text need not be searched.
 */
export type Fingerprint = [length: number, weak: number, strong: string, isToken?: boolean];

export const BASE = 31;

/** Its low 16 bits are the weak hash. */
export function rollingHash(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, BASE) + text.charCodeAt(at)) | 0;
  return hash;
}
