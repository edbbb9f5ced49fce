// The details of the selected step, check or log line.

import type { ComponentChildren } from 'preact';
import { isFailing } from '../../src/format/verdict';
import type { Check, Failure, Measurement, Requests, Step } from '../../src/read/attempt';
import { verdictRemark } from '../../src/read/entry';
import { failuresOf, type Visitor, visit } from '../../src/read/visit';
import { formatCount, formatDuration, formatLocation } from '../../src/text/numbers';
import { stripAnsi } from '../../src/text/text';
import { CopyButton } from '../parts/copy';
import { FailureDetails, FailureLocation, TextBlock, Values } from '../parts/failure';
import { Fields, joinWithDots, Markdown } from '../parts/text';
import { SocketView } from './request-view';
import type { Selection } from './selection';

function WholeFailure({ failure, title }: { failure: Failure; title: string }) {
  const { headline } = failure;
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
  const { title, sentence, subtitle, action, description, params, message } = step;
  // Playwright's own words hold the whole value and the locator, which a sentence may shorten.
  const original = [sentence !== title && title, subtitle ?? action?.locator].filter(Boolean).join(' ');
  return (
    <>
      {original && <code>{original}</code>}
      <Markdown text={description} />
      <Fields fields={params} />
      <Fields fields={step.annotations} />
      {message && <TextBlock text={message} />}
    </>
  );
}

function TextCard({ at, message, data, about }: { at: number; message: string; data?: string; about: string }) {
  const text = data ? `${message}\n${data}` : message;
  return (
    <div class="card padded stack">
      <div class="line">
        <small class="grow">{joinWithDots(about, `+${formatDuration(at)}`)}</small>
        <CopyButton label="Copy" text={() => stripAnsi(text)} />
      </div>
      <TextBlock text={text} />
    </div>
  );
}

function Card({
  entry,
  title,
  children,
}: {
  entry: Step | Check | Requests;
  title: string;
  children?: ComponentChildren;
}) {
  return (
    <div class={isFailing(entry) ? 'card padded stack' : 'card padded stack excused'}>
      <div>
        <h2>{title}</h2>
        <small>
          {joinWithDots(
            entry.type !== 'requests' && verdictRemark(entry),
            `+${formatDuration(entry.at)}`,
            entry.type !== 'check' && `took ${formatDuration(entry.duration)}`,
            entry.type === 'step' && entry.location && formatLocation(entry.location),
          )}
        </small>
      </div>
      {children}
      {failuresOf(entry).map((failure) => (
        <WholeFailure failure={failure} title={entry.title} />
      ))}
    </div>
  );
}

function StepCard({ step }: { step: Step }) {
  const { request, number, sentence, verdict, message } = step;
  if (request && verdict === 'passed') return null;
  const title = request ? [request.method, request.url] : [number, sentence];
  return (
    <Card entry={step} title={title.filter(Boolean).join(' ')}>
      {request ? message && <TextBlock text={message} /> : <StepFacts step={step} />}
    </Card>
  );
}

/** stage.tsx gives these a view of their own. */
const hasOwnView = () => null;
const CARDS: Visitor<ComponentChildren> = {
  step: (step) => <StepCard step={step} />,
  check: (check) => (
    <Card entry={check} title={check.title}>
      <CheckFacts check={check} />
    </Card>
  ),
  log: (log) => <TextCard {...log} about={joinWithDots(log.level, log.source)} />,
  note: (note) => <TextCard {...note} about="note" />,
  requests: (requests) => <Card entry={requests} title={requests.title} />,
  screenshot: hasOwnView,
  attachment: hasOwnView,
  comparison: hasOwnView,
  request: hasOwnView,
  socket: (event) => <SocketView event={event} />,
};

export function Inspector({ selection: { item, failures, failureIndex } }: { selection: Selection }) {
  const [failure] = failures;
  if (failureIndex === undefined || !failure) return item && visit(item.entry, CARDS);
  // The list of failures shows the rest.
  if (failure.sources.length === 0 && !failure.location && !failure.stack) return null;
  return (
    <div class="card padded">
      <FailureLocation failure={failure} />
    </div>
  );
}
