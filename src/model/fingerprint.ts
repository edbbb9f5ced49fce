/** Finds a secret in a text, and does not hold it. The weak hash picks the positions that are worth the strong one. */
export type Fingerprint = [length: number, weak: number, strong: string];
