import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { axisFor, downsample } from '../../report-template/parts/plot-scale';

test('An axis has a few rising ticks that enclose any values', () => {
  fc.assert(
    fc.property(fc.array(fc.double(), { minLength: 1 }), (values) => {
      const ticks = axisFor(values);
      const slack = (ticks[1] - ticks[0]) / 100;
      const isInside = (value) =>
        !(Math.abs(value) < 1e300) || (value >= ticks[0] - slack && value <= ticks.at(-1) + slack);
      const rises = ticks.every((tick, index) => index === 0 || tick > ticks[index - 1]);
      return ticks.length > 1 && ticks.length < 9 && rises && values.every(isInside);
    }),
    { seed: 4, numRuns: 500 },
  );
  expect(axisFor([3.2, 3.31, 3.4])).toEqual([3.2, 3.25, 3.3, 3.35, 3.4]);
});

test('Thinning keeps the extremes and a lone failure', () => {
  const points = Array.from({ length: 50_000 }, (_, n) => ({ value: Math.sin(n), failed: n === 31_416 }));
  points[777].value = 9;
  const kept = downsample(points);
  expect(kept.length).toBeLessThanOrEqual(450);
  expect(kept.filter(({ value, failed }) => failed || value === 9)).toMatchObject([points[777], points[31_416]]);
});
