import type { GridRow, HistoryGrid } from '../../format/history';
import type { Row } from './marks';

/** More digits are noise, and would double the size of the grid in the report. */
const roughly = (duration = 0) => Number(duration.toPrecision(2));

export function gridOf(rows: Row[]): HistoryGrid {
  const verdicts: HistoryGrid['verdicts'] = [];
  const indexOf = (verdict: string) =>
    verdicts.includes(verdict) ? verdicts.indexOf(verdict) : verdicts.push(verdict) - 1;
  const rowOf = ({ test, results }: Row): GridRow => {
    const retries: GridRow['retries'] = [];
    for (const [run, result] of results.entries()) if (result?.retryTime) retries.push([run, result.retryTime]);
    return {
      id: test.id,
      results: results.map((result) => (result ? indexOf(result.verdict) : -1)),
      durations: results.map((result) => roughly(result?.duration)),
      retries: retries.length > 0 ? retries : undefined,
    };
  };
  return { verdicts, rows: rows.map(rowOf) };
}
