import type { TestError } from '@playwright/test/reporter';
import { kindOfMessage, stackLines, withoutErrorName, withoutPlaywrightsStep } from '../failure/errors';
import { cutMessage } from '../failure/long-message';
import type { Failure, FailureFacts } from '../format/detail';
import { cut } from '../text/text';
import type { Sources } from './sources';

function stackOf({ stack = '', message = '', cause }: TestError, depth = 0): string {
  const lines = stackLines(stack, message);
  if (cause && depth < 10) lines.push(`Caused by: ${cause.message ?? cause.value}`, stackOf(cause, depth + 1));
  return lines.join('\n');
}

/** An error that the fixtures did not see. */
export function describeError(error: TestError, inExpect: boolean): FailureFacts {
  const message = error.message ?? error.value ?? 'An error without a message.';
  return {
    kind: kindOfMessage(message, inExpect),
    message: cutMessage(withoutPlaywrightsStep(withoutErrorName(message))),
    stack: cut(stackOf(error)),
  };
}

/** Adds the location and the source lines. The message is parsed later, once it is masked. */
export function toFailure(described: FailureFacts, sources: Sources, error?: TestError, testFile?: string): Failure {
  const trace = sources.trace(described.stack ?? '', testFile, error?.snippet);
  const given = trace.sources.length === 0 && sources.location(error?.location);
  if (given) trace.sources.push(sources.excerpt(given, true, error?.snippet));
  const [first] = trace.sources;
  return {
    ...described,
    location: first && { file: first.file, line: first.line, column: first.column },
    sources: trace.sources,
    stack: trace.stack || undefined,
    steps: [],
  };
}
