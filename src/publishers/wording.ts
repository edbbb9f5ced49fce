// How the model reads as plain text, where both services want the same.
import type { Check, Comparison, Failure, Screenshot, Step } from '../model/detail';
import type { Field, Run, Test } from '../model/run';
import { CUT_MARK, cut, stripAnsi } from '../model/text';

/** Room for the words that `cut` adds. */
const CUT_NOTE = CUT_MARK.length + 30;

/** Text without colour codes, of at most `limit` characters. */
export function plain(text: string, limit: number): string {
  const bare = stripAnsi(text);
  return bare.length <= limit ? bare : cut(bare, limit - CUT_NOTE);
}

export function isoTime(milliseconds: number): string {
  return new Date(milliseconds).toISOString();
}

export function valueNamed(fields: Field[], name: string): string | undefined {
  return fields.findLast((field) => field.name === name)?.value;
}

/** Without those that Playwright adds for `test.skip` and the like, which the verdict and its message tell of. */
export function authorsAnnotations({ annotations }: Test): Field[] {
  return annotations.filter(({ name }) => !/^(skip|fixme|fail|slow|serial)$/.test(name));
}

/** One failure's message, or several as a numbered list. */
export function listFailures(failures: Pick<Failure, 'message'>[]): string {
  const numbered = ({ message }: Pick<Failure, 'message'>, index: number) => `${index + 1}) ${message}`;
  return failures.length === 1 ? (failures[0]?.message ?? '') : failures.map(numbered).join('\n\n');
}

/** A step's title, with the locator or the address that it acted on. */
export function stepTitle({ title, subtitle }: Step): string {
  return subtitle && !title.includes(subtitle) ? `${title} ${subtitle}` : title;
}

export function hasFailed({ verdict }: Step): boolean {
  return verdict !== 'passed' && verdict !== 'skipped';
}

/** Why a check that failed does not count. */
export function excuseOf({ verdict, knownIssue }: Check): string | undefined {
  if (verdict === 'known') return `known issue ${knownIssue ?? ''}`.trim();
  return verdict === 'tolerated' ? 'tolerated' : undefined;
}

/** The pictures of a failed comparison, each titled by its part. */
export function comparedPictures(comparison: Comparison): Screenshot[] {
  return (['expected', 'actual', 'difference'] as const).flatMap((part) => {
    const shown = comparison[part];
    return shown?.type === 'screenshot' ? [{ ...shown, title: `${comparison.name} (${part})` }] : [];
  });
}

/** Whether tests need their project's name to be told apart. */
export function hasSeveralProjects({ tests }: Run): boolean {
  return tests.some(({ project }) => project !== tests[0]?.project);
}
