// An attempt's steps as nested lists. Each step has its checks with their values, its log lines and its picture.

import type { ComponentChildren } from 'preact';
import { useContext } from 'preact/hooks';
import { isFailing, VERDICTS } from '../../src/format/verdict';
import type { Attachment, Check, Entry, Log, Mismatch, Request, Requests, Step } from '../../src/read/attempt';
import { verdictRemark } from '../../src/read/entry';
import { isRepeat, type Visitor, visit } from '../../src/read/visit';
import { formatDuration, formatSize } from '../../src/text/numbers';
import { BriefValues, Diff, TextBlock, Values } from '../parts/failure';
import { Fields, joinWithDots, Markdown } from '../parts/text';
import { Figure } from './figure';
import { MediaContext } from './media';
import { RequestItem, SocketItem } from './request';

/** Values up to this length fit on the line of their check. */
const SHORT_VALUE = 40;

function Outcome({ entry }: { entry: Step | Check }) {
  const remark = verdictRemark(entry);
  if (isFailing(entry)) return <b class="fail">✗ {entry.type === 'step' ? VERDICTS[entry.verdict].label : 'Failed'}</b>;
  if (entry.verdict === 'passed') return <span class="pass">✓ Passed{remark && ` (${remark})`}</span>;
  return <span class="warn">– {remark ?? (entry.verdict === 'skipped' ? 'Skipped' : 'Interrupted')}</span>;
}

function StepItem({ step }: { step: Step }) {
  const { kind, number, duration, message, description, failures, sentence, subject } = step;
  // The sentence of an action says what its parameters do.
  const params = step.action ? undefined : step.params;
  const Name = kind === 'step' || step.isMethod ? 'b' : 'span';
  const see = failures.length > 0 && `failure ${failures.map((failure) => failure.number).join(', ')}`;
  return (
    <>
      <div class="step-line">
        <Outcome entry={step} /> · <Name>{number ? `${number} ${sentence}` : sentence}</Name>{' '}
        <small>{joinWithDots(subject, formatDuration(duration), see)}</small>
      </div>
      {message && <TextBlock text={message} />}
      <Markdown text={description} />
      <Fields fields={params} />
      <Fields fields={step.annotations} />
      <Entries entries={step.entries} />
    </>
  );
}

function ApiCallItem({ step, request }: { step: Step; request: Request }) {
  return (
    <>
      <RequestItem request={request}>{step.verdict !== 'passed' && [<Outcome entry={step} />, ' · ']}</RequestItem>
      <Entries entries={step.entries} />
    </>
  );
}

/** A bounded view has only the number of the requests. */
function RequestsItem({ title, entries }: Requests) {
  if (entries.length === 0) return <small>{title}</small>;
  return (
    <details>
      <summary>{title}</summary>
      <Entries entries={entries} />
    </details>
  );
}

function CheckItem({ check }: { check: Check }) {
  const { title, expected, actual, failure, excused, screenshot } = check;
  const areShort = [expected, actual].every((value = '') => value.length <= SHORT_VALUE && !value.includes('\n'));
  return (
    <>
      <Outcome entry={check} /> · {title} {areShort && <BriefValues expected={expected} actual={actual} />}{' '}
      {failure && <small>failure {failure.number}</small>}
      {!areShort && <Values expected={expected} actual={actual} />}
      {excused && <TextBlock text={excused.message} />}
      {screenshot && <Figure screenshot={screenshot} />}
    </>
  );
}

function AttachmentItem({ attachment }: { attachment: Attachment }) {
  const { name, contentType, size, file } = attachment;
  const media = useContext(MediaContext);
  const [href, src] = [media.link(attachment), media.image(attachment)];
  return (
    <>
      Attachment: {href ? <a href={href}>{name}</a> : name}{' '}
      <small>{joinWithDots(contentType, formatSize(size), file && `saved beside the report as ${file}`)}</small>
      {src && (
        <figure class="shot">
          <img alt={name} src={src} />
        </figure>
      )}
    </>
  );
}

function MismatchItem({ name, expected, actual, difference, diff }: Mismatch) {
  const parts = Object.entries({ Expected: expected, Actual: actual, Difference: difference });
  return (
    <>
      <div class="step-line">Comparison: {name}</div>
      {diff && <Diff diff={diff} />}
      <ul class="entries">
        {parts.map(
          ([label, part]) =>
            part && (
              <li>
                <div class="step-line">{label}:</div> {visit(part, ITEMS)}
              </li>
            ),
        )}
      </ul>
    </>
  );
}

function logLine({ at, level, source, message, data }: Log): string {
  const text = [source && `[${source}]`, message.trimEnd(), data].filter(Boolean).join(' ');
  return `${formatDuration(at).padStart(6)} ${level.padEnd(5)} ${text}`;
}

const logBlock = (logs: Log[]) => <TextBlock text={logs.map(logLine).join('\n')} />;

const ITEMS: Visitor<ComponentChildren> = {
  step: (step) => (step.request ? <ApiCallItem step={step} request={step.request} /> : <StepItem step={step} />),
  check: (check) => <CheckItem check={check} />,
  log: (log) => logBlock([log]),
  screenshot: (screenshot) => <Figure screenshot={screenshot} />,
  attachment: (attachment) => <AttachmentItem attachment={attachment} />,
  comparison: (mismatch) => <MismatchItem {...mismatch} />,
  note: ({ message }) => <i class="quiet">{message}</i>,
  request: (request) => <RequestItem request={request} />,
  requests: (requests) => <RequestsItem {...requests} />,
  socket: (event) => <SocketItem event={event} />,
};

/** Log lines that follow each other share one element, so that a long log stays light. */
function withLogsJoined(entries: Entry[]): (Entry | Log[])[] {
  const joined: (Entry | Log[])[] = [];
  for (const entry of entries) {
    const last = joined.at(-1);
    if (entry.type !== 'log') joined.push(entry);
    else if (Array.isArray(last)) last.push(entry);
    else joined.push([entry]);
  }
  return joined;
}

export function Entries({ entries }: { entries: Entry[] }) {
  const items = withLogsJoined(entries.filter((entry) => !isRepeat(entry)));
  if (items.length === 0) return null;
  return (
    <ul class="entries">
      {items.map((item) => (
        <li>{Array.isArray(item) ? logBlock(item) : visit(item, ITEMS)}</li>
      ))}
    </ul>
  );
}
