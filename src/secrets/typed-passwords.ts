// A typed password may be an ordinary word, such as `wrong`. It is then masked only where it was typed: in the step, in
// assertions on that field, in their failures, in the line of source, in Playwright's snapshot of the page, and in the
// form that the page sends.
import { typedInError } from '../failure/recognise';
import { allEntries, type Detail, type Failure, type HttpBody, type Step, walk } from '../format/detail';
import type { WorkerRecord } from '../format/records';
import { stripAnsi } from '../text/text';
import { fromQuotes, fromUrl } from './forms';
import { MASK } from './mark';
import { Masker } from './masker';
import { certaintyOf, namesPasswordField } from './names';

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
export function learnTyping(
  { value, source, error = '' }: Pick<Typing, 'value' | 'source' | 'error'>,
  masker: Masker,
): void {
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

/** Outside tests, as in global setup, there are no steps. Only the error and its line of source tell what was typed. */
export function learnFailedTyping({ message, stack = '', sources: [call] }: Failure, masker: Masker): void {
  const error = stripAnsi(`${message}\n${stack}`);
  const source = call?.lines.slice(call.line - call.firstLine) ?? [];
  const literal = /^.*\.(?:fill|type|pressSequentially)\(\s*(["'`])((?:\\.|(?!\1)[^\\\n])*)\1(?!, ?["'`\w])/;
  for (const { text, locator, element } of typedInError(error)) {
    const value = text ?? fromQuotes(literal.exec(source.join('\n'))?.[2] ?? '');
    const isPassword = namesPasswordField(locator) || /\stype="password"/i.test(element);
    if (value && isPassword && !masker.isNotSecret(value)) learnTyping({ value, source, error }, masker);
  }
}

function isCallOf(step: Step, { title, subtitle, line }: Typing): boolean {
  return step.kind === 'call' && step.title === title && step.subtitle === subtitle && step.location?.line === line;
}

const locatorsOf = ({ subtitle, action }: Step) => [subtitle, action?.locator].filter((each) => each !== undefined);

/** The calls that typed, and the assertions on their fields. */
function stepsAbout(detail: Detail, typings: Typing[]): Step[] {
  const steps: Step[] = [];
  walk(allEntries(detail), (entry) => entry.type === 'step' && steps.push(entry));
  const calls = steps.filter((step) => typings.some((typing) => isCallOf(step, typing)));
  const fields = new Set(calls.flatMap(locatorsOf));
  const isOnField = (step: Step) => step.kind === 'assertion' && locatorsOf(step).some((each) => fields.has(each));
  return [...calls, ...steps.filter(isOnField)];
}

/** A page may send the password under any name. If that name is a credential's, equal values beside it are no secret. */
function maskSentBody(body: HttpBody, values: Set<string>): void {
  const { text, form = [] } = body;
  const parts = form.filter(({ value, upload }) => !upload && values.has(value));
  if (!parts.some(({ name }) => certaintyOf(name, 'parameter') === 'certain'))
    for (const part of parts) part.value = MASK;
  if (text === undefined) return;
  const sentValue =
    /(?<=(?:^|&)[\w%.[\]-]{1,200}=)[^&]+|(?<=": ?")(?:[^"\\]|\\.)+|(?<=[[,] ?")(?:[^"\\]|\\.)+(?="[,\]])/g;
  const isPassword = (written: string) => values.has(fromUrl(written)) || values.has(fromQuotes(written));
  const countIn = (each: string) => each.match(sentValue)?.filter(isPassword).length ?? 0;
  const count = countIn(text);
  if (count > 0 && countIn(new Masker().text(text)) === count)
    body.text = text.replace(sentValue, (written) => (isPassword(written) ? MASK : written));
}

/** Masks the passwords where they stand alone in quotes. Only for text that is about their fields. */
export function quotedPasswordMasker(typings: Typing[]): Masker {
  const masker = Masker.withoutGuesses();
  for (const { value } of typings) {
    // Not after `=`: to mask `type="password"` would give that password away.
    for (const written of [value, escaped(value)])
      for (const before of [' "', '("']) masker.addPhrase(before, written, '"');
  }
  return masker;
}

/** The page may show a password in a text field by now. A mark would tell that a user's name is the password too. */
export function dropTypedValues(records: WorkerRecord[], typings: Typing[]): void {
  const values = new Set<string | undefined>(typings.map(({ value }) => value));
  for (const record of values.size > 0 ? records : [])
    if (record.type === 'page') for (const each of record.content.list) if (values.has(each.value)) delete each.value;
}

/** Masks the passwords in the steps that are about their fields, in their failures, and in what the page then sent. */
export function maskTypings(detail: Detail, typings: Typing[]): void {
  if (typings.length === 0) return;
  const masker = quotedPasswordMasker(typings);
  const values = new Set(typings.map(({ value }) => value));
  const masked = (text: string) => (values.has(text) ? MASK : masker.text(` ${text}`).slice(1));
  const steps = stepsAbout(detail, typings);
  for (const step of steps) {
    for (const titled of [step, ...step.entries]) if ('title' in titled) titled.title = masker.text(titled.title);
    step.message &&= masker.text(step.message);
    for (const field of [step.action, ...(step.params ?? [])]) if (field?.value) field.value = masked(field.value);
    for (const index of step.failures ?? []) masker.model(detail.failures[index]);
  }
  const typedAt = steps[0]?.at ?? 0;
  for (const { source, at, requestBody } of detail.requests ?? []) {
    if (source === 'page' && at >= typedAt && requestBody) maskSentBody(requestBody, values);
  }
  for (const { at, sent, body } of detail.sockets?.flatMap(({ messages = [] }) => messages) ?? []) {
    if (sent && at >= typedAt && body) maskSentBody(body, values);
  }
}
