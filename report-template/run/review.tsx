import './review.css';
import { useMemo, useState } from 'preact/hooks';
import { blobPiece } from '../../src/format/container';
import { groupBy } from '../../src/format/group-by';
import type { Run, Test } from '../../src/format/run';
import { decidingAttempt } from '../../src/format/verdict';
import type { Mismatch } from '../../src/read/attempt';
import { resolveDetail } from '../../src/read/resolve';
import { type OfferedSnapshot, offeredSnapshots } from '../../src/read/snapshots';
import { formatTestName } from '../../src/read/test';
import { entriesOfType } from '../../src/read/visit';
import { plural } from '../../src/text/numbers';
import { shellWord } from '../../src/text/shell';
import { useLoaded } from '../data/loading';
import { readJson } from '../data/pieces';
import { useRun } from '../data/run';
import { useKeys } from '../navigation/keys';
import { Link, toTest } from '../navigation/route';
import { CopyButton } from '../parts/copy';
import { useShowMore } from '../parts/more';
import { MismatchView } from '../test/mismatch';

type Tick = (snapshots: OfferedSnapshot[], isTicked: boolean) => void;

/** Outside the view, so that the ticks stay while the reader looks at a test. */
const ticked = new Set<string>();

const keyOf = ({ test, number }: OfferedSnapshot) => `${test.id}:${number}`;
const isTicked = (snapshot: OfferedSnapshot) => ticked.has(keyOf(snapshot));

const REFUSED = 'Cannot be accepted';
const changeOf = ({ change, refusal }: OfferedSnapshot) => (refusal ? REFUSED : change);
const weightOf = ([change, alike]: [string, unknown[]]) => (change === REFUSED ? 0 : alike.length);

export const snapshotsToReview = (tests: Test[], run: Run) => tests.flatMap((test) => offeredSnapshots(test, run));

/** This file, as the command's argument. One that is served must be downloaded, so only its name is given. */
function reportArgument(): string {
  const path = decodeURIComponent(location.pathname.replace(/%(?![\da-f]{2})/gi, '%25'));
  if (location.protocol !== 'file:') return shellWord(/\w[^/]*\.html?$/.exec(path)?.[0] ?? 'report.html');
  return /^\/[a-z]:\//i.test(path) ? `"${path.slice(1)}"` : shellWord(path);
}

function commandFor(chosen: OfferedSnapshot[], all: OfferedSnapshot[], run: Run): string {
  const names = [...groupBy(chosen, ({ test }) => test)].flatMap(([test, own]) =>
    own.length === offeredSnapshots(test, run).length ? test.id : own.map(keyOf),
  );
  const which = chosen.length === all.length ? '--all' : names.map((name) => `--test ${shellWord(name)}`).join(' ');
  return `npx playwright-dossier accept ${reportArgument()} --run ${shellWord(run.id.slice(0, 8))} ${which}`;
}

async function mismatchOf({ test, name, number }: OfferedSnapshot): Promise<Mismatch | undefined> {
  const detail = resolveDetail(await readJson(blobPiece(decidingAttempt(test)?.detail ?? '')));
  const diff = detail.snapshots?.[number - 1]?.diff;
  const compared = entriesOfType(detail, 'comparison').findLast((each) => each.name === name);
  return diff ? { type: 'comparison', at: 0, name, ...compared, diff } : compared;
}

function Snapshot({ snapshot, tick }: { snapshot: OfferedSnapshot; tick: Tick }) {
  const { test, name, baselinePath = name, number, refusal } = snapshot;
  const { value, error } = useLoaded(keyOf(snapshot), () => mismatchOf(snapshot));
  return (
    <div class="card reviewed">
      <div class="padded stack">
        <div class="line">
          <Link to={toTest(test.id)} class="grow" data-test={`snapshot ${number} ${test.id}`}>
            {formatTestName(test)}
          </Link>
          {!refusal && (
            <label class="button">
              <input
                type="checkbox"
                aria-label={`Accept ${baselinePath}`}
                checked={isTicked(snapshot)}
                onChange={() => tick([snapshot], !isTicked(snapshot))}
              />
              Accept
            </label>
          )}
        </div>
        {!value && <small>{baselinePath}</small>}
        {(refusal || error) && <p class="notice">{refusal ?? error}</p>}
      </div>
      {value && <MismatchView mismatch={{ ...value, name: baselinePath }} />}
    </div>
  );
}

function LikeChanges({ change, all, tick }: { change: string; all: OfferedSnapshot[]; tick: Tick }) {
  const [shown, more] = useShowMore(all, 3, 'snapshots');
  const open = all.filter(({ refusal }) => !refusal);
  const areTicked = open.every(isTicked);
  return (
    <section class="stack" aria-label={change}>
      <div class="line">
        <h2 class="grow">
          {change} <small>{plural(all.length, 'snapshot')}</small>
        </h2>
        {open.length > 1 && (
          <label class="button">
            <input type="checkbox" checked={areTicked} onChange={() => tick(open, !areTicked)} />
            Accept all {open.length}
          </label>
        )}
      </div>
      {shown.map((each) => (
        <Snapshot key={keyOf(each)} snapshot={each} tick={tick} />
      ))}
      {more}
    </section>
  );
}

/** Changed and missing snapshots. The reader ticks the good ones, and copies the command that accepts them. */
export function Review({ tests }: { tests: Test[] }) {
  const run = useRun();
  const [, redraw] = useState({});
  const all = useMemo(() => snapshotsToReview(run.tests, run), [run]);
  const groups = useMemo(
    () => [...groupBy(snapshotsToReview(tests, run), changeOf)].sort((a, b) => weightOf(b) - weightOf(a)),
    [tests],
  );
  const [shown, more] = useShowMore(groups, 8, 'changes');
  const tick: Tick = (snapshots, isOn) => {
    for (const each of snapshots) ticked[isOn ? 'add' : 'delete'](keyOf(each));
    redraw({});
  };
  useKeys({
    x: () => document.activeElement?.closest('.reviewed')?.querySelector<HTMLElement>('label input')?.click(),
  });
  const chosen = all.filter(isTicked);
  const command = chosen.length > 0 && commandFor(chosen, all, run);
  return (
    <div class="stack loose review">
      {shown.map(([change, alike]) => (
        <LikeChanges key={change} change={change} all={alike} tick={tick} />
      ))}
      {more}
      {groups.length === 0 && <p class="card empty">These tests have no changed or missing snapshot.</p>}
      <div class="card padded line review-bar">
        <b role="status">
          {chosen.length} of {all.length} ticked
        </b>
        {command ? (
          <>
            <code class="grow clipped">{command}</code>
            <CopyButton label="Copy command" text={() => command} />
          </>
        ) : (
          <span class="quiet">Tick the good ones to get the command. Keys: j and k move, x ticks.</span>
        )}
      </div>
    </div>
  );
}
