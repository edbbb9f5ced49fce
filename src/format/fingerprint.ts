/**
 * Finds a secret in a text, and does not hold it. The weak hash picks the positions that are worth the strong one.
 * `isToken`: the secret has only characters that tokens have, so most text need not be searched.
 */
export type Fingerprint = [length: number, weak: number, strong: string, isToken?: boolean];
