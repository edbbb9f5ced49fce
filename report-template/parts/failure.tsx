// The parts of a failure: what it says, its values, and its location in the code.
import './failure.css';
import type { Failure, Source } from '../../src/read/attempt';
import { headlineOf, isReworded, SERVER_OUTPUT } from '../../src/read/failure';
import { differingParts, hiddenDifference } from '../../src/text/diff-excerpt';
import { formatDuration, formatLocation } from '../../src/text/numbers';
import { cut } from '../../src/text/text';
import { BriefExplanation, ExplanationView } from './explanation';
import { AnsiText, Fields } from './text';

const DIFF_TONES: Record<string, string> = { '-': 'expected', '+': 'actual' };

const SHORT_VALUE = 48;
const LONG_HEADLINE = 160;

function areLong({ expected = '', actual = '' }: Pick<Failure, 'expected' | 'actual'>): boolean {
  return [expected, actual].some((value) => value.length > SHORT_VALUE || value.includes('\n'));
}

/** Text that scrolls if it is long, also by keyboard. */
export function TextBlock({ text }: { text: string }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <pre class="block" tabIndex={0}>
      <AnsiText text={text} />
    </pre>
  );
}

export function Diff({ diff }: { diff: string }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <pre class="block diff" tabIndex={0}>
      <span class="legend">
        <span class="expected">- Expected</span> <span class="actual">+ Actual</span>
      </span>
      {diff.split('\n').map((line) => (
        <span class={DIFF_TONES[line.charAt(0)]}>{`${line}\n`}</span>
      ))}
    </pre>
  );
}

interface ValuesProps {
  expected?: string;
  actual?: string;
  expectedLabel?: string;
  /** They differ, and are coloured to say so. */
  failing?: boolean;
}

export function Values({ expected, actual, expectedLabel = 'Expected', failing }: ValuesProps) {
  if (expected === undefined && actual === undefined) return null;
  const row = (label: string, kind: string, text?: string) =>
    text !== undefined && (
      <div class={kind}>
        <dt>{label}</dt>
        <dd>{text.length > 200 || text.includes('\n') ? <TextBlock text={text} /> : <code>{text}</code>}</dd>
      </div>
    );
  return (
    <dl class={failing ? 'fields values failing' : 'fields values'}>
      {row(expectedLabel, 'expected', expected)}
      {row('Actual', 'actual', actual)}
    </dl>
  );
}

/** Expected and actual on one line, or if they are long one above the other. */
export function BriefValues({ expected, actual, locator }: ValuesProps & { locator?: string }) {
  const value = (label: string, text?: string) =>
    text !== undefined && (
      <span class="clipped">
        <small>{label}</small> <code>{cut(text, 300)}</code>
      </span>
    );
  if (expected === undefined && actual === undefined) return null;
  return (
    <span class={areLong({ expected, actual }) ? 'brief long' : 'brief'}>
      {value('Expected', expected)} {value('Actual', actual)} {value('Locator', locator)}
    </span>
  );
}

function Causes({ causes = [], brief }: { causes?: string[]; brief?: boolean }) {
  return (
    <>
      {causes.map((cause) => (
        <span class={brief ? 'caused-by clipped' : 'caused-by'}>
          <small>Caused by</small> {brief ? cut(cause, 300) : cause}
        </span>
      ))}
    </>
  );
}

/** What a list shows under a failure's headline: its explanation, its causes, and its values unless the headline has them. */
export function BriefFailure({
  failure,
}: {
  failure: Pick<Failure, 'message' | 'expected' | 'actual' | 'diff' | 'locator' | 'causes' | 'explanation'> & {
    headline?: string;
  };
}) {
  const { locator, causes } = failure;
  const { expected, actual } = differingParts(failure) ?? failure;
  const headline = headlineOf(failure);
  // A long headline may be clipped before its values, and it does not spell out every character that looks like another.
  const isSpelled = (text: string) => text.includes('<U+');
  const isSaid =
    isReworded(failure) &&
    headline.length <= LONG_HEADLINE &&
    (isSpelled(headline) || !isSpelled(`${expected}${actual}`));
  return (
    <>
      <BriefExplanation explanation={failure.explanation} />
      <Causes causes={causes} brief />
      {!isSaid && <BriefValues expected={expected} actual={actual} locator={locator} />}
    </>
  );
}

/** All that a failure says after its headline. With `unfolded`, as on paper, nothing waits for a click. */
export function FailureDetails({ failure, unfolded }: { failure: Failure; unfolded?: boolean }) {
  const { message, expected, actual, diff, expectedLabel, locator, timeout, details, callLog, serverOutput } = failure;
  const isDiffEnough = diff && areLong({ expected, actual });
  const difference = hiddenDifference(failure);
  const fields = [
    ...(locator ? [{ name: 'Locator', value: locator }] : []),
    ...(timeout ? [{ name: 'Waited', value: formatDuration(timeout) }] : []),
    ...(failure.context ?? []),
    ...(failure.note ? [{ name: 'Note', value: failure.note }] : []),
  ];
  const isFolded = failure.isReworded && !unfolded;
  return (
    <div class="stack facts">
      <ExplanationView explanation={failure.explanation} canCopy={!unfolded} />
      <Causes causes={failure.causes} />
      {difference && (
        <div>
          <small>{difference.title}</small>
          <BriefValues expected={difference.expected} actual={difference.actual} />
        </div>
      )}
      {!isDiffEnough && <Values expected={expected} actual={actual} expectedLabel={expectedLabel} failing />}
      {diff && <Diff diff={diff} />}
      <Fields fields={fields} />
      {details && <TextBlock text={details} />}
      {serverOutput && (
        <div>
          <small>{SERVER_OUTPUT}</small>
          <TextBlock text={serverOutput} />
        </div>
      )}
      {callLog && !isFolded && <TextBlock text={`Call log:\n${callLog}`} />}
      {isFolded && (
        <details class="original-message">
          <summary>Playwright's message</summary>
          <TextBlock text={message.trimEnd()} />
        </details>
      )}
    </div>
  );
}

function SourceLines({ source, isCaller }: { source: Source; isCaller: boolean }) {
  const { lines, firstLine, line } = source;
  const indent = Math.min(...lines.map((text) => (text.trim() ? text.search(/\S/) : Number.POSITIVE_INFINITY)));
  return (
    <figure class="source">
      <figcaption>
        <small>
          {isCaller ? 'Called from' : 'At'} {formatLocation(source)}
        </small>
      </figcaption>
      {lines.length > 0 && (
        <pre>
          {lines.map((text, index) => {
            const Line = firstLine + index === line ? 'mark' : 'span';
            return <Line data-line={firstLine + index}>{`${text.slice(indent)}\n`}</Line>;
          })}
        </pre>
      )}
    </figure>
  );
}

/** The user's lines, innermost first, and the stack. */
export function FailureLocation({ failure }: { failure: Failure }) {
  const { sources, location, stack } = failure;
  const shown = sources.length === 0 && location ? [{ ...location, firstLine: 1, lines: [] }] : sources;
  return (
    <div class="stack facts">
      {shown.map((source, index) => (
        <SourceLines source={source} isCaller={index > 0} />
      ))}
      {stack && (
        <details class="call-stack">
          <summary>Stack</summary>
          <TextBlock text={stack} />
        </details>
      )}
    </div>
  );
}
