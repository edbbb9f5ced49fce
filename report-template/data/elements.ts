import { blobPiece } from '../../src/format/container';
import type { Failure } from '../../src/read/attempt';
import { type ElementTree, resolveElements, unreadElements } from '../../src/read/page-elements';
import { useLoaded } from './loading';
import { readJson } from './pieces';

/** The page's elements at a failure, once they are read. A damaged blob gives no elements, and a note. */
export function useElements(failure?: Failure): ElementTree | undefined {
  const id = failure?.elements ?? '';
  const { value, error } = useLoaded(id, async () => (id ? resolveElements(await readJson(blobPiece(id))) : undefined));
  return error ? unreadElements(error) : value;
}
