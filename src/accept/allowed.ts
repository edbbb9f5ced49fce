// The rule for what a report may write. A report comes from outside, so none of its words is trusted here.
import { lstatSync, statSync } from 'node:fs';
import { extname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { isInside } from '../store/files';
import { checkImage } from '../store/frames/images';
import type { LocalProject } from './project';

/** Its message is the reason why one baseline is not written. */
export class Refusal extends Error {}

const LONGEST_PATH = 500;
/** Windows gives these another meaning: separators, streams, short names, devices, and an end that it drops. */
const AMBIGUOUS = /[\\:*?"<>|\p{Cc}]|~\d|[^./][. ]+(\/|$)|(^|\/)(con|prn|aux|nul|com\d|lpt\d)(\.|\/|$)/iu;
const NEVER_A_FOLDER = /^(node_modules|\.git.*)$/i;
/** Tools find these by their name, in any folder. */
const READ_BY_TOOLS =
  /^(\.|(package(-lock)?|[jt]sconfig(\..*)?|biome|deno|project|composer|npm-shrinkwrap)\.json$|pnpm-|(docker-)?compose\.|requirements\.txt$|cmakelists\.txt$|(agents|claude|gemini|skill)\.md$|(gnu)?(make|docker|jenkins|rake|gem)file$)|\.config\./i;

const JPEG = /^\xff\xd8\xff/;
const PICTURES: Record<string, RegExp> = {
  '.png': /^\x89PNG\r\n.\n/,
  '.webp': /^RIFF.{4}WEBP/s,
  '.jpg': JPEG,
  '.jpeg': JPEG,
};
const DATA = [
  '',
  ...'txt snap log md csv tsv json yml yaml xml html svg gif pdf dat bin'.split(' ').map((each) => `.${each}`),
];

const isExecutable = ({ mode }: { mode: number }) => (mode & 0o111) !== 0;

function checkName(segments: string[], { places }: LocalProject): void {
  const [path, name] = [segments.join('/'), segments.at(-1) ?? ''];
  const extension = extname(name).toLowerCase();
  if (segments.some((each) => NEVER_A_FOLDER.test(each)) || READ_BY_TOOLS.test(name))
    throw new Refusal('A file with this path is never a baseline: it is hidden, or other tools read it.');
  if (!PICTURES[extension] && !DATA.includes(extension))
    throw new Refusal(`A report may not write ${extension} files. Run the test with --update-snapshots.`);
  const hidden = segments.filter((each) => each.startsWith('.'));
  const fitting = places.filter(
    (place) => hidden.every((each) => place.segments.includes(each)) && place.pattern.test(path),
  );
  if (fitting.length === 0) throw new Refusal("This project's Playwright config keeps no baselines at this path.");
  if (!fitting.some(({ isApart }) => isApart) && !PICTURES[extension] && !name.endsWith('.aria.yml'))
    throw new Refusal(
      'The path template puts baselines among other files, so only pictures and .aria.yml files are written. Give baselines a folder of their own.',
    );
}

function checkDisk(segments: string[], { root, configFile }: LocalProject): void {
  let path = root;
  for (const [index, segment] of segments.entries()) {
    path = join(path, segment);
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (!stats) return;
    if (stats.isSymbolicLink())
      throw new Refusal(`${relative(root, path)} is a symbolic link, which could lead outside the project.`);
    if (index < segments.length - 1) continue;
    if (!stats.isFile()) throw new Refusal('It is not an ordinary file.');
    // On some mounted disks every file is executable, and then the mark says nothing.
    if (isExecutable(stats) && !(configFile && isExecutable(statSync(configFile))))
      throw new Refusal('The file is executable.');
  }
}

/** The absolute path of a baseline. Throws a `Refusal` unless the project can have a baseline there. */
export function allowedPath(baselinePath: string, project: LocalProject): string {
  const path = resolve(project.configFolder, baselinePath);
  if (isAbsolute(baselinePath) || !isInside(path, project.root)) throw new Refusal('The path is outside the project.');
  if (baselinePath.length > LONGEST_PATH || AMBIGUOUS.test(baselinePath))
    throw new Refusal('The path is too long, or has a name that is not safe on every system.');
  const segments = relative(project.root, path).split(sep);
  checkName(segments, project);
  checkDisk(segments, project);
  return path;
}

/** Throws a `Refusal` if a file that is named as a picture is not that kind of picture. */
export async function checkContent(path: string, bytes: Buffer): Promise<void> {
  const extension = extname(path).toLowerCase();
  const signature = PICTURES[extension];
  if (!signature) return;
  const refuse = () => Promise.reject(new Refusal(`The content is not a ${extension} picture.`));
  await (signature.test(bytes.toString('latin1', 0, 12)) ? checkImage(bytes).catch(refuse) : refuse());
}
