// The details of the selected step, check or log line.
import type { Check, Failure, Measurement, Step } from '../../src/format/detail';
import { isFailing } from '../../src/format/verdict';
import { verdictRemark } from '../../src/read/entry';
import { headlineOf } from '../../src/read/failure';
import { requestOf } from '../../src/read/request-rows';
import { stepWording } from '../../src/text/action';
import { formatCount, formatDuration, formatLocation } from '../../src/text/numbers';
import { stripAnsi } from '../../src/text/text';
import { CopyButton } from '../parts/copy';
import { FailureDetails, FailureLocation, TextBlock, Values } from '../parts/failure';
import { Fields, joinWithDots, Markdown } from '../parts/text';
import type { Selection } from './selection';

function WholeFailure({ failure, title }: { failure: Failure; title: string }) {
  const headline = headlineOf(failure);
  return (
    <>
      {headline !== stripAnsi(title) && <p>{headline}</p>}
      <FailureDetails failure={failure} />
      <FailureLocation failure={failure} />
    </>
  );
}

function MeasurementFacts({ measurement: { description, series } }: { measurement: Measurement }) {
  const { outliers = [], outlierCount = 0 } = series ?? {};
  return (
    <>
      {description && <p>{description}</p>}
      {outlierCount > 0 && (
        <>
          <small>
            {formatCount(outlierCount)} outside the limits
            {outliers.length < outlierCount && `, the first ${formatCount(outliers.length)} listed`}
          </small>
          <TextBlock text={outliers.map(({ index, value }) => `[${index}] ${value}`).join('\n')} />
        </>
      )}
    </>
  );
}

function CheckFacts({ check }: { check: Check }) {
  const { verdict, expected, actual, measurement, excused, title } = check;
  return (
    <>
      {measurement && <MeasurementFacts measurement={measurement} />}
      {excused ? (
        <WholeFailure failure={excused} title={title} />
      ) : (
        verdict !== 'failed' && <Values expected={expected} actual={actual} />
      )}
    </>
  );
}

function StepFacts({ step }: { step: Step }) {
  const { title, subtitle, action, description, params, message } = step;
  // Playwright's own words hold the whole value and the locator, which a sentence may shorten.
  const original = [stepWording(step).title !== title && title, subtitle ?? action?.locator].filter(Boolean).join(' ');
  return (
    <>
      {original && <code>{original}</code>}
      <Markdown text={description} />
      <Fields fields={params} />
      {message && <TextBlock text={message} />}
    </>
  );
}

export function Inspector({ selection: { item, failures, failureIndex } }: { selection: Selection }) {
  const entry = item?.entry;
  // The list of failures shows the rest.
  if (failureIndex !== undefined && failures[0]) {
    const { sources, location, stack } = failures[0];
    const place = <FailureLocation failure={failures[0]} />;
    return sources.length > 0 || location || stack ? <div class="card padded">{place}</div> : null;
  }
  if (entry?.type === 'log' || entry?.type === 'note') {
    const { message, data, level, source } = { data: '', level: 'note', source: '', ...entry };
    const text = data ? `${message}\n${data}` : message;
    return (
      <div class="card padded stack">
        <div class="line">
          <small class="grow">{joinWithDots(level, source, `+${formatDuration(entry.at)}`)}</small>
          <CopyButton label="Copy" text={() => stripAnsi(text)} />
        </div>
        <TextBlock text={text} />
      </div>
    );
  }
  if (entry?.type !== 'step' && entry?.type !== 'check') return null;
  if (requestOf(entry) && entry.verdict === 'passed') return null;
  const step = entry.type === 'step' ? entry : undefined;
  return (
    <div class={isFailing(entry) ? 'card padded stack' : 'card padded stack excused'}>
      <div>
        <h2>{step ? [step.number, stepWording(step).title].filter(Boolean).join(' ') : entry.title}</h2>
        <small>
          {joinWithDots(
            verdictRemark(entry),
            `+${formatDuration(entry.at)}`,
            step && `took ${formatDuration(step.duration)}`,
            step?.location && formatLocation(step.location),
          )}
        </small>
      </div>
      {entry.type === 'step' ? <StepFacts step={entry} /> : <CheckFacts check={entry} />}
      {failures.map((failure) => (
        <WholeFailure failure={failure} title={entry.title} />
      ))}
    </div>
  );
}
