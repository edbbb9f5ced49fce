// The small types that both the index of a run (run.ts) and the detail of an attempt (detail.ts) use.

/** Names a blob by its content, so that equal content is stored once. */
export type BlobId = string & { readonly isBlobId: true };

/** Names a blob that may hold a user's text. Only `putMasked` gives one. */
export type MaskedBlobId = BlobId & { readonly isMasked: true };

/** A name and a value that a user chose. Lists of these keep their order and accept any name, `__proto__` too. */
export interface Field {
  name: string;
  value: string;
  /** What the value was before it became text. Masking or merging may since have changed the text. */
  type?: 'number' | 'boolean';
}

/** As the user gave it: an output must check the scheme before it makes a live link. */
export interface Link {
  url: string;
  label?: string;
}

export interface Location {
  file: string;
  line: number;
  column?: number;
}

/** In a picture's pixels. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A stored picture. `frame` is a JSON blob holding a `DrawingList`. */
export interface Picture {
  frame: BlobId;
  width: number;
  height: number;
  /** Some pixels differ a little from the screenshot's. Reports of version 0.1 never say so. */
  lossy?: true;
}
