import { useMemo } from 'preact/hooks';
import type { PastRun } from '../../src/format/history';
import type { Test } from '../../src/format/run';
import type { Outcomes } from '../../src/format/verdict';
import { asPastRun, ratedAmong } from '../../src/read/past-run';
import { countPhrase } from '../../src/read/run';
import { formatDuration, plural } from '../../src/text/numbers';
import { useRun } from '../data/run';
import { useShowMore } from '../parts/more';
import { Plot } from '../parts/plot';
import type { Point } from '../parts/plot-scale';
import { formatDateTime } from '../parts/text';
import { VerdictMark } from '../parts/verdict';
import { partialLabel, shortCommit, TestHistories } from './history-grid';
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

/** As the report's header counts them. Reports of Dossier 0.1 and 0.2 know only what the verdicts counted as. */
function countsOf({ counts, pass, fail, skip }: PastRun, outcomes: Outcomes): string {
  const sums = Object.entries({ failed: fail, skipped: skip, passed: pass });
  const all = counts ?? sums.map(([verdict, count]) => ({ verdict, count }));
  return all.flatMap(({ verdict, count }) => (count ? countPhrase(verdict, count, outcomes) : [])).join(', ');
}

function RunTable({ runs }: { runs: PastRun[] }) {
  const { outcomes } = useRun();
  const [shown, more] = useShowMore(runs.toReversed(), 10, 'runs');
  return (
    <>
      <div class="card">
        <table aria-label="Runs">
          <thead>
            <tr>
              <th>Run</th>
              <th class="wide-only">Commit</th>
              <th>Tests</th>
              <th class="figure wide-only">Duration</th>
            </tr>
          </thead>
          <tbody>
            {shown.map((run, index) => (
              <tr>
                <td>
                  <span class="line">
                    <VerdictMark verdict={run.verdict} />
                    <span class="grow run-name">{index === 0 ? 'This run' : formatDateTime(run.startedAt)}</span>
                    {partialLabel(run) && <span class="pill">{partialLabel(run)}</span>}
                  </span>
                </td>
                <td class="wide-only">
                  <code title={run.commit}>{shortCommit(run)}</code>
                </td>
                <td>{countsOf(run, outcomes)}</td>
                <td class="figure wide-only">{formatDuration(run.duration)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {more}
    </>
  );
}

export function History({ tests }: { tests: Test[] }) {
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
  const isRated = ratedAmong(runs);
  const rated = runs.filter((_, index) => isRated[index]);
  const histories = run.grid && tests.length > 0 && (
    <TestHistories key="tests" tests={tests} grid={run.grid} runs={runs} isRated={isRated} />
  );
  // The figures of whole runs say nothing about the tests that a search has found.
  if (histories && tests.length < run.tests.length) return <>{histories}</>;
  const leftOut = runs.length - rated.length;
  const usual = rated[0]?.filters;
  return (
    <>
      <div class="columns">
        <Chart title="Pass rate" runs={rated} pointOf={passRate} format={percent} including={[90, 100]} />
        <Chart
          title="Duration"
          runs={rated}
          pointOf={({ duration }) => ({ value: duration })}
          format={formatDuration}
          including={[0]}
        />
      </div>
      {leftOut > 0 && (
        <small>
          The rates count only {usual ? `runs with ${usual}` : 'whole runs'}. They leave out {plural(leftOut, 'run')}
          {isRated.at(-1) ? '' : leftOut > 1 ? ', also this one' : ', this one'}.
        </small>
      )}
      {histories}
      <div class="columns">
        {measured.map(({ name, unit }) => (
          <Chart
            title={name}
            runs={rated}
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
