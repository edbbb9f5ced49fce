// Errors in the log that the pass did not have.
import type { Log } from '../read/attempt';
import { firstLine } from '../text/text';
import type { Alignment } from './alignment';
import { type FoundDifference, quoted } from './found';
import { textPattern } from './patterns';
import { stepNameOf } from './timeline';

export function isError(log: Log): boolean {
  // Whether a page cancels a request when it is left is a matter of timing.
  if (log.aboutRequest) return log.aboutRequest === 'failed';
  // What is written to stderr has no level of its own, and much of it is warnings of Node.js.
  return log.level === 'error' || (log.source === 'stderr' && /error|exception|fail/i.test(firstLine(log.message)));
}

/** A stack is left out, as a new build moves its lines. So is a host, which may be another in each run. */
function patternOf({ message }: Log): string {
  return textPattern(firstLine(message).replace(/\bhttps?:\/\/[^\s/]+/g, ''));
}

/** With `hasRequests`, the requests are compared themselves, so the log's lines about them are passed over. */
export function logDifferences(alignment: Alignment, hasRequests: boolean): FoundDifference[] {
  const { failed, passed } = alignment;
  const known = new Set(passed.logs.filter(({ entry }) => isError(entry)).map(({ entry }) => patternOf(entry)));
  return failed.logs.flatMap(({ entry, parent, order }): FoundDifference[] => {
    // The line about a request stands in the step where the request began, and may be from much later.
    const isBeforeFailure = (order < failed.failure.order && !entry.aboutRequest) || entry.at < failed.failure.time;
    if (!isBeforeFailure || !isError(entry) || !alignment.isInBoth(parent)) return [];
    const pattern = patternOf(entry);
    if (known.has(pattern) || (hasRequests && entry.aboutRequest)) return [];
    known.add(pattern);
    const where = entry.source === 'browser' ? "the browser's log" : 'the log';
    const summary = `A new error in ${where}: ${quoted(firstLine(entry.message), 240)}`;
    return [{ kind: 'log', at: entry.at, step: stepNameOf(parent), summary }];
  });
}
