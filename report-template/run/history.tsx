import { useMemo } from 'preact/hooks';
import type { PastRun } from '../../src/format/history';
import { asPastRun } from '../../src/read/past-run';
import { formatCount, formatDuration, plural } from '../../src/text/numbers';
import { useRun } from '../data/run';
import { useShowMore } from '../parts/more';
import { Plot } from '../parts/plot';
import type { Point } from '../parts/plot-scale';
import { formatDateTime } from '../parts/text';
import { VerdictMark } from '../parts/verdict';
import { formatNumber } from './series';

/** Rounded down, so that one failure in thousands is not 100%. */
function percent(value: number): string {
  return `${Math.floor(value * 10 + 1e-9) / 10}%`;
}

interface ChartProps {
  title: string;
  runs: PastRun[];
  /** Nothing for a run that has no such value. */
  pointOf(run: PastRun): Pick<Point, 'value' | 'range'> | undefined;
  format(value: number): string;
  including?: number[];
}

function Chart({ title, runs, pointOf, format, including }: ChartProps) {
  const points = runs.flatMap((run) => {
    const [point, when] = [pointOf(run), formatDateTime(run.startedAt)];
    return point ? { ...point, when, title: `${when}: ${format(point.value)}` } : [];
  });
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last || first === last) return null;
  const label = `${title} over ${plural(points.length, 'run')}, from ${format(first.value)} to ${format(last.value)}`;
  return (
    <section class="card padded stack">
      <div class="line">
        <h2 class="grow">{title}</h2>
        <b>{format(last.value)}</b>
      </div>
      <Plot label={label} points={points} format={format} joined including={including} ends={[first.when, last.when]} />
    </section>
  );
}

function RunTable({ runs }: { runs: PastRun[] }) {
  const [shown, more] = useShowMore(runs.toReversed(), 10, 'runs');
  return (
    <>
      <div class="card">
        <table aria-label="Runs">
          <thead>
            <tr>
              <th>Run</th>
              <th class="figure">Passed</th>
              <th class="figure">Failed</th>
              <th class="figure wide-only">Skipped</th>
              <th class="figure wide-only">Duration</th>
            </tr>
          </thead>
          <tbody>
            {shown.map(({ startedAt, verdict, pass, fail, skip, duration }, index) => (
              <tr>
                <td class="line">
                  <VerdictMark verdict={verdict} />{' '}
                  <span class="grow">{index === 0 ? 'This run' : formatDateTime(startedAt)}</span>
                </td>
                <td class="figure">{formatCount(pass)}</td>
                <td class="figure">{formatCount(fail)}</td>
                <td class="figure wide-only">{formatCount(skip)}</td>
                <td class="figure wide-only">{formatDuration(duration)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {more}
    </>
  );
}

export function History() {
  const run = useRun();
  const runs = useMemo(() => [...(run.history ?? []), asPastRun(run)], [run]);
  const [measured, more] = useShowMore(runs.at(-1)?.measurements ?? [], 10, 'measurements');
  if (runs.length < 2) {
    return (
      <p class="card empty">
        No earlier runs are known. Set the reporter's <code>history</code> option and keep its file between runs, to see
        trends and which tests are newly failing.
      </p>
    );
  }
  const passRate = ({ pass, fail }: PastRun) => (pass + fail > 0 ? { value: (100 * pass) / (pass + fail) } : undefined);
  return (
    <>
      <div class="columns">
        <Chart title="Pass rate" runs={runs} pointOf={passRate} format={percent} including={[90, 100]} />
        <Chart
          title="Duration"
          runs={runs}
          pointOf={({ duration }) => ({ value: duration })}
          format={formatDuration}
          including={[0]}
        />
        {measured.map(({ name, unit }) => (
          <Chart
            title={name}
            runs={runs}
            pointOf={({ measurements }) => {
              const found = measurements.find((each) => each.name === name && each.unit === unit);
              return found && { value: found.mean, range: [found.min, found.max] };
            }}
            format={(value) => `${formatNumber(value)} ${unit ?? ''}`.trim()}
          />
        ))}
      </div>
      {more}
      <RunTable runs={runs} />
    </>
  );
}
