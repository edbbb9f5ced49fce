import { allEntries, attachmentsIn, authorSteps, type Detail, type Failure, walk } from '../model/detail';
import { LIMITS } from '../model/limits';
import type { Attempt } from '../model/run';
import { changedLines, fromDifference } from '../wording/diff-excerpt';
import { callLogFirst } from '../wording/failure';
import { cut, stripAnsi } from '../wording/text';

const MESSAGE_LENGTH = 600;
const VALUE_LENGTH = 200;
const SLOWEST_STEPS = 3;

type Summary = Pick<
  Attempt,
  | 'failureCount'
  | 'failures'
  | 'measurements'
  | 'measurementCount'
  | 'slowestSteps'
  | 'files'
  | 'perhapsFixed'
  | 'knownIssues'
>;

/** Values that must be cut keep the part where they differ. */
function shortValues(values: Pick<Failure, 'expected' | 'actual'>) {
  const [expected, actual] = [values.expected, values.actual].map((value) => value && stripAnsi(value));
  const isLong = [expected, actual].some((value = '') => value.length > VALUE_LENGTH);
  const kept = (isLong && fromDifference(expected, actual)) || { expected, actual };
  const short = (value?: string) => value && cut(value, VALUE_LENGTH);
  return { expected: short(kept.expected), actual: short(kept.actual) };
}

/** What the run's index keeps of an attempt's detail. */
export function summarise(detail: Detail): Summary {
  const measurements: Summary['measurements'] = [];
  let measurementCount = 0;
  let perhapsFixed = 0;
  const issues = new Set<string>();
  const innermost: Summary['slowestSteps'] = [];
  walk(allEntries(detail), (entry) => {
    if (entry.type === 'check' && entry.knownIssue) {
      issues.add(cut(entry.knownIssue, VALUE_LENGTH));
      if (entry.verdict === 'passed') perhapsFixed++;
    }
    if (entry.type === 'check' && entry.measurement && measurementCount++ < LIMITS.indexedMeasurements) {
      const excused = entry.verdict === 'known' || entry.verdict === 'tolerated' || undefined;
      measurements.push({ ...entry.measurement, passed: entry.verdict === 'passed', excused });
    } else if (entry.type === 'step' && entry.kind === 'step' && authorSteps(entry.entries).length === 0) {
      innermost.push({ title: cut(entry.title, VALUE_LENGTH), duration: entry.duration });
    }
  });
  return {
    failureCount: detail.failures.length,
    failures: detail.failures
      .slice(0, LIMITS.indexedFailures)
      .map(({ kind, message, expected, actual, diff, location, screenshot }) => ({
        kind,
        message: cut(callLogFirst(stripAnsi(message)), MESSAGE_LENGTH),
        ...shortValues(((expected ?? actual) === undefined && changedLines(diff)) || { expected, actual }),
        location,
        screenshot,
      })),
    measurements,
    measurementCount,
    perhapsFixed: perhapsFixed || undefined,
    knownIssues: issues.size > 0 ? [...issues].slice(0, LIMITS.indexedFailures) : undefined,
    files: attachmentsIn(detail).filter(({ file }) => file !== undefined).length || undefined,
    slowestSteps: innermost.sort((a, b) => b.duration - a.duration).slice(0, SLOWEST_STEPS),
  };
}
