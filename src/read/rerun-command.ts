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
function grep({ declaredPath = [], declaredTitle, tags }: Test, isTitleEnough: boolean): string {
  const exact = (title: string) => pattern(title).replaceAll('.', '\\.');
  const [file, ...describes] = isTitleEnough ? [] : declaredPath;
  const titles = [...(file ? [exact(file).replace(/\\\\|\//g, '.')] : []), ...describes.map(exact)];
  return `--grep= ${[...titles, exact(declaredTitle)].join(tags.length > 0 ? '( @\\S+)* ' : ' +')}( @|$)`;
}

/** The command that runs this one test again, from the folder of the config. */
export function rerunCommand(test: Test, run: Run): string {
  const { file, line, project, declaredTitle, specFile } = test;
  const isWindows = !!valueNamed(run.metadata, METADATA.system)?.startsWith('Windows');
  const config = CONFIG_FLAG.exec(valueNamed(run.metadata, METADATA.command) ?? '')?.[1];
  const spec = test.generatedSpec ?? test;
  const nameOf = (each: Test) => [each.declaredPath, each.declaredTitle].join();
  const others = run.tests.filter(
    (each) => each.project === project && each.file === file && each.line === line && nameOf(each) !== nameOf(test),
  );
  const isTitleEnough = !specFile && !others.some((other) => ` ${other.declaredTitle}`.endsWith(` ${declaredTitle}`));
  const words = [
    // Playwright loads only the files that the command names, so a line of another file would find nothing.
    pattern((specFile ?? `${spec.file}:${spec.line}`).replace(/^(\.\.\/)+/, '')),
    config && !config.startsWith('playwright.config.') && `--config=${config}`,
    project && `--project=${project}`,
    (specFile || others.length > 0) && grep(test, isTitleEnough),
  ];
  return ['npx playwright test', ...words.flatMap((word) => (word ? quoted(word, isWindows) : []))].join(' ');
}
