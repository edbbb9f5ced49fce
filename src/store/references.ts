// Which blobs a part of the model needs.
import type { BlobId } from '../format/run';
import { kindOfKey, type StoredKind } from '../format/stored-texts';
import { type BlobSource, readJson } from './blobs';

interface Reference<Kind> {
  owner: Record<string, unknown>;
  key: string;
  id: BlobId;
  kind: Kind;
}

/** Each place where `part` itself names a blob of one of these kinds. */
export function referencesIn<Kind extends StoredKind>(part: unknown, kinds: Kind[]): Reference<Kind>[] {
  const found: Reference<Kind>[] = [];
  const visit = (value: unknown, above?: StoredKind) => {
    if (typeof value !== 'object' || value === null) return;
    for (const [key, each] of Object.entries(value)) {
      const kind = (Array.isArray(value) ? above : kindOfKey(key)) as Kind;
      if (typeof each !== 'string') visit(each, kind);
      else if (kinds.includes(kind)) found.push({ owner: value as never, key, id: each as BlobId, kind });
    }
  };
  visit(part);
  return found;
}

/** The blobs that `part` names, and those that they name. Rejects if a detail or a frame cannot be read. */
export async function blobsUsedBy(part: unknown, blobs: BlobSource): Promise<Set<BlobId>> {
  const [used, models] = [new Set<BlobId>(), new Set<BlobId>()];
  const visit = (each: unknown) => {
    for (const { id, kind } of referencesIn(each, ['file', 'json', 'model', 'image'])) {
      used.add(id);
      if (kind === 'model') models.add(id);
    }
  };
  visit(part);
  for (const id of models) visit(await readJson(blobs, id));
  return used;
}
