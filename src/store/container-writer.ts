import { blobPiece, END_PIECE, PIECE_TYPE, RUN_PIECE } from '../format/container';
import { FORMAT_VERSION } from '../format/run';
import { checksumOf, pack, type StoredBlob } from './blobs';
import { writeAtomically } from './files';
import type { Report } from './report';

/** The HTML around the data. Users' text in it must be escaped, so that it cannot be read as a data element. */
export interface PageParts {
  /** The content of `<head>`, after the character set. */
  head: string;
  /** JSON that only this page's viewer reads, by the id of its piece. */
  viewerData?: Record<string, unknown>;
  /** What follows the run's index and precedes the blobs: the viewer, then the part that needs no script. */
  body: AsyncIterable<string> | Iterable<string>;
}

/** How every report starts. The format version follows. */
const SIGNATURE = '<!doctype html>\n<html lang="en" data-dossier-format="';

// A multiple of three, so that the slices' base64 can be joined.
const SLICE = 3 * 2 ** 18;

function* piece(id: string, { contentType, deflated, bytes }: StoredBlob): Iterable<string> {
  const type = /^[\w.+-]{1,100}\/[\w.+-]{1,100}/.exec(contentType)?.[0] ?? 'application/octet-stream';
  const sum = checksumOf(id, { contentType: type, deflated, bytes });
  yield `<script type="${PIECE_TYPE}" id="${id}" data-type="${type}" data-sum="${sum}"${deflated ? ' data-deflated' : ''}>`;
  for (let at = 0; at < bytes.length; at += SLICE) yield bytes.toString('base64', at, at + SLICE);
  yield '</script>\n';
}

async function* container({ run, blobs }: Report, page: PageParts, onProgress?: Progress): AsyncIterable<string> {
  yield `${SIGNATURE}${FORMAT_VERSION}">\n<head>\n<meta charset="utf-8">\n${page.head}\n</head>\n<body>\n`;
  for (const [id, value] of Object.entries({ [RUN_PIECE]: run, ...page.viewerData })) {
    yield* piece(id, await pack(Buffer.from(JSON.stringify(value)), 'application/json'));
  }
  yield* page.body;
  yield '\n';
  const ids = [...blobs.ids()];
  for (const [index, id] of ids.entries()) {
    yield* piece(blobPiece(id), await blobs.stored(id));
    onProgress?.(index + 1, ids.length);
  }
  yield* piece(END_PIECE, { contentType: 'text/plain', deflated: false, bytes: Buffer.alloc(0) });
  yield '</body>\n</html>\n';
}

export type Progress = (done: number, total: number) => void;

/** Writes the report file, one blob in memory at a time. */
export function writeContainer(path: string, report: Report, page: PageParts, onProgress?: Progress): Promise<void> {
  return writeAtomically(path, container(report, page, onProgress));
}
