// Reads back, as text, everything that a run leaves behind.
import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { CHUNK_HEADER_LENGTH, parseChunkHeader } from '../../src/format/records';

export const canReadPdf = !spawnSync('pdftotext', ['-v']).error;

const textOf = (bytes) => Buffer.from(bytes).toString();
/** Base64 has any few letters by chance. */
const withoutBase64 = (text) => text.replace(/(?<=base64,|x-dossier"[^>]{0,200}>)[\w+/=]+/g, '');

/** By name, each file below a folder and each file in its zips. A picture has only its name. */
export function filesIn(project, folder) {
  const entries = (name, bytes) => {
    if (name.endsWith('.pdf')) return [[name, textOf(spawnSync('pdftotext', ['-', '-'], { input: bytes }).stdout)]];
    if (!name.endsWith('.zip')) return [[name, /\.(png|webp|jpg)$/.test(name) ? '' : withoutBase64(textOf(bytes))]];
    return Object.entries(unzipSync(bytes)).flatMap(([inner, content]) => entries(`${name}/${inner}`, content));
  };
  const names = project.list(folder, { recursive: true }).map((name) => `${folder}/${name}`);
  const files = names.filter((name) => statSync(project.path(name)).isFile());
  return Object.fromEntries(files.flatMap((name) => entries(name, readFileSync(project.path(name)))));
}

/** The records that Dossier attached for the blob reporter, as the zips in this folder hold them. */
export function recordsInBlobs(project, folder) {
  const files = project
    .list(folder)
    .filter((name) => name.endsWith('.zip'))
    .flatMap((name) => Object.values(unzipSync(readFileSync(project.path(`${folder}/${name}`)))));
  const records = [];
  for (const file of files.filter((bytes) =>
    textOf(bytes.subarray(CHUNK_HEADER_LENGTH, 30)).startsWith('{"version"'),
  )) {
    for (let at = 0; at < file.length; ) {
      const { kind, length } = parseChunkHeader(file.subarray(at));
      at += CHUNK_HEADER_LENGTH + length;
      if (kind === 'batch') records.push(...JSON.parse(textOf(file.subarray(at - length, at))).records);
    }
  }
  return records;
}

/** Each place where the pattern matches, with the name of its file and the text around it. */
export function leaksIn(files, pattern) {
  return Object.entries(files).flatMap(([name, content]) => {
    const text = `${name}\n${content}`;
    const places = [...text.matchAll(new RegExp(pattern, 'g'))].slice(0, 5);
    return places.map(({ index }) => `${name}: ${text.slice(Math.max(0, index - 100), index + 40)}`);
  });
}
