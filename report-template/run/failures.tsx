// The problems of a run, the most urgent first, and what to mend in the file of known issues.
import './failures.css';
import { useMemo } from 'preact/hooks';
import type { Test } from '../../src/format/run';
import type { Triage } from '../../src/format/triage';
import { knownIssueRemarks, type ResolvedCause, resolveCauses, TRIAGE_LABELS } from '../../src/read/triage';
import { plural } from '../../src/text/numbers';
import { useRun } from '../data/run';
import { keep, useKept } from '../navigation/place';
import { Icon } from '../parts/icon';
import { showAtLeast, useShowMore } from '../parts/more';
import { Problem, revealTest } from './problem';

const LABELS = { ...TRIAGE_LABELS, failed: 'Failures', flaky: 'Passed on a retry' };
/** `failed` has the problems for which no earlier run is known. */
const ORDER = ['new', 'failed', 'changed', 'same', 'known'] as const;
/** So few problems are all unfolded. */
const FEW = 3;

interface Band {
  kind: Triage | 'failed' | 'flaky';
  causes: ResolvedCause[];
}

function BandView({ kind, causes, isOpen, hasRoom }: Band & { isOpen?: boolean; hasRoom: boolean }) {
  const [shown, more] = useShowMore(causes, kind === 'flaky' ? 3 : 10, 'problems', kind);
  const [isUnfolded, setUnfolded] = useKept(kind, isOpen ?? true);
  const count = causes.reduce((sum, { tests }) => sum + tests.length, 0);
  return (
    <div class={`band is-${kind}`}>
      <h2>
        <button type="button" aria-expanded={isUnfolded} onClick={() => setUnfolded(!isUnfolded)}>
          <Icon name={isUnfolded ? 'down' : 'right'} />
          {LABELS[kind]} <small>{`${plural(causes.length, 'problem')} in ${plural(count, 'test')}`}</small>
        </button>
      </h2>
      {isUnfolded && shown.map((cause) => <Problem key={cause.id} cause={cause} hasRoom={hasRoom} />)}
      {isUnfolded && more}
    </div>
  );
}

function Remarks({ title, remarks }: { title: string; remarks: string[] }) {
  const [shown, more] = useShowMore(remarks, 3, 'lines', title);
  if (remarks.length === 0) return null;
  return (
    <section class="notice stack remarks" aria-label={title}>
      <h2>{title}</h2>
      {shown.map((remark) => (
        <p>{remark}</p>
      ))}
      {more}
    </section>
  );
}

/** Unfolds all that hides this test. */
function reveal(bands: Band[], id?: string): void {
  for (const { kind, causes } of bands) {
    const index = causes.findIndex((cause) => revealTest(cause, id));
    if (index < 0) continue;
    keep(kind, () => true);
    showAtLeast(kind, index + 1);
  }
}

/** `wanted` is the id of a test whose link must be drawn. */
export function Failures({ tests, wanted }: { tests: Test[]; wanted?: string }) {
  const run = useRun();
  const [bands, flaky] = useMemo(() => {
    const causes = resolveCauses(run.causes, tests);
    // A search may leave only the less urgent tests of a cause.
    const of = (kind: Band['kind']) => causes.filter(({ tests }) => (tests[0]?.triage ?? 'failed') === kind);
    const all: Band[] = ORDER.map((kind) => ({ kind, causes: of(kind) })).filter(({ causes }) => causes.length > 0);
    return [all, { kind: 'flaky', causes: resolveCauses(run.flakyCauses, tests) } satisfies Band] as const;
  }, [run, tests]);
  useMemo(() => wanted && reveal([...bands, flaky], wanted), [wanted]);
  const isSearch = tests !== run.tests;
  const isOpen = ({ kind }: Band) => kind !== 'known' || isSearch;
  const rows = bands.filter(isOpen).flatMap(({ causes }) => causes).length;
  const mistakes = run.knownIssues?.mistakes ?? [];
  const outdated = knownIssueRemarks(run.knownIssues).slice(mistakes.length);
  return (
    <>
      <Remarks title="Mistakes in the file of known issues" remarks={mistakes} />
      {bands.length > 0 && (
        <section class="card problems" aria-label={LABELS.failed}>
          {bands.map((band) => (
            <BandView key={band.kind} {...band} isOpen={isOpen(band)} hasRoom={isOpen(band) && rows <= FEW} />
          ))}
        </section>
      )}
      {flaky.causes.length > 0 && (
        <section class="card problems excused" aria-label={LABELS.flaky}>
          <BandView {...flaky} hasRoom={rows + flaky.causes.length <= FEW} />
        </section>
      )}
      {!isSearch && <Remarks title="Known issues to look at again" remarks={outdated} />}
    </>
  );
}
