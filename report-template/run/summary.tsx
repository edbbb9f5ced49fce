import './summary.css';
import { useMemo } from 'preact/hooks';
import { METADATA, type Run, type Test } from '../../src/format/run';
import { countVerdicts } from '../../src/format/verdict';
import { resolveFailures } from '../../src/read/resolve';
import { briefMetadata, runSentence, TRENDS, tallyPhrases } from '../../src/read/run';
import { TRIAGE_LABELS } from '../../src/read/triage';
import { formatCount, formatDuration } from '../../src/text/numbers';
import { useRun } from '../data/run';
import { navigate } from '../navigation/route';
import { hasTerm, searchTerm, toggleTerm } from '../navigation/search';
import { FailureDetails, FailureLocation } from '../parts/failure';
import { useShowMore } from '../parts/more';
import { Fields, formatDateTime, joinWithDots } from '../parts/text';
import { VerdictMark, verdictStyle } from '../parts/verdict';

/** These are only under "About this run". */
const ROUTINE: string[] = [METADATA.host, METADATA.operator, METADATA.browser, METADATA.playwright];

function RunErrors() {
  const run = useRun();
  const [errors, more] = useShowMore(resolveFailures(run.errors), 3, 'errors');
  if (errors.length === 0) return null;
  return (
    <section class="stack">
      <h2>Errors outside tests</h2>
      {errors.map((error) => (
        <div class="card padded stack run-error">
          <h3>{error.headline}</h3>
          <FailureDetails failure={error} />
          <FailureLocation failure={error} />
        </div>
      ))}
      {more}
    </section>
  );
}

function Metadata() {
  const run = useRun();
  const { metadata } = run;
  const highlighted = briefMetadata(run).filter(({ name }) => !ROUTINE.includes(name));
  if (metadata.length === 0) return null;
  return (
    <div class="line metadata">
      <Fields fields={highlighted.slice(0, 8)} inline />
      <details>
        <summary>About this run</summary>
        <Fields fields={metadata} />
      </details>
    </div>
  );
}

function tally(run: Run) {
  const counted = (labels: Record<string, string>, markOf: (test: Test) => string | undefined) =>
    Object.entries(labels).map(([name, label]) => ({
      name,
      label,
      count: run.tests.filter((test) => markOf(test) === name).length,
    }));
  const triaged = counted(TRIAGE_LABELS, ({ triage }) => triage);
  // "New" says the same as "Newly failing".
  const isCompared = run.tests.some(({ lastResult }) => lastResult);
  const others = counted(TRENDS, ({ history }) => history?.trend);
  const trends = [...triaged, ...others.filter(({ name }) => !isCompared || name !== 'newly-failing')];
  const line = joinWithDots(
    ...tallyPhrases(run),
    formatDateTime(run.startedAt),
    `took ${formatDuration(run.duration)}`,
  );
  return { sentence: runSentence(run), line, counts: countVerdicts(run.tests, run.outcomes, run.copy), trends };
}

export function Summary({ query }: { query?: string }) {
  const run = useRun();
  const { sentence, line, counts, trends } = useMemo(() => tally(run), [run]);
  const filter = (name: string) => ({
    'aria-pressed': hasTerm(query, searchTerm('s:', name)),
    onClick: () => navigate({ q: toggleTerm(query, searchTerm('s:', name)) }),
  });
  return (
    <>
      <section class="card stack summary" aria-label="Summary">
        <div class="line headline">
          <span class={`verdict run-verdict ${verdictStyle(run.verdict, run.outcomes).tone}`}>
            <VerdictMark verdict={run.verdict} worded />
          </span>
          <h1>{sentence.split(/(?<=;) /).map((part, index) => [index > 0 && ' ', <span>{part}</span>])}</h1>
          <p class="quiet">{line}</p>
        </div>
        {counts.length > 0 && (
          <div class="shares">
            {counts.map(([verdict, count]) => {
              const { tone, style } = verdictStyle(verdict, run.outcomes);
              return <i class={tone} style={{ ...style, flexGrow: count }} />;
            })}
          </div>
        )}
        <div class="line counts">
          {counts.map(([verdict, count]) => (
            <button type="button" class="button" {...filter(verdict)}>
              <VerdictMark verdict={verdict} worded /> <b>{formatCount(count)}</b>
            </button>
          ))}
          {trends.map(
            ({ name, label, count }) =>
              count > 0 && (
                <button
                  type="button"
                  class={name in TRIAGE_LABELS ? 'button trend wide-only' : 'button trend'}
                  {...filter(name)}
                >
                  {label} <b>{formatCount(count)}</b>
                </button>
              ),
          )}
        </div>
        {run.notes.map((note) => (
          <p class="notice">{note}</p>
        ))}
        <Metadata />
      </section>
      <RunErrors />
    </>
  );
}
