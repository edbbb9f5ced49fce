export interface Point {
  value: number;
  title: string;
  failed?: boolean;
  /** The lowest and highest of the values that it stands for. */
  range?: [number, number];
  /** Its limits. */
  min?: number;
  max?: number;
}

const BUCKETS = 150;

/** Round values, evenly spaced, that enclose all the finite ones given. */
export function axisFor(given: (number | undefined)[]): number[] {
  const values = given.filter((value): value is number => Number.isFinite(value));
  if (values.length === 0) return [0, 1];
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const isFlat = most - least <= Math.abs(most) * 1e-9;
  const padding = isFlat ? Math.abs(most) / 10 || 1 : 0;
  const rough = (most / 4 - least / 4 || 0) + padding / 2;
  const power = 10 ** Math.floor(Math.log10(rough));
  const stride = power * ([1, 2, 2.5, 5].find((factor) => factor * power >= rough) ?? 10);
  const [first, last] = [Math.floor((least - padding) / stride), Math.ceil((most + padding) / stride)];
  return Array.from({ length: last - first + 1 }, (_, index) => Number(((first + index) * stride).toPrecision(12)));
}

/** Too many points to tell apart are thinned to the lowest, the highest and a failure of each stretch. */
export function thinned<T extends Point>(points: T[]): T[] {
  if (points.length <= BUCKETS * 3) return points;
  const size = Math.ceil(points.length / BUCKETS);
  return Array.from({ length: BUCKETS }, (_, bucket) => points.slice(bucket * size, (bucket + 1) * size)).flatMap(
    (stretch) => {
      const sorted = stretch.toSorted((a, b) => a.value - b.value);
      const kept = [sorted[0], sorted.at(-1), stretch.find(({ failed }) => failed)];
      return stretch.filter((point) => kept.includes(point));
    },
  );
}
