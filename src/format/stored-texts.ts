// The one table of what the stored strings are, by their key. The masker walks it, and blobs are found from it.
// A string whose key has no row is a user's text, and is masked. The compiler asks for every other row.
import type { Detail } from './detail';
import type { DrawingList } from './drawing-list';
import type { WorkerRecord } from './records';
import type { BlobId, MaskedBlobId, Run } from './run';

export const STORED_TEXTS = {
  // A `MaskedBlobId`. `file` is masked as it is, if it is text. In `json`, every string is masked, whatever its key.
  blob: 'file',
  shape: 'json',
  elements: 'json',
  wordLists: 'json',
  // Any other `BlobId`. `model` is JSON to which this table applies.
  controls: 'model',
  detail: 'model',
  frame: 'model',
  grid: 'model',
  leftOut: 'model',
  image: 'image',
  logo: 'image',
  ...rows('title', 'title declaredTitle declaredPath path tags steps description project components owner label'),
  lines: 'code',
  // Never masked, as that would change a verdict or break a reference. A `word` is one of a fixed set.
  ...rows('word', 'type level source cause rule countsAs trend publish role omitted against'),
  ...rows('word', 'boundary states encoding aboutRequest outOfView found min max'),
  ...rows('name', 'kind verdict verdicts id mergedFrom file specFile extension contentType color code number method'),
  ...rows('word', 'triage state'),
  ...rows('name', 'testIds notRunIds signature until'),
  ...rows('word', 'obstacle'),
  ...rows('name', 'sha256'),
} as const satisfies Table;

export type MaskedBlobKind = 'file' | 'json';
export type StoredKind = MaskedBlobKind | 'model' | 'image' | 'title' | 'code' | 'word' | 'name';

const KINDS = new Map<string, StoredKind>(Object.entries(STORED_TEXTS));

export const kindOfKey = (key: string) => KINDS.get(key);

type Words<List> = List extends `${infer First} ${infer Rest}` ? First | Words<Rest> : List & string;

function rows<Kind extends StoredKind, List extends string>(kind: Kind, keys: List) {
  return Object.fromEntries(keys.split(' ').map((key) => [key, kind])) as Record<Words<List>, Kind>;
}

type Item<T> = T extends readonly (infer Each)[] ? Item<Each> : T;
type Objects<T> = Extract<Exclude<Item<T>, string>, object>;
type Inside<T> = T extends unknown ? Objects<T[keyof T]> : never;
type Below<T, Depth extends 0[] = []> = Depth['length'] extends 12 ? T : Below<T | Inside<T>, [0, ...Depth]>;
type Sort<T> = T extends MaskedBlobId ? 'masked' : T extends BlobId ? 'blob' : string extends T ? 'text' : 'word';
type Fields<T> = T extends unknown
  ? { [Key in keyof T]-?: [Key, Sort<Extract<Item<T[Key]>, string>>] }[keyof T]
  : never;
type KeysOf<Wanted, Field = Fields<Below<Run | Detail | DrawingList | WorkerRecord>>> = Field extends [
  infer Key,
  infer Has,
]
  ? Key & string & (Wanted extends Has ? unknown : never)
  : never;

/** A key that is a blob in one type and a text in another can have no row. Rename one of the two. */
type Table = Record<KeysOf<'masked'>, MaskedBlobKind> &
  Record<KeysOf<'blob'>, 'model' | 'image'> &
  Record<Exclude<KeysOf<'word'>, KeysOf<'text'>>, 'word'> &
  Partial<Record<KeysOf<'text'>, 'title' | 'code' | 'name'>> &
  Record<string, StoredKind>;
