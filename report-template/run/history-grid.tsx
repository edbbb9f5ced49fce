import './history.css';
import { useMemo } from 'preact/hooks';
import { blobPiece } from '../../src/format/container';
import type { HistoryGrid, PastRun } from '../../src/format/history';
import type { BlobId, Test } from '../../src/format/run';
import { countsAs } from '../../src/format/verdict';
import { whyPartial } from '../../src/read/past-run';
import { formatDuration, isoTime, plural } from '../../src/text/numbers';
import { useLoaded } from '../data/loading';
import { readJson } from '../data/pieces';
import { useRun } from '../data/run';
import { Link, toTest } from '../navigation/route';
import { useShowMore } from '../parts/more';
import { formatDateTime, joinWithDots } from '../parts/text';
import { Trend, verdictStyle } from '../parts/verdict';
import { type HistoryRow, historyRows } from './history-rows';
import { Ranking } from './slowest';

interface Runs {
  /** The present one is the last. */
  runs: PastRun[];
  isRated: boolean[];
}

export const shortCommit = ({ commit }: PastRun) => commit?.slice(0, 7);

export function partialLabel(run: PastRun): string {
  return whyPartial(run) && `Partial: ${whyPartial(run)}`;
}

/** From zero, so that noise looks small. A failure's time is left out, as it is mostly a timeout. */
function Durations({ row: { verdicts, durations }, isRated }: { row: HistoryRow; isRated: boolean[] }) {
  const { outcomes } = useRun();
  const times = verdicts.map((verdict = 'skipped', run) =>
    isRated[run] && countsAs(verdict, outcomes) === 'pass' ? (durations[run] ?? 0) : 0,
  );
  const longest = Math.max(...times);
  const points = times.flatMap((time, run) => (time ? `${run},${1 - time / longest}` : []));
  const own = durations.at(-1);
  return (
    <span class="grid-time">
      <svg viewBox={`0 0 ${times.length - 1} 1`} preserveAspectRatio="none" aria-hidden="true">
        <polyline points={points.join(' ')} vector-effect="non-scaling-stroke" />
      </svg>
      <small class="figure">{own ? formatDuration(own) : ''}</small>
    </span>
  );
}

function Grid({ rows, runs, isRated }: Runs & { rows: HistoryRow[] }) {
  const { outcomes } = useRun();
  const [shown, more] = useShowMore(rows, 15, 'tests');
  const names = runs.map((run) => joinWithDots(formatDateTime(run.startedAt), shortCommit(run), partialLabel(run)));
  const cell = (row: HistoryRow, run: number) => {
    const [verdict, time] = [row.verdicts[run], row.durations[run]];
    if (!verdict) return <i />;
    const { label, tone, style } = verdictStyle(verdict, outcomes);
    const title = joinWithDots(label, !!time && `about ${formatDuration(time)}`, names[run]);
    return <i class={isRated[run] ? tone : `${tone} partial`} style={style} title={title} />;
  };
  return (
    <section class="stack" aria-label="Tests by run">
      <h2>
        Tests by run{' '}
        <small>Failures are tallest.{isRated.includes(false) && ' A striped run stays out of the rates.'}</small>
      </h2>
      <div class="card">
        <div class="grid-row grid-head">
          <small class="grid-name">Test, worst first</small>
          <span class="cells">
            {runs.map((run, index) => (
              <small title={names[index]}>{shortCommit(run) ?? isoTime(run.startedAt).slice(5, 10)}</small>
            ))}
          </span>
          <small class="grid-time">Duration</small>
        </div>
        {shown.map((row) => {
          const { test, failed, flaky, ran } = row;
          const counts = `Failed in ${failed} and flaky in ${flaky} of ${plural(ran, 'run')}`;
          return (
            <Link to={toTest(test.id)} class="grid-row" data-test={`grid ${test.id}`}>
              <span class="grid-name">
                <span class="clipped">
                  {test.title} <small>{joinWithDots(test.project, test.variant, test.file)}</small>
                </span>
                <Trend test={test} />
              </span>
              <span class="cells" role="img" aria-label={counts}>
                {runs.map((_, run) => cell(row, run))}
              </span>
              <Durations row={row} isRated={isRated} />
            </Link>
          );
        })}
      </div>
      {more}
    </section>
  );
}

/** What the history says about each of `tests`. */
export function TestHistories({ tests, grid, runs, isRated }: Runs & { tests: Test[]; grid: BlobId }) {
  const { outcomes } = useRun();
  const { value, error } = useLoaded(grid, () => readJson<HistoryGrid>(blobPiece(grid)));
  const rows = useMemo(() => value && historyRows(tests, value, isRated, outcomes), [tests, value]);
  if (!rows) return <p class="card empty">{error ?? 'Loading…'}</p>;
  const ranked = (test: Test, fact: string, duration: number) => {
    return { test, title: test.title, about: joinWithDots(fact, test.project), duration };
  };
  const flaky = rows.flatMap(({ test, flaky, ran, lost }) =>
    flaky ? ranked(test, `flaky in ${flaky} of ${plural(ran, 'run')}`, lost) : [],
  );
  const slower = tests.flatMap((test) => {
    const { before = 0, since = 0, runs } = test.slower ?? {};
    return runs
      ? ranked(test, `${formatDuration(before)} → ${formatDuration(since)} for ${runs} runs`, since - before)
      : [];
  });
  return (
    <>
      <Grid rows={rows} runs={runs} isRated={isRated} />
      {flaky.length + slower.length > 0 && (
        <div class="columns">
          {flaky.length > 0 && <Ranking title="Flaky tests, by time lost" what="flaky tests" all={flaky} />}
          {slower.length > 0 && <Ranking title="Slower tests, by time added" what="slower tests" all={slower} />}
        </div>
      )}
    </>
  );
}
