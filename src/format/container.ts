// How data sits in the report page, for the writer, the reader and the viewer.
// Each piece is an inert script element on a line of its own, holding base64:
//   <script type="application/x-dossier" id="ID" data-type="MIME" data-sum="SUM" data-deflated>…</script>
// `data-deflated` marks raw DEFLATE, and `data-sum` shows up damage (`checksumOf` in store/blobs.ts).
// The run comes first, then its parsed descriptions, then the viewer, then the blobs, then an empty end piece.

export const PIECE_TYPE = 'application/x-dossier';
export const RUN_PIECE = 'dossier-run';
export const MARKDOWN_PIECE = 'dossier-markdown';
export const END_PIECE = 'dossier-end';
export const BLOB_PIECE_PREFIX = 'blob-';

export function blobPiece(id: string): string {
  return BLOB_PIECE_PREFIX + id;
}
