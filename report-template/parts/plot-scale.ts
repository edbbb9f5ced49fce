export interface Point {
  value: number;
  title: string;
  failed?: boolean;
  /** It failed and that does not count. */
  excused?: boolean;
  /** The lowest and highest of the values that this point represents. */
  range?: [number, number];
  /** Its limits. */
  min?: number;
  max?: number;
}

const BUCKETS = 150;
/** Beyond these, the arithmetic of an axis overflows. Such values are drawn at its edge. */
const [TINY, HUGE] = [1e-300, 1e300];

/** Round values, evenly spaced, that enclose all the finite ones given. */
export function axisFor(given: (number | undefined)[]): number[] {
  const values = given.filter((value): value is number => Math.abs(value ?? Number.NaN) < HUGE);
  if (values.length === 0) return [0, 1];
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const isFlat = most - least <= Math.abs(most) * 1e-9 + TINY;
  const padding = isFlat ? (Math.abs(most) > TINY ? Math.abs(most) / 10 : 1) : 0;
  const rough = (most - least) / 4 + padding / 2;
  const power = 10 ** Math.floor(Math.log10(rough));
  const stride = power * ([1, 2, 2.5, 5].find((factor) => factor * power >= rough * 0.999) ?? 10);
  const [first, last] = [Math.floor((least - padding) / stride + 1e-6), Math.ceil((most + padding) / stride - 1e-6)];
  return Array.from({ length: last - first + 1 }, (_, index) => Number(((first + index) * stride).toPrecision(12)));
}

/** If there are too many points, each group of neighbours keeps only its lowest, its highest and one failure. */
export function downsample<T extends Point>(points: T[]): T[] {
  if (points.length <= BUCKETS * 3) return points;
  const size = Math.ceil(points.length / BUCKETS);
  return Array.from({ length: BUCKETS }, (_, bucket) => points.slice(bucket * size, (bucket + 1) * size)).flatMap(
    (stretch) => {
      const sorted = stretch.toSorted((a, b) => a.value - b.value);
      const range = [sorted[0]?.value, sorted.at(-1)?.value];
      const kept = [sorted[0], sorted.at(-1), stretch.find(({ failed }) => failed)];
      return stretch
        .filter((point) => kept.includes(point))
        .map((point) => ({ ...point, range: point.range ?? range }));
    },
  );
}
