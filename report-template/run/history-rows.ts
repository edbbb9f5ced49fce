// Each test's results over the runs, the present one last.
import type { HistoryGrid } from '../../src/format/history';
import type { Test } from '../../src/format/run';
import { countsAs, decidingAttempt, type Outcomes, type Verdict } from '../../src/format/verdict';
import { retryTimeOf } from '../../src/read/past-run';

export interface HistoryRow {
  test: Test;
  /** For each run. Nothing if it did not have the test. */
  verdicts: (Verdict | undefined)[];
  /** For each run. 0 if it is not known. */
  durations: number[];
  /** These are over the runs that count in rates. */
  ran: number;
  failed: number;
  flaky: number;
  /** The time of the attempts that failed in its flaky runs. */
  lost: number;
}

/** Worst first: by the present result, then by the earlier ones. */
export function historyRows(tests: Test[], grid: HistoryGrid, isRated: boolean[], outcomes: Outcomes): HistoryRow[] {
  const stored = new Map(grid.rows.map((row) => [row.id, row]));
  const rows = tests.map((test): HistoryRow => {
    const { results = isRated.slice(1).map(() => -1), durations = [], retries = [] } = stored.get(test.id) ?? {};
    const verdicts = [...results.map((index) => grid.verdicts[index]), test.verdict];
    const own = decidingAttempt(test)?.duration ?? 0;
    const row = {
      test,
      verdicts,
      durations: verdicts.map((_, run) => durations[run] ?? own),
      ran: 0,
      failed: 0,
      flaky: 0,
      lost: 0,
    };
    for (const [run, verdict] of verdicts.entries()) {
      const meaning = verdict && isRated[run] ? countsAs(verdict, outcomes) : 'skip';
      if (meaning === 'skip') continue;
      row.ran++;
      if (meaning === 'fail') row.failed++;
      if (verdict !== 'flaky') continue;
      row.flaky++;
      row.lost += run === results.length ? retryTimeOf(test) : (retries.find(([at]) => at === run)?.[1] ?? 0);
    }
    return row;
  });
  const fails = ({ test }: HistoryRow) => Number(countsAs(test.verdict, outcomes) === 'fail');
  const isSlower = ({ test }: HistoryRow) => Number(!!test.slower);
  return rows.sort(
    (a, b) => fails(b) - fails(a) || b.failed - a.failed || b.flaky - a.flaky || isSlower(b) - isSlower(a),
  );
}
