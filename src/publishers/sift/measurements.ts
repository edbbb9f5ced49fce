// Checks and assertions as Sift's measurements. One that measures nothing is a boolean: did it pass?

import { fieldsOf } from '../../format/fields';
import { hasFailed } from '../../format/verdict';
import type { Check, Failure, Measurement, Step } from '../../read/attempt';
import { stepTitle } from '../../read/entry';
import { formatLimits, formatMeasured } from '../../text/measurement';
import { isoTime } from '../../text/numbers';
import { cutToFit } from '../../text/text';
import { metadataOf } from './metadata';
import { type SiftMeasurement, siftName, TEXT_LENGTH } from './step';

function flag(booleanValue: boolean): object {
  return { measurementType: 'TEST_MEASUREMENT_TYPE_BOOLEAN', booleanValue };
}

/** Bounds go only with a value of their own type. NaN and the infinities are stored by the names that Sift takes. */
function valueAndBounds({ value, text, flag: measured, min, max, equals, unit }: Measurement): object {
  const inUnit = { unit: unit ? { abbreviatedName: unit } : undefined };
  if (value !== undefined) {
    const bounds = typeof equals === 'number' ? { min: equals, max: equals } : { min, max };
    const numericBounds = (bounds.min ?? bounds.max) === undefined ? undefined : bounds;
    return { measurementType: 'TEST_MEASUREMENT_TYPE_DOUBLE', numericValue: value, numericBounds, ...inUnit };
  }
  if (text === undefined) return { ...flag(!!measured), ...inUnit };
  return {
    measurementType: 'TEST_MEASUREMENT_TYPE_STRING',
    stringValue: cutToFit(text, TEXT_LENGTH),
    stringBounds: typeof equals === 'string' ? { expectedValue: cutToFit(equals, TEXT_LENGTH) } : undefined,
    ...inUnit,
  };
}

/** What the value and the bounds cannot say. */
function remarksOn({ measurement, actual, expected }: Check): (string | undefined)[] {
  if (!measurement) return [expected && `Expected: ${expected}`, actual && `Actual: ${actual}`];
  const { description, series, equals } = measurement;
  const bounded = series?.rule === 'all' ? 'each value' : 'their mean';
  return [
    description,
    series &&
      `Series: ${formatMeasured(measurement)}.${formatLimits(measurement) && ` The bounds are for ${bounded}.`}`,
    typeof equals === 'boolean' ? `Expected: ${equals}` : undefined,
  ];
}

function described(parts: (string | undefined)[]): string | undefined {
  return cutToFit(parts.filter(Boolean).join('\n'), TEXT_LENGTH) || undefined;
}

export function measurementOfCheck(check: Check, startedAt: number, failure?: Failure): SiftMeasurement {
  const { measurement, knownIssue } = check;
  const series = measurement?.series;
  const passed = check.verdict === 'passed';
  const facts = {
    known_issue: knownIssue,
    series_count: series?.count,
    series_min: series?.min,
    series_max: series?.max,
    series_outliers: series?.rule === 'all' ? series.outlierCount : undefined,
  };
  return {
    name: siftName(measurement?.name ?? check.title),
    ...(measurement ? valueAndBounds(measurement) : flag(passed)),
    passed,
    timestamp: isoTime(startedAt + check.at),
    // A failure's message holds the values already.
    description: described(failure && !measurement ? [failure.message] : [...remarksOn(check), failure?.message]),
    metadata: metadataOf(fieldsOf(facts)),
  };
}

export function measurementOfAssertion(assertion: Step, startedAt: number): SiftMeasurement {
  const passed = !hasFailed(assertion);
  return {
    name: siftName(stepTitle(assertion)),
    ...flag(passed),
    passed,
    timestamp: isoTime(startedAt + assertion.at),
    description: described([assertion.message, ...assertion.failures.map(({ message }) => message)]),
  };
}
