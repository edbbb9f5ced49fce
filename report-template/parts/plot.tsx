// Values from left to right, each against its own limits. Across is in percent, so it fits any width without a script.
import './plot.css';
import { navigate, type Route } from '../navigation/route';
import { axisFor, downsample, type Point } from './plot-scale';

const HEIGHT = 132;
const MARGIN = 8;

interface PlotProps {
  /** The text for screen readers. */
  label: string;
  points: (Point & { to?: Route })[];
  format(value: number): string;
  /** Joins the points, as they follow each other in time. */
  joined?: boolean;
  /** Values that the axis must reach. */
  including?: number[];
  ends: [string, string];
}

/** For a value past its only limit, one on the allowed side, so that the plot shows which side that is. */
function inside(value: number, min?: number, max?: number): number | undefined {
  if (min === undefined) return max !== undefined && value > max ? max - (value - max) / 2 : undefined;
  return max === undefined && value < min ? min + (min - value) / 2 : undefined;
}

export function Plot({ label, points: all, format, joined, including = [], ends }: PlotProps) {
  const points = downsample(all);
  const ticks = axisFor([
    ...including,
    ...points.flatMap(({ value, range, min, max }) => [value, min, max, ...(range ?? []), inside(value, min, max)]),
  ]);
  const [bottom = 0, top = 1] = [ticks[0], ticks.at(-1)];
  const x = (index: number) => `${(100 * (index + 0.5)) / points.length}%`;
  const y = (value: number) => {
    const share = Math.min(1, Math.max(0, (top - value) / (top - bottom) || 0));
    return MARGIN + share * (HEIGHT - 2 * MARGIN);
  };
  const limits = points.map(({ min, max }, index) => {
    const isLike = (other?: Point) => !!other && other.min === min && other.max === max;
    if ((min ?? max) === undefined || isLike(points[index - 1])) return null;
    const next = points.findIndex((other, at) => at > index && !isLike(other));
    const count = (next < 0 ? points.length : next) - index;
    const [x1, x2, upper, lower] = [x(index - 0.5), x(index + count - 0.5), y(max ?? top), y(min ?? bottom)];
    return (
      <>
        <rect class="allowed" x={x1} width={x(count - 0.5)} y={upper} height={lower - upper} />
        {max !== undefined && <line class="limit" x1={x1} x2={x2} y1={upper} y2={upper} />}
        {min !== undefined && <line class="limit" x1={x1} x2={x2} y1={lower} y2={lower} />}
      </>
    );
  });
  const marks = points.map(({ value, range, failed, excused, title, to }, index) => {
    const before = joined ? points[index - 1] : undefined;
    return (
      <g class={excused ? 'mark excused' : 'mark'}>
        {before && <line class="joint" x1={x(index - 1)} x2={x(index)} y1={y(before.value)} y2={y(value)} />}
        {range && <line class="range" x1={x(index)} x2={x(index)} y1={y(range[0])} y2={y(range[1])} />}
        {/* biome-ignore lint/a11y: a shortcut for the pointer; the table beside it has the same links */}
        <svg x={x(index)} y={y(value)} class={to && 'leads'} onClick={() => to && navigate(to)}>
          <title>{title}</title>
          <circle class="reach" r="8" />
          {failed ? <path d="M-4-4l8 8m0-8l-8 8" /> : <circle r={points.length > 80 ? 2 : 3.5} />}
        </svg>
      </g>
    );
  });
  return (
    <div class="plot" role="img" aria-label={label}>
      <div class="ticks">
        {ticks.toReversed().map((tick) => (
          <small>{format(tick)}</small>
        ))}
      </div>
      <svg width="100%" height={HEIGHT} aria-hidden="true">
        {limits}
        {ticks.map((tick) => (
          <line class="grid" x2="100%" y1={y(tick)} y2={y(tick)} />
        ))}
        {marks}
      </svg>
      <div class="ends">
        <small class="clipped">{ends[0]}</small>
        <small class="clipped">{ends[1]}</small>
      </div>
    </div>
  );
}
