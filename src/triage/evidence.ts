// What triage needs to know of one failed or flaky test. It is small, so that of every test can be held at once.
import { isFailedRequest } from '../format/request';
import type { Test } from '../format/run';
import { attemptToShow } from '../format/verdict';
import type { Failure, Request } from '../read/attempt';
import { resolveFailures } from '../read/resolve';
import { type Report, readAttempt } from '../store/report';
import { formatLocation } from '../text/numbers';
import { clipped, oneLine } from '../text/text';

const LONGEST = { headline: 2_000, value: 200 };

export interface FailureEvidence extends Pick<Failure, 'headline' | 'locator' | 'explanation' | 'expected' | 'actual'> {
  /** The headline, with the values and the inner errors if it does not have them. */
  text: string;
  /** How an element failed, whichever call asked for it: `not found`. */
  problem?: string;
  /** Where it arose, and then the callers. */
  lines: string[];
}

export interface Evidence {
  test: Test;
  /** A test that has none gets one from its verdict. */
  failures: [FailureEvidence, ...FailureEvidence[]];
  /** False if some failures could not be read. */
  isComplete: boolean;
  /** Those that were answered with 400 or above, or that broke off. */
  failedRequests: Pick<Request, 'url' | 'status' | 'error'>[];
}

const short = (text: string, length: number) => clipped(oneLine(text.slice(0, 2 * length)), length);

/** The headline of a check is its title, and has no values. */
function valuesOf({ actual, expected, diff }: Failure): string {
  const changed = diff?.split('\n').filter((line) => /^[-+] /.test(line));
  if (actual === undefined || (changed && actual.length > LONGEST.value))
    return short(changed?.join('\n') ?? '', LONGEST.value);
  return short(actual, LONGEST.value) + (expected === undefined ? '' : `, expected ${short(expected, LONGEST.value)}`);
}

function evidenceOfFailure(failure: Failure): FailureEvidence {
  const { headline, locator, explanation, expected, actual, isReworded, causes = [], sources, location } = failure;
  const inner = causes.map((cause) => short(cause, LONGEST.value));
  return {
    ...{ headline, explanation },
    locator: locator && short(locator, LONGEST.headline),
    expected: expected && short(expected, LONGEST.value),
    actual: actual && short(actual, LONGEST.value),
    text: [short(headline, LONGEST.headline).replace(/:$/, ''), !isReworded && valuesOf(failure), ...inner]
      .filter(Boolean)
      .join(': '),
    problem: failure.groupKey?.split('\n')[1] || undefined,
    lines: (sources.length > 0 || !location ? sources : [location]).map(formatLocation),
  };
}

/** If the attempt is damaged, the index stands in for it. */
export async function readEvidence(report: Pick<Report, 'run' | 'blobs'>, test: Test): Promise<Evidence> {
  const attempt = attemptToShow(test, report.run.outcomes);
  const detail = attempt && (await readAttempt(report, attempt).catch(() => undefined));
  const failures = (detail?.failures ?? resolveFailures(attempt?.failures)).map(evidenceOfFailure);
  const headline = short(attempt?.message ?? 'No reason was recorded', LONGEST.headline);
  const [first = { headline, text: headline, lines: [] }, ...others] = failures;
  return {
    test,
    failures: [first, ...others],
    isComplete: failures.length >= (attempt?.failureCount ?? 0),
    failedRequests: (detail?.requests ?? [])
      .filter(isFailedRequest)
      .map(({ url, status, error }) => ({ url, status, error })),
  };
}
