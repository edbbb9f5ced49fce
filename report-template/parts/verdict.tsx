import './verdict.css';
import type { Test } from '../../src/format/run';
import { describeVerdict, isBuiltIn, type Outcomes, type Verdict } from '../../src/format/verdict';
import { TRENDS } from '../../src/read/run';
import { TRIAGE_LABELS } from '../../src/read/triage';
import { useRun } from '../data/run';
import { Icon, type IconName } from './icon';

export type Tone = 'pass' | 'fail' | 'warn' | 'skip';

const ICONS: Record<string, IconName> = {
  'timed-out': 'clock',
  error: 'bang',
  unknown: 'query',
  interrupted: 'pause',
  flaky: 'wave',
  'not-run': 'dot',
  'expected-failure': 'cross',
};
const CUSTOM_ICONS = { pass: 'tick', fail: 'cross', skip: 'dash' } as const;
const TREND_TONES = { 'newly-failing': 'fail', fixed: 'pass', 'often-flaky': 'warn' };
const TRIAGE_TONES = { new: 'fail', changed: 'warn', same: 'skip', known: 'skip' };
const RECENT = 10;

/** How a verdict is drawn. A custom colour is used only for shapes, because its contrast as text is unknown. */
export function verdictStyle(verdict: Verdict, outcomes: Outcomes) {
  const { label, color, countsAs } = describeVerdict(verdict, outcomes);
  const isOwn = isBuiltIn(verdict);
  const tone: Tone = isOwn && color === 'yellow' ? 'warn' : countsAs;
  const fill = `color-mix(in srgb, ${color} 80%, var(--text))`;
  const style = !isOwn && /^#?\w+$/.test(color) && CSS.supports('color', fill) ? { '--fill': fill } : undefined;
  return { label, tone, style, sign: (isOwn && ICONS[verdict]) || CUSTOM_ICONS[countsAs] };
}

/** A verdict's icon. With `worded` its label is shown beside it. Otherwise the label is its accessible name. */
export function VerdictMark({ verdict, worded }: { verdict: Verdict; worded?: boolean }) {
  const { label, tone, style, sign } = verdictStyle(verdict, useRun().outcomes);
  const named = worded ? {} : ({ role: 'img', 'aria-label': label, title: label } as const);
  return (
    <span class={`verdict ${tone}`} style={style} {...named}>
      <Icon name={sign} disc />
      {worded && label}
    </span>
  );
}

export function Trend({ test }: { test: Test }) {
  const { triage, history } = test;
  // The mark of triage says more than "Newly failing".
  const trend = triage && history?.trend === 'newly-failing' ? undefined : history?.trend;
  return (
    <>
      {triage && <span class={`pill ${TRIAGE_TONES[triage]}`}>{TRIAGE_LABELS[triage]}</span>}
      {trend && <span class={`pill ${TREND_TONES[trend]}`}>{TRENDS[trend]}</span>}
      {test.slower && <span class="pill warn">Slower</span>}
    </>
  );
}

/** A test's verdicts in earlier runs, oldest first. Failures are taller, so that colour is not the only signal. */
export function RecentVerdicts({ test }: { test: Test }) {
  const { outcomes } = useRun();
  const looks = test.history?.verdicts.slice(-RECENT).map((verdict) => verdictStyle(verdict, outcomes)) ?? [];
  if (looks.length === 0) return null;
  const name = `Earlier runs, oldest first: ${looks.map(({ label }) => label).join(', ')}`;
  return (
    <span class="verdict recent" role="img" aria-label={name} title={name}>
      {looks.map(({ tone, style }) => (
        <i class={tone} style={style} />
      ))}
    </span>
  );
}
