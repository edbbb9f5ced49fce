// An attempt's steps as nested lists. Each step has its checks with their values, its log lines and its picture.

import { useContext } from 'preact/hooks';
import type { Attachment, Check, Comparison, Entry, HttpRequest, Log, Step } from '../../src/format/detail';
import { isFailing, VERDICTS } from '../../src/format/verdict';
import { verdictRemark } from '../../src/read/entry';
import { isRequestGroup, requestOf } from '../../src/read/request-rows';
import { stepWording } from '../../src/text/action';
import { formatDuration, formatSize } from '../../src/text/numbers';
import { BriefValues, Diff, TextBlock, Values } from '../parts/failure';
import { Fields, joinWithDots, Markdown } from '../parts/text';
import { Figure } from './figure';
import { MediaContext } from './media';
import { RequestItem } from './request';

/** Values up to this length fit on the line of their check. */
const SHORT_VALUE = 40;

function Outcome({ entry }: { entry: Step | Check }) {
  const remark = verdictRemark(entry);
  if (isFailing(entry)) return <b class="fail">✗ {entry.type === 'step' ? VERDICTS[entry.verdict].label : 'Failed'}</b>;
  if (entry.verdict === 'passed') return <span class="pass">✓ Passed{remark && ` (${remark})`}</span>;
  return <span class="warn">– {remark ?? (entry.verdict === 'skipped' ? 'Skipped' : 'Interrupted')}</span>;
}

function StepItem({ step }: { step: Step }) {
  const { kind, number, duration, message, description, failures } = step;
  const { title, subtitle } = stepWording(step);
  // The sentence of an action says what its parameters do.
  const params = step.action ? undefined : step.params;
  const Name = kind === 'step' ? 'b' : 'span';
  const see = failures && `failure ${failures.map((index) => index + 1).join(', ')}`;
  return (
    <>
      <div class="step-line">
        <Outcome entry={step} /> · <Name>{number ? `${number} ${title}` : title}</Name>{' '}
        <small>{joinWithDots(subtitle, formatDuration(duration), see)}</small>
      </div>
      {message && <TextBlock text={message} />}
      <Markdown text={description} />
      <Fields fields={params} />
      <Entries entries={step.entries} />
    </>
  );
}

function RequestStepItem({ step, request }: { step: Step; request: HttpRequest }) {
  return (
    <>
      <RequestItem step={step} request={request}>
        {step.verdict !== 'passed' && [<Outcome entry={step} />, ' · ']}
      </RequestItem>
      <Entries entries={step.entries} />
    </>
  );
}

/** A bounded view has only the number of the requests. */
function RequestGroupItem({ step: { title, entries } }: { step: Step }) {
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
      {failure !== undefined && <small>failure {failure + 1}</small>}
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
      <small>
        {joinWithDots(contentType, formatSize(size), file && `too large for the report, and beside it as ${file}`)}
      </small>
      {src && (
        <figure class="shot">
          <img alt={name} src={src} />
        </figure>
      )}
    </>
  );
}

function ComparisonItem({ comparison: { name, expected, actual, difference, diff } }: { comparison: Comparison }) {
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
                <div class="step-line">{label}:</div> <Item entry={part} />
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

function Item({ entry }: { entry: Exclude<Entry, Log> | Log[] }) {
  if (Array.isArray(entry)) return <TextBlock text={entry.map(logLine).join('\n')} />;
  if (entry.type === 'step') {
    const request = requestOf(entry);
    if (request) return <RequestStepItem step={entry} request={request} />;
    return isRequestGroup(entry) ? <RequestGroupItem step={entry} /> : <StepItem step={entry} />;
  }
  if (entry.type === 'check') return <CheckItem check={entry} />;
  if (entry.type === 'attachment') return <AttachmentItem attachment={entry} />;
  if (entry.type === 'comparison') return <ComparisonItem comparison={entry} />;
  if (entry.type === 'note') return <i class="quiet">{entry.message}</i>;
  return <Figure screenshot={entry} />;
}

/** Log lines that follow each other share one element, so that a long log stays light. */
function withLogsJoined(entries: Entry[]): (Exclude<Entry, Log> | Log[])[] {
  const joined: (Exclude<Entry, Log> | Log[])[] = [];
  for (const entry of entries) {
    const last = joined.at(-1);
    if (entry.type !== 'log') joined.push(entry);
    else if (Array.isArray(last)) last.push(entry);
    else joined.push([entry]);
  }
  return joined;
}

export function Entries({ entries }: { entries: Entry[] }) {
  if (entries.length === 0) return null;
  return (
    <ul class="entries">
      {withLogsJoined(entries).map((entry) => (
        <li>
          <Item entry={entry} />
        </li>
      ))}
    </ul>
  );
}
