/** Identifies a secret without containing it. The weak hash picks the positions at which the strong one is checked. */
export type Fingerprint = [length: number, weak: number, strong: string];
