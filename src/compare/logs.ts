// Errors in the log that the pass did not have.
import type { Log } from '../format/detail';
import { clipped, firstLine, oneLine } from '../text/text';
import type { Alignment } from './alignment';
import { type FoundDifference, QUOTED_LENGTH } from './found';
import { textPattern } from './patterns';
import { stepNameOf } from './timeline';

/** How the browser's log tells of a request that failed or was refused. */
const ABOUT_A_REQUEST = /^[A-Z]+ \S+ (answered \d{3}\b|failed: )/;
/** The browser gave a request up, as it does when the page is left. Whether that happens is a matter of timing. */
const CANCELLED = /ERR_ABORTED|NS_BINDING_ABORTED|cancel+ed/i;

function isAboutRequest({ source, message }: Log): boolean {
  return source === 'browser' && ABOUT_A_REQUEST.test(message);
}

/** What is written to stderr has no level of its own, and much of it is warnings of Node.js. */
export function isError(log: Log): boolean {
  if (isAboutRequest(log)) return !CANCELLED.test(log.message);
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
    const isBeforeFailure = order < failed.failure.order || entry.at < failed.failure.time;
    if (!isBeforeFailure || !isError(entry) || !alignment.isInBoth(parent)) return [];
    const pattern = patternOf(entry);
    if (known.has(pattern) || (hasRequests && isAboutRequest(entry))) return [];
    known.add(pattern);
    const where = entry.source === 'browser' ? "the browser's log" : 'the log';
    const summary = `A new error in ${where}: ${clipped(oneLine(firstLine(entry.message)), 2 * QUOTED_LENGTH)}`;
    return [{ kind: 'log', at: entry.at, step: stepNameOf(parent), summary }];
  });
}
