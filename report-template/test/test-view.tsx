import './test-view.css';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import { blobPiece } from '../../src/format/container';
import type { PassComparison } from '../../src/format/pass-comparison';
import type { Test } from '../../src/format/run';
import { attemptToShow } from '../../src/format/verdict';
import type { Detail } from '../../src/read/attempt';
import { comparisonOf } from '../../src/read/pass-comparison';
import { resolveDetail } from '../../src/read/resolve';
import { allEntries } from '../../src/read/visit';
import { useLoaded } from '../data/loading';
import { readJson } from '../data/pieces';
import { useRun } from '../data/run';
import type { Route } from '../navigation/route';
import { entryListOf } from './entry-list';
import { FailureList } from './failure-list';
import { FirstDifference } from './first-difference';
import { TestHeader } from './header';
import { selectionOf } from './selection';
import { SelectionPanel } from './stage';
import { StepTree } from './tree';

const UNRUN = 'This test did not start: the run ended before it, or something that it depends on failed.';

function AttemptView({ detail, at, comparison }: { detail: Detail; at?: string; comparison?: PassComparison }) {
  const entryList = useMemo(() => entryListOf(detail), [detail]);
  const selection = useMemo(() => selectionOf(at, detail, entryList), [at, detail, entryList]);
  return (
    <div class="attempt">
      <div class="stack story">
        {comparison && <FirstDifference comparison={comparison} />}
        <FailureList failures={detail.failures} selection={selection} />
        <StepTree entryList={entryList} selection={selection} at={at} />
      </div>
      <SelectionPanel
        entryList={entryList}
        selection={selection}
        isChosen={!!at && selection.failureIndex === undefined}
      />
    </div>
  );
}

/** A test's page. `order` is the list that next and previous walk. */
export function TestView({ test, order, route }: { test: Test; order: Test[]; route: Route }) {
  const { outcomes } = useRun();
  const attempt = test.attempts[Number(route.attempt) - 1] ?? attemptToShow(test, outcomes);
  const id = attempt?.detail ?? '';
  const { value: detail, error } = useLoaded(id, async () =>
    id ? resolveDetail(await readJson(blobPiece(id))) : undefined,
  );
  useLayoutEffect(() => void scrollTo(0, 0), []);
  const isUnrun =
    !attempt || (attempt.verdict === 'not-run' && !!detail && allEntries(detail).length + detail.failures.length === 0);
  const waiting = error ? `The steps cannot be shown. ${error}` : 'Loading the steps…';
  return (
    <div class="stack test">
      <TestHeader test={test} attempt={attempt} detail={detail} order={order} />
      {detail && !isUnrun && (
        <AttemptView key={id} detail={detail} at={route.at} comparison={comparisonOf(test, attempt)} />
      )}
      {(!detail || isUnrun) && <p class="card empty">{isUnrun ? UNRUN : waiting}</p>}
    </div>
  );
}
