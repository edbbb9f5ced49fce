import './timeline.css';
import { useMemo } from 'preact/hooks';
import type { Test } from '../../src/format/run';
import { formatDuration, plural } from '../../src/text/numbers';
import { useRun } from '../data/run';
import { Link, toTest } from '../navigation/route';

import { joinWithDots } from '../parts/text';
import { verdictStyle } from '../parts/verdict';
import { type Bar, lanesOf, stretchesOf } from './lanes';

const STRIDES = [10, 50, 200, 500, ...[1, 2, 5, 10, 15, 30].flatMap((n) => [n * 1_000, n * 60_000])].sort(
  (a, b) => a - b,
);
const MOST_STRIDES = 5;
const HOUR = 3_600_000;

/** Round times from zero that cover the span. */
function ticksOver(span: number): number[] {
  const stride = STRIDES.find((each) => each * MOST_STRIDES >= span) ?? HOUR * Math.ceil(span / MOST_STRIDES / HOUR);
  return Array.from({ length: Math.ceil(span / stride || 1) + 1 }, (_, index) => index * stride);
}

function Lanes({ lanes, start, end }: ReturnType<typeof lanesOf>) {
  const { outcomes } = useRun();
  const ticks = ticksOver(end - start);
  const share = (milliseconds: number) => `${(100 * milliseconds) / (ticks.at(-1) ?? 1)}%`;
  const bar = ({ test, attempt, verdict, from, to, count }: Bar) => {
    const { label, tone, style } = verdictStyle(verdict, outcomes);
    const title = count > 1 ? `${test.title} and ${plural(count - 1, 'other')}` : test.title;
    const name = joinWithDots(`${label}: ${title}`, attempt > 0 && `attempt ${attempt + 1}`, formatDuration(to - from));
    return (
      <Link
        to={toTest(test.id, attempt)}
        class={`bar clipped ${tone}`}
        style={{ ...style, left: share(from - start), width: share(to - from) }}
        aria-label={name}
        title={name}
        data-test={`${attempt} ${test.id}`}
      >
        {(to - from) * 25 > end - start && test.title}
      </Link>
    );
  };
  return (
    <div class="card padded timeline" style={{ '--tick': share(ticks[1] ?? 1) }}>
      <div class="axis">
        {ticks.map((tick) => (
          <small>{tick ? formatDuration(tick).replace(/\.0| 0[sm]/, '') : '0'}</small>
        ))}
      </div>
      {lanes.map(({ name, bars }) => (
        <>
          <small>{name}</small>
          {/* biome-ignore lint/a11y/useSemanticElements: these are links, not a form's fields */}
          <div class="lane" role="group" aria-label={name}>
            {bars.map(bar)}
          </div>
        </>
      ))}
    </div>
  );
}

export function Timeline({ tests }: { tests: Test[] }) {
  const run = useRun();
  const parts = useMemo(() => stretchesOf(run.tests).map((each) => ({ ...each, ...lanesOf(tests, each) })), [tests]);
  if (parts.every(({ lanes }) => lanes.length === 0))
    return <p class="card empty">None of these tests reached a worker.</p>;
  return (
    <section class="stack" aria-label="Timeline">
      {parts.map(
        (part) =>
          part.lanes.length > 0 && (
            <>
              {part.pause > 0 && <h2>After a pause of {formatDuration(part.pause)}</h2>}
              <Lanes {...part} />
            </>
          ),
      )}
      <small>
        Each bar is an attempt. Click it to open it. Failures are taller. In a gap, the worker was starting or waiting.
      </small>
    </section>
  );
}
