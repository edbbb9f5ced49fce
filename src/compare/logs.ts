// Errors in the log that the pass did not have.
import { firstLine } from '../text/text';
import type { Alignment } from './alignment';
import { type FoundDifference, quoted } from './found';
import { stepNameOf } from './timeline';
import { errorPattern, isError } from './troubles';

/** With `hasRequests`, the requests are compared themselves, so the log's lines about them are passed over. */
export function logDifferences(alignment: Alignment, hasRequests: boolean): FoundDifference[] {
  const { failed, passed } = alignment;
  const known = new Set(passed.logs.filter(({ entry }) => isError(entry)).map(({ entry }) => errorPattern(entry)));
  return failed.logs.flatMap(({ entry, parent, order }): FoundDifference[] => {
    // The line about a request stands in the step where the request began, and may be from much later.
    const isBeforeFailure = (order < failed.failure.order && !entry.aboutRequest) || entry.at < failed.failure.time;
    if (!isBeforeFailure || !isError(entry) || !alignment.isInBoth(parent)) return [];
    const pattern = errorPattern(entry);
    if (known.has(pattern) || (hasRequests && entry.aboutRequest)) return [];
    known.add(pattern);
    const where = entry.source === 'browser' ? "the browser's log" : 'the log';
    const summary = `A new error in ${where}: ${quoted(firstLine(entry.message), 240)}`;
    return [{ kind: 'log', at: entry.at, step: stepNameOf(parent), summary }];
  });
}
