// A measurement and its limits as text.
import type { Measurement, Quantity } from '../format/detail';
import { plural } from './numbers';
import { oneLine } from './text';

function withUnit(quantity: Quantity, unit?: string): string {
  return unit ? `${quantity} ${unit}` : String(quantity);
}

/** Six digits of a mean, or as many more as keep it on its own side of the limits. */
function rounded(
  mean: number,
  { min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY }: Measurement,
): number {
  const isWithin = (value: number) => value >= min && value <= max;
  const shorter = [6, 9, 12].map((digits) => Number(mean.toPrecision(digits)));
  return shorter.find((value) => isWithin(value) === isWithin(mean) && Math.abs(value - mean) < 0.5) ?? mean;
}

/** `3.31 V`, or for a series `mean 3.3 V of 20 values (3.1 to 3.4 V)`. */
export function formatMeasured(measurement: Measurement): string {
  const { value, text, flag, unit, series } = measurement;
  if (value === undefined) return JSON.stringify(text ?? flag);
  if (!series) return withUnit(value, unit);
  if (series.count === 0) return 'no values';
  const range = `${series.min} to ${withUnit(series.max, unit)}`;
  const mean = typeof value === 'number' ? rounded(value, measurement) : value;
  return `mean ${withUnit(mean, unit)} of ${plural(series.count, 'value')} (${range})`;
}

/** `3.2 to 3.4 V`, `≤ 200 ms`, `"ready"`, or nothing if there are no limits. */
export function formatLimits({ min, max, equals, unit }: Measurement): string {
  if (equals !== undefined) return typeof equals === 'number' ? withUnit(equals, unit) : JSON.stringify(equals);
  if (min !== undefined && max !== undefined) return `${min} to ${withUnit(max, unit)}`;
  if (min !== undefined) return `≥ ${withUnit(min, unit)}`;
  return max === undefined ? '' : `≤ ${withUnit(max, unit)}`;
}

/** `Supply: 3.31 V (3.2 to 3.4 V)`. */
export function measurementLine(measurement: Measurement): string {
  const limits = formatLimits(measurement);
  return oneLine(`${measurement.name}: ${formatMeasured(measurement)}${limits && ` (limits: ${limits})`}`);
}
