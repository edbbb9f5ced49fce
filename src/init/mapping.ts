// Maps `@playwright/test` to Dossier in a tsconfig.json or jsconfig.json.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, isAbsolute, relative, resolve } from 'node:path';
import type { ObjectExpression } from 'acorn';
import { ifPossible } from '../format/if-possible';
import { CannotEdit, type Change, literalValue, propertyOf, Source } from './source';

const PLAYWRIGHT = '@playwright/test';

interface Written {
  extends?: string | string[];
  compilerOptions?: { paths?: Record<string, string[]>; baseUrl?: string; allowJs?: boolean };
}

/** What holds for a file, with all that it inherits. `baseUrl` and `pathsFolder` are absolute. */
type Effective = NonNullable<Written['compilerOptions']> & { pathsFolder?: string };

/** With `./` or `../` at its start, and forward slashes. */
export function pathFrom(folder: string, path: string): string {
  const near = relative(folder, path).replaceAll('\\', '/');
  return near.startsWith('../') || isAbsolute(near) ? near : `./${near}`;
}

async function effectiveIn(source: Source, above: string[] = []): Promise<Effective> {
  const { path } = source;
  const written = Object(literalValue(await source.parse())) as Written;
  const all: Effective = basename(path) === 'jsconfig.json' ? { allowJs: true } : {};
  for (const name of [written.extends ?? []].flat()) {
    const base = [name, `${name}.json`, `${name}/tsconfig.json`]
      .map((each) => ifPossible(() => createRequire(path).resolve(each)))
      .find((found) => found?.endsWith('.json'));
    if (!base || above.includes(base)) throw new CannotEdit(`the file that it extends, ${name}, cannot be read`);
    Object.assign(all, await effectiveIn(new Source(base), [...above, path]));
  }
  const { paths, baseUrl, allowJs } = written.compilerOptions ?? {};
  if (paths) Object.assign(all, { paths, pathsFolder: dirname(path) });
  if (baseUrl !== undefined) all.baseUrl = resolve(dirname(path), baseUrl);
  return allowJs === undefined ? all : { ...all, allowJs };
}

function objectAt(parent: ObjectExpression | undefined, name: string): ObjectExpression | undefined {
  const value = propertyOf(parent, name)?.value;
  if (value && value.type !== 'ObjectExpression') throw new CannotEdit(`its "${name}" is not an object`);
  return value;
}

const line = (name: string, paths: string[]) =>
  `${JSON.stringify(name)}: [${paths.map((each) => JSON.stringify(each)).join(', ')}]`;

/** `dropIn` is the absolute path to map to. `hasJavaScript`: a file that needs the mapping is not `.ts` or `.tsx`. */
export async function planMapping(source: Source, dropIn: string, hasJavaScript: boolean): Promise<Change[]> {
  const { path, indent } = source;
  const folder = dirname(path);
  let ours = line(PLAYWRIGHT, [pathFrom(folder, dropIn)]);
  try {
    const { paths = {}, pathsFolder = folder, baseUrl, allowJs } = await effectiveIn(source);
    ours = line(PLAYWRIGHT, [pathFrom(baseUrl ?? folder, dropIn)]);
    const root = await source.parse();
    if (root.type !== 'ObjectExpression') throw new CannotEdit('it is not a JSON object');
    const options = objectAt(root, 'compilerOptions');
    const own = objectAt(options, 'paths');
    const block = (name: string, lines: string[]) =>
      `"${name}": {${`\n${lines.join(',\n')}`.replaceAll('\n', `\n${indent}`)}\n}`;
    const changes: Change[] = [];
    // It would change what `tsc` compiles, so that is the user's decision.
    if (hasJavaScript && !allowJs)
      changes.push({
        path,
        advice: 'Playwright uses it for JavaScript only with this in "compilerOptions":\n\n  "allowJs": true',
      });

    const [mapped] = paths[PLAYWRIGHT] ?? [];
    const mappedTo = mapped && resolve(baseUrl ?? pathsFolder, mapped);
    if (mappedTo && /playwright-dossier.*drop-in$/.test(mappedTo) && existsSync(`${mappedTo}.js`)) return changes;
    if (mapped && !/dossier/.test(mapped)) throw new CannotEdit(`it maps ${PLAYWRIGHT} to ${mapped} already`);
    const wrong = propertyOf(own, PLAYWRIGHT);
    // A file's own `paths` hide all that it inherits, so those are repeated.
    const moved = (each: string) =>
      baseUrl || each.startsWith('$') ? each : pathFrom(folder, resolve(pathsFolder, each));
    const inherited = Object.entries(paths).flatMap(([name, to]) =>
      name === PLAYWRIGHT ? [] : line(name, to.map(moved)),
    );
    const newPaths = block('paths', [...inherited, ours]);
    if (wrong) source.replace(wrong, ours);
    else if (own) source.append(own, ours);
    else source.append(options ?? root, options ? newPaths : block('compilerOptions', [newPaths]));
    const repeated = !own && inherited.length > 0 ? ', beside a copy of the "paths" that it inherited' : '';
    return [{ path, content: source.content, added: `the mapping of ${PLAYWRIGHT} to Dossier${repeated}` }, ...changes];
  } catch (error) {
    if (!(error instanceof CannotEdit)) throw error;
    return [{ path, advice: `${error.message}. Add this to its "paths", and keep the others:\n\n  ${ours}` }];
  }
}
