import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { mkdtemp, readFile, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { Readable } from 'node:stream';
import type { Progress } from '../store/container-writer';
import { writeAtomically } from '../store/files';
import { takeSharpWarning } from '../store/frames/sharp';
import type { Report } from '../store/report';
import { writeHtml } from './html';
import { logFiles } from './logs';
import { oversizeFiles } from './oversize';
import { plainEdition } from './static/edition';
import type { OutputResult, Writer } from './writer';

const LEVEL = { none: 0, usual: 3 };
const COMPRESSED_ALREADY = /\.(png|jpe?g|webp|gif|avif|webm|mp4|pdf|zip|gz)$/i;

interface Member {
  name: string;
  content: Buffer | string | AsyncIterable<Buffer | string>;
}

interface Contents {
  report: Report;
  page: string;
  written: OutputResult[];
  /** Takes the name of each oversize attachment that is no longer beside the report. */
  missing: string[];
}

/** Opens the file only when its turn comes. */
async function* bytesOf(path: string, onProgress?: Progress): AsyncIterable<Buffer> {
  const { size } = await stat(path);
  const file = createReadStream(path, { highWaterMark: 2 ** 20 });
  for await (const bytes of file) {
    onProgress?.(file.bytesRead, size);
    yield bytes;
  }
}

async function* members({ report, page, written, missing }: Contents, onProgress: Progress): AsyncIterable<Member> {
  const names = new Set(['plain', 'logs']);
  const others = written.filter(({ output, error }) => !error && ['json', 'junit', 'markdown', 'pdf'].includes(output));
  for (const { output, path } of [{ output: 'html', path: page }, ...others]) {
    const name = names.has(basename(path).toLowerCase()) ? `${output}-${basename(path)}` : basename(path);
    names.add(name.toLowerCase());
    // For the progress, the report counts as one half of the work, and its script-free edition as the other.
    const progress: Progress = (done, total) => onProgress(done, 2 * total);
    yield { name, content: bytesOf(path, output === 'html' ? progress : undefined) };
  }
  for (const { file, path } of await oversizeFiles(report)) {
    if (path) yield { name: file, content: bytesOf(path) };
    else missing.push(file);
  }
  for (const { output, pictures } of written) {
    if (!pictures) continue;
    const wanted = basename(pictures.folder);
    const folder = names.has(wanted.toLowerCase()) ? `${output}-${wanted}` : wanted;
    names.add(folder.toLowerCase());
    for (const name of [...pictures.names.values()].flat())
      if (name) yield { name: `${folder}/${name}`, content: await readFile(join(pictures.folder, name)) };
  }
  if (written.some(({ output }) => output === 'logs')) {
    for await (const { name, content } of logFiles(report)) yield { name: `logs/${name}`, content };
  }
  const pages = report.run.tests.length + 1;
  let done = 0;
  for await (const { name, content } of plainEdition(report)) {
    yield { name: `plain/${name}`, content };
    if (name.endsWith('.html')) onProgress(pages + ++done, 2 * pages);
  }
}

/** Takes the next member only when the last is in the archive, so that one at a time is in memory. */
async function zip(path: string, all: AsyncIterable<Member>): Promise<void> {
  const { ZipArchive } = await import('archiver');
  // The archive reads this object again for each member.
  const zlib = { level: LEVEL.usual };
  const archive = new ZipArchive({ zlib });
  const fail = (error: Error) => archive.destroy(error);
  async function fill() {
    for await (const { name, content } of all) {
      if (archive.destroyed) return;
      const isWhole = typeof content === 'string' || Buffer.isBuffer(content);
      const source = isWhole ? content : Readable.from(content, { objectMode: false }).on('error', fail);
      const added = once(archive, 'entry');
      zlib.level = COMPRESSED_ALREADY.test(name) ? LEVEL.none : LEVEL.usual;
      // A stream's size is written after it, and Java's ZipInputStream refuses that for a member that is only stored.
      archive.append(source, { name, store: isWhole && zlib.level === LEVEL.none });
      await added;
    }
    await archive.finalize();
  }
  // Whatever goes wrong reaches the caller through the stream, which may not be read yet.
  archive.on('error', () => {});
  fill().catch(fail);
  await writeAtomically(path, archive).finally(() => archive.destroy());
}

/** Writes the report, its oversize attachments, the other outputs and the script-free edition as one file. */
export const writeZip: Writer = async (report, path, onProgress, { page: given, written }) => {
  const existing = written.find(({ output, error }) => output === 'html' && !error)?.path ?? given;
  // Where the report could not be written, the zip is the only place that will have it.
  const scratch = existing ? '' : await mkdtemp(join(tmpdir(), 'dossier-'));
  const page = existing ?? join(scratch, 'report.html');
  const missing: string[] = [];
  const warnings: (string | undefined)[] = [];
  try {
    if (scratch) warnings.push((await writeHtml(report, page)).warning);
    await zip(path, members({ report, page, written, missing }, onProgress));
  } finally {
    if (scratch) await rm(scratch, { recursive: true, force: true });
  }
  if (missing.length > 0)
    warnings.push(`The zip lacks attachments that are no longer beside the report: ${missing.join(', ')}`);
  return { warning: [...warnings, takeSharpWarning()].filter(Boolean).join('\n') || undefined };
};
