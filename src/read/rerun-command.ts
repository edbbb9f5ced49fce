// The command that runs one test again.

import { METADATA, type Run, type Test } from '../format/run';
import { shellWord } from '../text/shell';
import { valueNamed } from './test';

/** The file name after `-c` or `--config` in the command that started a run. */
const CONFIG_FLAG =
  /^playwright test\b.*? (?:-c ?|"?--config[= ])(?:"(?:[^"]*[\\/])?|\S*[\\/])?([^\s"\\/]+\.[cm]?[jt]s)\b/;

/** Playwright reads files and titles as patterns. A control character has no safe spelling in a shell. */
function pattern(text: string): string {
  return text.replace(/[\\^$*+?()[\]{}|]/g, '\\$&').replace(/\p{Cc}/gu, '[^]');
}

function quoted(word: string, isWindows: boolean): string {
  if (/^[\w@+=:,./-]+$/.test(word)) return word;
  // Within double quotes, cmd and PowerShell each expand some characters. In a pattern a dot matches them too.
  if (isWindows) return `"${word.replace(/\\\$|\$(?!\)$)|["`%!]/g, '.')}"`;
  return shellWord(word);
}

/** `--grep` searches the file's name, the titles of the `describe` blocks and the test's title, each followed by its tags. */
function grep({ declaredPath = [], declaredTitle, tags }: Test, isTitleEnough: boolean, needsCase: boolean): string {
  const exact = (title: string) => pattern(title).replaceAll('.', '\\.');
  const [file, ...describes] = isTitleEnough ? [] : declaredPath;
  const titles = [...(file ? [exact(file).replace(/\\\\|\//g, '.')] : []), ...describes.map(exact)];
  const source = ` ${[...titles, exact(declaredTitle)].join(tags.length > 0 ? '( @\\S+)* ' : ' +')}( @|$)`;
  // Playwright ignores case, unless the pattern stands between slashes.
  return `--grep=${needsCase ? `/${source}/` : source}`;
}

/** The command that runs this one test again, from the folder of the config. */
export function rerunCommand(test: Test, run: Run): string {
  const { file, line, project, declaredTitle, specFile } = test;
  const isWindows = !!valueNamed(run.metadata, METADATA.system)?.startsWith('Windows');
  const config = CONFIG_FLAG.exec(valueNamed(run.metadata, METADATA.command) ?? '')?.[1];
  const spec = test.generatedSpec ?? test;
  const nameOf = (each: Test) => [each.file, each.declaredPath, each.declaredTitle].join();
  // Playwright finds a file by any part of its path, in any case: cart.spec.ts finds mini-cart.spec.ts too.
  const others = run.tests.filter(
    (each) =>
      each.project === project &&
      each.line === line &&
      each.file.toLowerCase().includes(file.toLowerCase()) &&
      nameOf(each) !== nameOf(test),
  );
  const alike = others.filter((other) =>
    ` ${other.declaredTitle}`.toLowerCase().endsWith(` ${declaredTitle}`.toLowerCase()),
  );
  const needsCase = alike.some((other) => nameOf(other).toLowerCase() === nameOf(test).toLowerCase());
  const isTitleEnough = !specFile && alike.length === 0;
  const words = [
    // Playwright loads only the files that the command names, so a line of another file would find nothing.
    pattern((specFile ?? `${spec.file}:${spec.line}`).replace(/^(\.\.\/)+/, '')),
    config && !config.startsWith('playwright.config.') && `--config=${config}`,
    project && `--project=${project}`,
    (specFile || others.length > 0) && grep(test, isTitleEnough, needsCase),
  ];
  return ['npx playwright test', ...words.flatMap((word) => (word ? quoted(word, isWindows) : []))].join(' ');
}
