import { groupBy } from '../../src/format/group-by';
import type { IndexedMeasurement, Test } from '../../src/format/run';
import { decidingAttempt } from '../../src/format/verdict';

export interface Reading {
  test: Test;
  measurement: IndexedMeasurement;
}

/** The measurements of one name and unit. */
export interface Series {
  name: string;
  unit?: string;
  readings: Reading[];
  /** Absent if none of them is a finite number. */
  spread?: { min: number; mean: number; max: number };
}

export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-5 || size >= 1e15)) return String(Number(value.toPrecision(6)));
  return value.toLocaleString('en', size >= 1e6 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 6 });
}

/** How many values there are, and how many are outside their limits. One check may measure a whole series. */
export function countValues(readings: Reading[]): { all: number; outside: number } {
  const counts = { all: 0, outside: 0 };
  for (const { passed, series } of readings.map(({ measurement }) => measurement)) {
    counts.all += series?.count ?? 1;
    if (!passed) counts.outside += series?.outlierCount || 1;
  }
  return counts;
}

function spreadOf(readings: Reading[]): Series['spread'] {
  const spread = { min: Number.POSITIVE_INFINITY, mean: 0, max: Number.NEGATIVE_INFINITY };
  let count = 0;
  for (const { measurement } of readings) {
    const { value, series } = measurement;
    if (typeof value !== 'number') continue;
    spread.min = Math.min(spread.min, Number(series?.min ?? value));
    spread.max = Math.max(spread.max, Number(series?.max ?? value));
    const weight = series?.count || 1;
    count += weight;
    spread.mean += (value - spread.mean) * (weight / count);
  }
  if (count === 0) return undefined;
  // Digits far below the spread of the values are noise.
  const decimals = 2 - Math.floor(Math.log10(spread.max - spread.min));
  return Number.isFinite(decimals) && decimals < 20
    ? { ...spread, mean: Number(spread.mean.toFixed(Math.max(0, decimals))) }
    : spread;
}

/** From each test's deciding attempt, so that a retry does not count twice. Those with a value outside come first. */
export function seriesOf(tests: Test[]): Series[] {
  const all = tests.flatMap(
    (test) => decidingAttempt(test)?.measurements.map((measurement) => ({ test, measurement })) ?? [],
  );
  const isWithin = ({ readings }: Series) => Number(readings.every(({ measurement }) => measurement.passed));
  return [...groupBy(all, ({ measurement }) => JSON.stringify([measurement.name, measurement.unit])).values()]
    .map((readings): Series => {
      const { name, unit } = (readings[0] as Reading).measurement;
      return { name, unit, readings, spread: spreadOf(readings) };
    })
    .sort((a, b) => isWithin(a) - isWithin(b));
}
