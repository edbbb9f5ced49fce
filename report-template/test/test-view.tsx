import './test-view.css';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import { blobPiece } from '../../src/format/container';
import type { Attempt, Test } from '../../src/format/run';
import { attemptToShow } from '../../src/format/verdict';
import type { Detail } from '../../src/read/attempt';
import { resolveDetail } from '../../src/read/resolve';
import { allEntries } from '../../src/read/visit';
import { useLoaded } from '../data/loading';
import { readJson } from '../data/pieces';
import { useRun } from '../data/run';
import type { Route } from '../navigation/route';
import { entryListOf } from './entry-list';
import { FailureList } from './failure-list';
import { TestHeader } from './header';
import { LikelyCauseCard } from './likely-cause';
import { selectionOf } from './selection';
import { SelectionPanel } from './stage';
import { StepTree } from './tree';

const UNRUN = 'This test did not start: the run ended before it, or something that it depends on failed.';

function AttemptView({ test, attempt, detail, at }: { test: Test; attempt?: Attempt; detail: Detail; at?: string }) {
  const entryList = useMemo(() => entryListOf(detail), [detail]);
  const selection = useMemo(() => selectionOf(at, detail, entryList), [at, detail, entryList]);
  return (
    <div class="attempt">
      <div class="stack story">
        <FailureList failures={detail.failures} selection={selection} />
        <LikelyCauseCard test={test} attempt={attempt} />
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
      {detail && !isUnrun && <AttemptView key={id} test={test} attempt={attempt} detail={detail} at={route.at} />}
      {(!detail || isUnrun) && <p class="card empty">{isUnrun ? UNRUN : waiting}</p>}
    </div>
  );
}
