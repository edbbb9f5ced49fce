// A typed password may be an ordinary word, such as `wrong`. It is then masked only where it was typed: in the step, in
// assertions on that field, in their failures, in the line of source, and in Playwright's snapshot of the page.
import { allEntries, type Detail, type Step, walk } from '../model/detail';
import { stripAnsi } from '../wording/text';
import { MASK } from './mark';
import { Masker } from './masker';

/** A call that typed into a password field. */
export interface Typing {
  value: string;
  /** Playwright's title of the step, and its locator. */
  title: string;
  subtitle?: string;
  line?: number;
  /** The call's line of source and the next ones, as its argument may stand below it. */
  source: string[];
  /** Playwright's error, if the call failed. */
  error?: string;
}

const escaped = (value: string) => JSON.stringify(value).slice(1, -1);

/** Makes the masker know the password: everywhere if it is unusual, and otherwise in the lines that typed it. */
export function learnTyping({ value, source, error = '' }: Typing, masker: Masker): void {
  masker.addTyped(value);
  const addLine = (line: string, written: string, quote: string) => {
    // `getByLabel('password').fill('password')`
    const at = line.lastIndexOf(quote + written + quote);
    const isArgument = at >= 0 && /(\(|, ?|^\s*)$/.test(line.slice(0, at));
    if (isArgument) masker.addPhrase(line.slice(0, at + 1).trimStart(), written, line.slice(at + 1 + written.length));
    return isArgument;
  };
  source.some((line) => [...'\'"`'].some((quote) => addLine(line.trimEnd(), escaped(value), quote)));
  for (const line of stripAnsi(error).split('\n')) if (/^\s*- [\w.]+\("/.test(line)) addLine(line, value, '"');
}

function isAbout(step: Step, { title, subtitle, line }: Typing): boolean {
  if (step.kind === 'assertion') return subtitle !== undefined && step.subtitle === subtitle;
  return step.kind === 'call' && step.title === title && step.subtitle === subtitle && step.location?.line === line;
}

/** Masks the passwords in the steps that are about their fields, and in the failures of those steps. */
export function maskTypings(detail: Detail, typings: Typing[]): void {
  if (typings.length === 0) return;
  const masker = Masker.withoutGuesses();
  const values = new Set(typings.map(({ value }) => value));
  for (const value of values) {
    // Not after `=`: to mask `type="password"` would give that password away.
    for (const written of [value, escaped(value)])
      for (const before of [' "', '("']) masker.addPhrase(before, written, '"');
  }
  walk(allEntries(detail), (step) => {
    if (step.type !== 'step' || !typings.some((typing) => isAbout(step, typing))) return;
    const { title, message } = step;
    Object.assign(step, { title: masker.text(title), message: message && masker.text(message) });
    for (const param of step.params ?? []) if (values.has(param.value)) param.value = MASK;
    for (const index of step.failures ?? []) masker.model(detail.failures[index]);
  });
}
