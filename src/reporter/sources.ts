import { readFileSync, realpathSync, statSync } from 'node:fs';
import { posix, resolve, win32 } from 'node:path';
import { isUsersFile, parseStackLine } from '../failure/errors';
import type { Source } from '../format/detail';
import { ifPossible } from '../format/if-possible';
import type { Location } from '../format/run';
import { stripAnsi } from '../text/text';
import { type GeneratedSpec, parseGeneratedSpec } from './generated-spec';

const SOURCES_PER_FAILURE = 4;
const LINES_AROUND = { first: 3, callers: 1 };
const LINE_LENGTH = 400;
const LARGEST_FILE = 5_000_000;
const RUNNERS_FRAME = /^\s+at .*(\bnode:|[\\/]node_modules[\\/](@playwright|playwright(-core|-dossier)?)[\\/])/;

/** `file` relative to `folder`, with forward slashes. Windows paths are understood anywhere, for merged blobs. */
export function relativePath(folder: string, file: string): string {
  const isWindows = (path: string) => /^([A-Za-z]:[\\/]|\\\\)/.test(path);
  if (isWindows(folder) !== isWindows(file)) return file.replaceAll('\\', '/');
  return isWindows(file) ? win32.relative(folder, file).replaceAll('\\', '/') : posix.relative(folder, file);
}

/** The lines of Playwright's own excerpt, for a source that is not on this machine. */
function fromSnippet(location: Location, snippet = ''): Source {
  const rows = [...stripAnsi(snippet).matchAll(/^>? *(\d+) \| ?(.*)$/gm)];
  const isThere = rows.some(([row, line]) => row.startsWith('>') && Number(line) === location.line);
  if (!isThere) return { ...location, firstLine: location.line, lines: [] };
  return { ...location, firstLine: Number(rows[0]?.[1]), lines: rows.map((row) => row[2] ?? '') };
}

/** The user's source files, by paths relative to the config. */
export class Sources {
  private readonly files = new Map<string, string[] | undefined>();
  private readonly generatedSpecs = new Map<string, GeneratedSpec | undefined>();
  private readonly relatives = new Map<string, string>();
  /** Where the project was on the machines whose blobs are merged. Stacks keep those paths. */
  private readonly foreignFolders = new Set<string>();

  /** The config's folder without symbolic links. Node gives the paths of source files in that form. */
  private readonly folder: string;

  constructor(private readonly givenFolder: string) {
    // The folder may be on the machine that made the blobs.
    this.folder = ifPossible(() => realpathSync(givenFolder)) ?? givenFolder;
  }

  relative(file: string): string {
    const slashed = file.replaceAll('\\', '/');
    const foreign = [...this.foreignFolders].find((folder) => slashed.startsWith(folder));
    if (foreign) return slashed.slice(foreign.length);
    if (!this.relatives.has(file)) {
      const [real, linked] = [relativePath(this.folder, file), relativePath(this.givenFolder, file)];
      this.relatives.set(file, real.startsWith('../') && !linked.startsWith('../') ? linked : real);
    }
    return this.relatives.get(file) ?? file;
  }

  /** A place in the user's code, or nothing for one in a package. */
  location(location: Location | undefined): Location | undefined {
    if (!location?.file) return undefined;
    const file = this.relative(location.file);
    if (!isUsersFile(`/${file}`) || !isUsersFile(location.file.slice(0, 5))) return undefined;
    return this.inFeature(location) ?? { file, line: location.line, column: location.column };
  }

  /** The line of a `.feature` file that this line of a generated spec comes from. */
  inFeature({ file, line }: Location): Location | undefined {
    const spec = this.generatedSpec(file);
    const featureLine = spec?.featureLines.get(line);
    return spec && featureLine ? { file: spec.featureFile, line: featureLine } : undefined;
  }

  /** Whether this line of a generated spec runs a step of a Background. */
  isBackground(location: Location | undefined): boolean {
    return !!location?.file && !!this.generatedSpec(location.file)?.backgroundLines.has(location.line);
  }

  private generatedSpec(path: string): GeneratedSpec | undefined {
    if (!this.generatedSpecs.has(path))
      this.generatedSpecs.set(path, parseGeneratedSpec(this.lines(this.relative(path)) ?? []));
    return this.generatedSpecs.get(path);
  }

  lines(file: string): string[] | undefined {
    if (!this.files.has(file)) {
      try {
        const path = resolve(this.folder, file);
        const stats = statSync(path);
        const text = stats.isFile() && stats.size <= LARGEST_FILE ? readFileSync(path, 'utf8') : undefined;
        this.files.set(file, text?.replace(/^\uFEFF/, '').split(/\r\n|[\r\n\u2028\u2029]/));
      } catch {
        this.files.set(file, undefined);
      }
    }
    return this.files.get(file);
  }

  /** A stack with relative paths, and the source lines of the user's stack frames. `testFile` shows where a stack was made. */
  trace(stack: string, testFile?: string, snippet?: string): { stack: string; sources: Source[] } {
    const lines = stack.split('\n').filter((line) => line && !RUNNERS_FRAME.test(line));
    const frames = lines.map(parseStackLine);
    for (const frame of frames) {
      const file = frame?.file.replaceAll('\\', '/');
      const isForeign = testFile && file?.endsWith(`/${testFile}`) && !this.lines(this.relative(frame?.file ?? ''));
      if (file && isForeign) this.foreignFolders.add(file.slice(0, -testFile.length));
    }
    const cause = lines.findIndex((line) => line.startsWith('Caused by: '));
    const own = frames.slice(0, cause < 0 ? undefined : cause).flatMap((frame) => this.location(frame) ?? []);
    const places = own.filter(
      ({ file, line }, index) => file !== own[index - 1]?.file || line !== own[index - 1]?.line,
    );
    // The last is the test's own line, which must show however deep its helpers go.
    const shown = places.filter((_, index) => index < SOURCES_PER_FAILURE - 1 || index === places.length - 1);
    const shortened = lines.map((line, index) => {
      const file = frames[index]?.file;
      return file
        ? line.replace(/(?<=\(|at (async )?)(file:\/\/|\/|[A-Za-z]:[\\/]).*(?=:\d+:\d+\)?$)/, () => this.relative(file))
        : line;
    });
    return {
      stack: shortened.join('\n'),
      sources: shown.map((place, index) => this.excerpt(place, index === 0, snippet)),
    };
  }

  excerpt(location: Location, isFirst: boolean, snippet?: string): Source {
    const all = this.lines(location.file);
    if (!all) return fromSnippet(location, isFirst ? snippet : undefined);
    const around = isFirst ? LINES_AROUND.first : LINES_AROUND.callers;
    const firstLine = Math.max(1, location.line - around);
    const lines = all.slice(firstLine - 1, location.line + around);
    return {
      ...location,
      firstLine,
      lines: lines.map((line) => (line.length > LINE_LENGTH ? `${line.slice(0, LINE_LENGTH)}…` : line)),
    };
  }
}
