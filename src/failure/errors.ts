// Reading errors as Playwright serialises them, for the fixtures and the reporter alike.
import type { Failure } from '../format/detail';
import { ifPossible } from '../format/if-possible';
import type { Location } from '../format/run';
import { stripAnsi } from '../text/text';

const TIMEOUT =
  /^(Test timeout of \d+ms exceeded|Tearing down ".*" exceeded the test timeout|"\w+" (hook|modifier) timeout of|Fixture ".*" timeout of|Worker teardown timeout of)/;
const ASSERTION =
  /^(\w*AssertionError\b|Error: (expect\(|A snapshot (doesn't exist|is not provided)|Screenshot comparison failed))/;
const STACK_LINE = /^\s+at (?:async )?(?:.*? \((.+):(\d+):(\d+)\)|(.+):(\d+):(\d+))$/;

/** The kind of an error known by its message alone. `inExpect`: it arose in a call of `expect`. */
export function kindOfMessage(message: string, inExpect: boolean): Failure['kind'] {
  const plain = stripAnsi(message.slice(0, 500));
  if (TIMEOUT.test(plain)) return 'timeout';
  return ASSERTION.test(plain) || (inExpect && plain.startsWith('Error: ')) ? 'assertion' : 'error';
}

/** Drops the prefix `Error: `, which adds no information. */
export function withoutErrorName(message: string): string {
  return message.replace(/^Error: (?=\S)/, '');
}

/** The location that a line of a stack names, if it names one. */
export function parseStackLine(line: string): Required<Location> | undefined {
  const match = line.length < 5_000 ? STACK_LINE.exec(line) : null;
  if (!match) return undefined;
  const [file = '', row, column] = match[1] ? match.slice(1) : match.slice(4);
  return { file: pathOf(file), line: Number(row), column: Number(column) };
}

function pathOf(file: string): string {
  if (!file.startsWith('file://')) return file;
  return ifPossible(() => decodeURIComponent(file.replace(/^file:\/\/(\/(?=[A-Za-z]:))?/, ''))) ?? file;
}

/** The `at …` lines of a stack. The message is skipped, because it may quote another stack. */
export function stackLines(stack: string, message: string): string[] {
  const start = stack.indexOf(message);
  const rest = start < 0 ? stack : stack.slice(start + message.length);
  return rest.split(/\r?\n/).filter((line) => /^\s+at /.test(line));
}

/** The end of a stack, from its first cause. */
export function causesInStack(stack = ''): string | undefined {
  return /^Caused by: .*/ms.exec(stack)?.[0];
}

/** Whether a file is code that the user wrote, rather than Node's or a package's. */
export function isUsersFile(file: string): boolean {
  return !/^node:|^<|[\\/]node_modules[\\/]/.test(file);
}

/**
 * Playwright adds its record of the step to whatever a step throws. If that is not an `Error`, the record is printed
 * after the user's own fields, for many pages. This gives the user's fields alone.
 */
export function withoutPlaywrightsStep(message: string): string {
  const opening = /^.{0,100}([[{])\n/.exec(message)?.[1];
  const at = opening ? message.search(/,?\n {2}\[?Symbol\(step\)\]?: /) : -1;
  if (at < 0) return message;
  const own = `${message.slice(0, at)}\n${opening === '{' ? '}' : ']'}`;
  return own.length > 120 ? own : own.replace(/\n */g, ' ');
}
