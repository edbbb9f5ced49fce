import { allEntries, attachmentsIn, authorSteps, type Detail, type Failure, walk } from '../format/detail';
import { LIMITS } from '../format/limits';
import type { Attempt, FailureSummary } from '../format/run';
import type { ChangedSnapshot, SnapshotSummary } from '../format/snapshots';
import { isReworded } from '../read/failure';
import { refusalOf } from '../read/snapshots';
import { differingParts } from '../text/diff-excerpt';
import { cut, firstLine, messageOf, stripAnsi } from '../text/text';

const MESSAGE_LENGTH = 600;
const VALUE_LENGTH = 200;
const INDEXED_CAUSES = 3;
const SLOWEST_STEPS = 3;

function summariseFailure(failure: Failure): FailureSummary {
  const { kind, message, headline, locator, causes, groupKey, location, screenshot } = failure;
  const { expected, actual } = differingParts(failure) ?? failure;
  const short = (text?: string) => text && cut(stripAnsi(text), VALUE_LENGTH);
  // A headline in our own words has said what the rest of the message says.
  const details = isReworded(failure) ? undefined : [failure.details, failure.callLog].filter(Boolean).join('\n');
  return {
    kind,
    message: cut(stripAnsi(message), MESSAGE_LENGTH),
    headline: headline && cut(headline, MESSAGE_LENGTH),
    expected: short(expected),
    actual: short(actual),
    locator: short(locator),
    details: short(details) || undefined,
    causes: causes?.slice(0, INDEXED_CAUSES).map((cause) => cut(cause, VALUE_LENGTH)),
    groupKey,
    explanation: failure.explanation && { ...failure.explanation, marks: undefined },
    location,
    screenshot,
  };
}

function summariseSnapshot(snapshot: ChangedSnapshot): SnapshotSummary {
  const { name, baselinePath, old, wanted, diff } = snapshot;
  const isMissing = (wanted && !old) || undefined;
  const lines = diff?.split('\n');
  const [removed, added] = ['-', '+'].map((sign) => {
    const line = lines?.find((each) => each.startsWith(sign));
    return (
      line &&
      `"${line
        .slice(1)
        .trim()
        .replace(/^(.{60}).+/su, '$1…')}"`
    );
  });
  const ofText =
    removed && added ? `${removed} became ${added}` : added ? `${added} is new` : removed && `${removed} is gone`;
  const change = isMissing ? 'No baseline yet' : (snapshot.change ?? ofText ?? 'Other changes');
  return { name, baselinePath, change, isMissing, refusal: refusalOf(snapshot) };
}

/** What is left of an attempt whose steps cannot be stored or read. */
export function detailWithoutSteps(failures: Failure[], trouble: unknown): Detail {
  const message = `Dossier could not record this attempt's steps: ${firstLine(messageOf(trouble))}`;
  return { setup: [], body: [{ type: 'note', at: 0, message }], teardown: [], failures };
}

/** What the run's index keeps of an attempt's detail. */
export function summarise(detail: Detail) {
  const measurements: Attempt['measurements'] = [];
  let measurementCount = 0;
  let perhapsFixed = 0;
  const issues = new Set<string>();
  const innermost: Attempt['slowestSteps'] = [];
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
    failures: detail.failures.slice(0, LIMITS.indexedFailures).map(summariseFailure),
    measurements,
    measurementCount,
    snapshots: detail.snapshots?.map(summariseSnapshot),
    perhapsFixed: perhapsFixed || undefined,
    knownIssues: issues.size > 0 ? [...issues].slice(0, LIMITS.indexedFailures) : undefined,
    files: attachmentsIn(detail).filter(({ file }) => file !== undefined).length || undefined,
    slowestSteps: innermost.sort((a, b) => b.duration - a.duration).slice(0, SLOWEST_STEPS),
  } satisfies Partial<Attempt>;
}
