import './test-list.css';
import { useMemo } from 'preact/hooks';
import type { Test } from '../../src/format/run';
import { attemptToShow, countVerdicts, decidingAttempt } from '../../src/format/verdict';
import { headlineOf } from '../../src/read/failure';
import { expectedFailureWarning } from '../../src/read/test';
import { formatCount, formatDuration, plural } from '../../src/text/numbers';
import { firstLine } from '../../src/text/text';
import { useRun } from '../data/run';
import { type Return, useKept } from '../navigation/place';
import { Link, navigate, toTest } from '../navigation/route';
import { SELF_EVIDENT } from '../navigation/search';
import { Icon } from '../parts/icon';
import { joinWithDots } from '../parts/text';
import { RecentVerdicts, Trend, VerdictMark, verdictStyle } from '../parts/verdict';
import { VirtualList } from '../parts/virtual';
import { GROUPINGS, type Group, groupingOf, groupsOf } from './groups';

const ROW_HEIGHT = 33;
const NONE: string[] = [];

/** A test with two tags is in two groups, so its link is named by both. */
const linkName = (group: Group, test: Test) => `in ${group.name} ${test.id}`;

function TestRow({ test, group, grouping }: { test: Test; group: Group; grouping: string }) {
  const attempt = decidingAttempt(test);
  const { outcomes } = useRun();
  const shownAttempt = attemptToShow(test, outcomes);
  const { label, tone } = verdictStyle(test.verdict, outcomes);
  const warning = attempt && expectedFailureWarning(attempt) && 'Exception';
  const failure = test.verdict === 'flaky' ? shownAttempt?.failures[0] : undefined;
  const message = attempt?.message ?? (failure && headlineOf(failure));
  return (
    <Link to={toTest(test.id)} class="test-row listed-test" data-test={linkName(group, test)}>
      <VerdictMark verdict={test.verdict} />
      <span class="grow line">
        <span>
          {test.path.length > 0 && <span class="quiet">{`${test.path.join(' › ')} › `}</span>}
          <span>{test.title}</span>
        </span>
        {!SELF_EVIDENT.includes(test.verdict) && <span class={`pill ${tone}`}>{label}</span>}
        {test.variant && <span class="pill">{test.variant}</span>}
        <Trend test={test} />
        {warning && <span class="pill warn">{warning}</span>}
        {!!attempt?.checks.known && <span class="pill warn">{plural(attempt.checks.known, 'known issue')}</span>}
        {test.tags
          .filter((tag) => tag !== test.variant)
          .map((tag) => (
            <span class="pill wide-only">{tag}</span>
          ))}
        {message && <small class="grow clipped wide-only">{firstLine(message)}</small>}
      </span>
      <small class="clipped test-where">
        {joinWithDots(
          grouping !== 'file' && test.file,
          grouping !== 'project' && test.project,
          test.repeat > 0 && `repeat ${test.repeat + 1}`,
        )}
      </small>
      <span class="wide-only">
        <RecentVerdicts test={test} />
      </span>
      <small class="figure test-time">{attempt && formatDuration(attempt.duration)}</small>
    </Link>
  );
}

function GroupRow({ group, isOpen, onClick }: { group: Group; isOpen: boolean; onClick(): void }) {
  const { outcomes } = useRun();
  const counts = useMemo(() => countVerdicts(group.tests, outcomes), [group, outcomes]);
  return (
    <h3>
      <button type="button" class="test-row group-row" aria-expanded={isOpen} onClick={onClick}>
        <Icon name={isOpen ? 'down' : 'right'} />
        <span class="grow">{group.name}</span>
        {counts.map(([verdict, count]) => (
          <small class="verdict">
            <VerdictMark verdict={verdict} /> {formatCount(count)}
          </small>
        ))}
      </button>
    </h3>
  );
}

export function TestList({ tests, grouping: given, back }: { tests: Test[]; grouping?: string; back: Return }) {
  const grouping = groupingOf(given);
  const [folded, setFolded] = useKept(`folded ${grouping}`, NONE);
  const groups = useMemo(() => groupsOf(tests, grouping), [tests, grouping]);
  const rows = useMemo(
    () =>
      groups.flatMap((group): { group: Group; test?: Test }[] => [
        { group },
        ...(folded.includes(group.name) ? [] : group.tests.map((test) => ({ group, test }))),
      ]),
    [groups, folded],
  );
  const { link, moved } = back;
  const pinned = useMemo(
    () => rows.findIndex(({ group, test }) => test && (moved ? test.id === moved : linkName(group, test) === link)),
    [rows, link, moved],
  );
  const row = (index: number) => {
    const { group: each, test } = rows[index] ?? {};
    if (!each || test) return each && test && <TestRow test={test} group={each} grouping={grouping} />;
    const isOpen = !folded.includes(each.name);
    const fold = () => setFolded(isOpen ? [...folded, each.name] : folded.filter((name) => name !== each.name));
    return <GroupRow group={each} isOpen={isOpen} onClick={fold} />;
  };
  return (
    <section class="stack" aria-label="All tests">
      <div class="line">
        <h2>All tests</h2>
        <small class="grow">{formatCount(tests.length)}</small>
        <label class="line">
          <small>Group by</small>
          <select value={grouping} onChange={({ currentTarget }) => navigate({ group: currentTarget.value })}>
            {[...GROUPINGS.keys()].map((name) => (
              <option>{name}</option>
            ))}
          </select>
        </label>
      </div>
      <div class="card test-list">
        <VirtualList count={rows.length} height={ROW_HEIGHT} row={row} pinned={pinned} />
      </div>
    </section>
  );
}
