import { type FileHandle, open } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { BLOB_PIECE_PREFIX, blobPiece, END_PIECE, PIECE_TYPE, RUN_PIECE } from '../format/container';
import { type BlobId, FORMAT_VERSION, type Run } from '../format/run';
import { addTriage } from '../triage';
import { checksumOf, type StoredBlob, unpack } from './blobs';
import { describeFileError } from './files';
import type { Report } from './report';
import { upgradeReport } from './upgrade';

/** A file that cannot be used as a report. `reason` is for programs, and the message for people. */
class ReportError extends Error {
  constructor(
    readonly reason: 'unreadable' | 'not-a-report' | 'cut-short' | 'newer-format' | 'damaged',
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
    this.name = 'ReportError';
  }
}

/** Keeps the file open, so it can be read even after the file is replaced. Close it when done. */
export interface OpenReport extends Report, AsyncDisposable {
  close(): Promise<void>;
}

interface Piece {
  contentType: string;
  sum: string;
  deflated: boolean;
  start: number;
  end: number;
}

const OPENING = new RegExp(
  `^<script type="${PIECE_TYPE}" id="([\\w-]+)" data-type="([^"]*)" data-sum="(\\w+)"( data-deflated)?>`,
);
const CLOSING = '</script>';
const LONGEST_OPENING = 400;

/** Each line's first and last characters and its place, without ever holding a whole line. */
async function* lines(file: FileHandle) {
  const chunk = Buffer.allocUnsafe(2 ** 20);
  let line = { head: '', tail: '', start: 0 };
  for (let position = 0; ; ) {
    const { bytesRead } = await file.read(chunk, 0, chunk.length, position);
    if (bytesRead === 0) return;
    const bytes = chunk.subarray(0, bytesRead);
    for (let from = 0; from < bytesRead; ) {
      const newline = bytes.indexOf(10, from);
      const to = newline < 0 ? bytesRead : newline;
      line.head += bytes.toString('latin1', from, Math.min(to, from + LONGEST_OPENING - line.head.length));
      line.tail = (line.tail + bytes.toString('latin1', Math.max(from, to - 16), to)).slice(-16);
      if (newline < 0) break;
      yield { ...line, end: position + to };
      from = to + 1;
      line = { head: '', tail: '', start: position + from };
    }
    position += bytesRead;
  }
}

async function findPieces(file: FileHandle): Promise<Map<string, Piece>> {
  const pieces = new Map<string, Piece>();
  for await (const { head, tail, start, end } of lines(file)) {
    const opening = OPENING.exec(head);
    // Mail and version control may have turned the line ends into CRLF.
    const closing = [CLOSING, `${CLOSING}\r`].find((text) => tail.endsWith(text));
    if (!opening || !closing) continue;
    const [tag, id = '', contentType = '', sum = '', deflated] = opening;
    pieces.set(id, { contentType, sum, deflated: !!deflated, start: start + tag.length, end: end - closing.length });
  }
  return pieces;
}

async function formatOf(file: FileHandle): Promise<number | undefined> {
  const { buffer, bytesRead } = await file.read(Buffer.alloc(128), 0, 128, 0);
  const signed = /^\uFEFF?<!doctype html>\r?\n<html lang="en" data-dossier-format="(\d+)"/;
  const version = signed.exec(buffer.toString('utf8', 0, bytesRead))?.[1];
  return version === undefined ? undefined : Number(version);
}

/** Whether the file starts as a report does, whatever its version. False if it cannot be read. */
export async function isReportFile(path: string): Promise<boolean> {
  const file = await open(path).catch(() => undefined);
  const version = file && (await formatOf(file).catch(() => undefined));
  await file?.close();
  return version !== undefined;
}

async function readContainer(path: string, file: FileHandle): Promise<OpenReport> {
  const version = await formatOf(file);
  if (version === undefined) throw new ReportError('not-a-report', `${path} is not a Dossier report.`);
  if (version > FORMAT_VERSION) {
    const formats = `format ${version}, and this Dossier reads up to format ${FORMAT_VERSION}`;
    throw new ReportError('newer-format', `${path} has the newer ${formats}. Upgrade playwright-dossier.`);
  }
  const pieces = await findPieces(file);
  if (!pieces.has(END_PIECE)) throw new ReportError('cut-short', `${path} is incomplete: its end is missing.`);

  const damaged = (what: string) => new ReportError('damaged', `${path} is damaged: ${what}.`);
  const read = async (id: string): Promise<StoredBlob> => {
    const piece = pieces.get(id);
    if (!piece) throw damaged(`the piece ${id} is missing`);
    const { buffer } = await file.read(Buffer.alloc(piece.end - piece.start), { position: piece.start });
    const bytes = Buffer.from(buffer.toString('latin1'), 'base64');
    const blob = { contentType: piece.contentType, deflated: piece.deflated, bytes };
    if (checksumOf(id, blob) !== piece.sum) throw damaged(`the piece ${id} has been changed`);
    return blob;
  };
  const run: Run | undefined = await read(RUN_PIECE)
    .then(unpack)
    .then((json) => JSON.parse(json.toString()))
    .catch(() => undefined);
  if (!Array.isArray(run?.tests)) throw damaged('its list of tests cannot be read');
  const ids = [...pieces.keys()].flatMap((id) =>
    id.startsWith(BLOB_PIECE_PREFIX) ? [id.slice(BLOB_PIECE_PREFIX.length) as BlobId] : [],
  );
  return {
    run,
    blobs: await upgradeReport(run, { ids: () => ids, stored: (id) => read(blobPiece(id)) }),
    folder: dirname(resolve(path)),
    close: () => file.close(),
    [Symbol.asyncDispose](this: OpenReport) {
      return this.close();
    },
  };
}

/** Reads a report's index, and its blobs on demand. Rejects with a `ReportError`. */
export async function openReport(path: string): Promise<OpenReport> {
  let file: FileHandle | undefined;
  try {
    file = await open(path);
    const report = await readContainer(path, file);
    // Dossier 0.1 and 0.2 stored no causes.
    if (!report.run.causes) await addTriage(report);
    return report;
  } catch (error) {
    await file?.close();
    throw error instanceof ReportError
      ? error
      : new ReportError('unreadable', `Cannot read ${path}: ${describeFileError(error)}.`, { cause: error });
  }
}
