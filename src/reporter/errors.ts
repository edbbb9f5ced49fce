import type { TestError } from '@playwright/test/reporter';
import { frameLines, kindOfMessage, withoutErrorName } from '../failure/errors';
import type { Failure } from '../model/detail';
import { cut, stripAnsi } from '../wording/text';
import type { Sources } from './sources';

export type Described = Pick<Failure, 'kind' | 'message' | 'expected' | 'actual' | 'diff' | 'context' | 'stack'>;

/** The values and the diff that Playwright's `expect` prints in its message. */
function valuesIn(message: string): Pick<Failure, 'expected' | 'actual' | 'diff'> {
  const text = stripAnsi(message).split(/\n+Call [Ll]og:/)[0] ?? '';
  const diff = /^- Expected {1,9}- \d+\n\+ Received {1,9}\+ \d+\n\n((?:[-+@ ].*\n?|\n(?=[-+@ ]))+)/m.exec(text)?.[1];
  if (diff) return { diff: diff.trimEnd().replace(/^@@ .* @@$/gm, '  …') };
  const labelled = (label: string) =>
    [...text.matchAll(new RegExp(`^${label}(?: [a-z ]{1,30})?: +(.+)$`, 'gm'))][0]?.[1];
  return { expected: labelled('Expected'), actual: labelled('Received') };
}

function stackOf({ stack = '', message = '', cause }: TestError, depth = 0): string {
  const lines = frameLines(stack, message);
  if (cause && depth < 10) lines.push(`Caused by: ${cause.message ?? cause.value}`, stackOf(cause, depth + 1));
  return lines.join('\n');
}

/** An error that the fixtures did not see. */
export function describeError(error: TestError, inExpect: boolean): Described {
  const message = error.message ?? error.value ?? 'An error without a message.';
  return {
    kind: kindOfMessage(message, inExpect),
    message: cut(withoutErrorName(message)),
    stack: cut(stackOf(error)),
  };
}

/** Adds the values, the place and the source lines. */
export function toFailure(described: Described, sources: Sources, error?: TestError, testFile?: string): Failure {
  const { kind, message, expected, actual, diff, context } = described;
  const trace = sources.trace(described.stack ?? '', testFile, error?.snippet);
  const given = trace.sources.length === 0 && sources.location(error?.location);
  if (given) trace.sources.push(sources.excerpt(given, true, error?.snippet));
  const [first] = trace.sources;
  const hasValues = (expected ?? actual ?? diff) !== undefined;
  return {
    kind,
    message,
    ...(hasValues || kind !== 'assertion' ? { expected, actual, diff } : valuesIn(message)),
    context,
    location: first && { file: first.file, line: first.line, column: first.column },
    sources: trace.sources,
    stack: trace.stack || undefined,
    steps: [],
  };
}
