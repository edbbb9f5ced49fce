// Every screenshot as a PNG file, in a folder for each attempt.
import type { Screenshot } from '../../read/attempt';
import { screenshotsIn } from '../../read/visit';
import { makeFolder } from '../../store/files';
import { ConcurrencyLimit } from '../../store/frames/concurrency-limit';
import { readAttempt } from '../../store/report';
import type { PictureFiles, Writer } from '../writer';
import { PictureFolder, slugOf, testSlug } from './folder';

/** sharp works on other threads, so a second picture can be put together meanwhile. */
const AT_ONCE = 3;

/** Returns the name of each screenshot's file, or nothing for one that could not be written. */
async function writeAttempt(folder: PictureFolder, stem: string, screenshots: Screenshot[]) {
  const subfolder = await folder.subfolder(stem);
  const digits = Math.max(2, String(screenshots.length).length);
  const names: string[] = [];
  const byFrame = new Map<string, { picture: Screenshot['picture']; names: string[] }>();
  for (const [index, { title, picture }] of screenshots.entries()) {
    const parts = [String(index + 1).padStart(digits, '0'), slugOf(title)];
    const name = await folder.name(parts.filter(Boolean).join('-'), subfolder);
    const same = byFrame.get(picture.frame) ?? { picture, names: [] };
    byFrame.set(picture.frame, same);
    same.names.push(name);
    names.push(name);
  }
  const limit = new ConcurrencyLimit(AT_ONCE);
  const jobs = [...byFrame.values()].map((same) => limit.run(() => folder.write(same.picture, same.names)));
  const written = new Set((await Promise.all(jobs)).flat());
  return names.map((name) => (written.has(name) ? name : undefined));
}

/** Replaces the pictures of earlier runs with this run's. If one cannot be written, the others still are. */
export const writePictures: Writer = async (report, path, onProgress) => {
  const { tests } = report.run;
  const folder = new PictureFolder(path, 'pictures', report.blobs);
  await makeFolder(path);
  await folder.clear();
  const pictures: PictureFiles = { folder: path, names: new Map() };
  for (const [done, test] of tests.entries()) {
    for (const [index, attempt] of test.attempts.entries()) {
      const screenshots = screenshotsIn(await readAttempt(report, attempt));
      const stem = testSlug(test) + (index > 0 ? `-attempt${index + 1}` : '');
      if (screenshots.length > 0) pictures.names.set(attempt, await writeAttempt(folder, stem, screenshots));
    }
    onProgress(done + 1, tests.length);
  }
  return { pictures, error: folder.trouble() };
};
