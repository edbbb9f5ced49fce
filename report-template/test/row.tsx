// What one line of the step tree says.
import './row.css';
import type { ComponentChildren } from 'preact';
import type { Check, Entry, Log, Request, Step } from '../../src/read/attempt';
import { verdictRemark } from '../../src/read/entry';
import { visit } from '../../src/read/visit';
import { formatDuration, formatSize, plural } from '../../src/text/numbers';
import { firstLine } from '../../src/text/text';
import { BriefFailure, BriefValues } from '../parts/failure';
import { Icon, type IconName } from '../parts/icon';
import { RequestLine } from '../parts/request';
import { SocketLine } from '../parts/socket';
import { AnsiText } from '../parts/text';
import { VerdictMark } from '../parts/verdict';

/** The rest is in the panel beside the tree. */
const LONGEST_LOG = 1_000;

function Mark({ entry }: { entry: Step | Check }) {
  // A call that passed may have had any status, so a request gets no tick.
  if (entry.type === 'step' && entry.request && entry.verdict === 'passed') return <Icon name="exchange" />;
  // An action proves nothing, so the green marks are left to steps, assertions and checks.
  if (entry.type === 'step' && entry.kind === 'call' && entry.verdict === 'passed') {
    return (
      <span class="verdict quiet" role="img" aria-label="Passed">
        <Icon name={entry.action ? 'pointer' : 'terminal'} />
      </span>
    );
  }
  const isExcused = entry.type === 'step' ? entry.tolerated : ['known', 'tolerated'].includes(entry.verdict);
  if (!isExcused) return <VerdictMark verdict={entry.verdict} />;
  return (
    <span class="verdict warn">
      <Icon name="dash" disc />
    </span>
  );
}

function Remark({ entry }: { entry: Step | Check }) {
  const remark = verdictRemark(entry);
  return remark ? <span class="pill warn">{remark}</span> : null;
}

const requestLine = (request: Request) => <RequestLine request={request} address={request.address} />;

function StepTitle({ step: { kind, isMethod, number, sentence, subject } }: { step: Step }) {
  return (
    <>
      {number && <span class="quiet">{number} </span>}
      <span class={kind === 'step' || isMethod ? 'step-title' : undefined}>{sentence}</span>{' '}
      {subject && <code class="quiet">{subject}</code>}
    </>
  );
}

function StepRow({ step, hidden }: { step: Step; hidden: number }) {
  const { message, request, failures } = step;
  return (
    <>
      <Mark entry={step} />
      <span class="grow">
        {request ? requestLine(request) : <StepTitle step={step} />} <Remark entry={step} />
        {step.annotations?.map(({ name, value }) => (
          <small class="row-note">{value ? `${name}: ${value}` : name}</small>
        ))}
        {hidden > 0 && <span class="pill">{plural(hidden, 'attachment')}</span>}
        {message && <small class="row-note">{firstLine(message)}</small>}
        {failures.map(({ number, headline }) => (
          <small class="row-note row-failure">{`Failure ${number}: ${headline}`}</small>
        ))}
      </span>
      <small class="figure">{formatDuration((request ?? step).duration)}</small>
    </>
  );
}

function CheckRow({ check }: { check: Check }) {
  return (
    <>
      <Mark entry={check} />
      <span class="grow line check">
        <span>{check.title}</span> <Remark entry={check} />
        {check.verdict === 'passed' ? (
          <BriefValues expected={check.expected} actual={check.actual} />
        ) : (
          <BriefFailure failure={{ ...check, message: '' }} />
        )}
      </span>
      {check.failure && <small class="figure row-failure">Failure {check.failure.number}</small>}
    </>
  );
}

function LogRow({ log: { level, source, message, data, at } }: { log: Log }) {
  const short = (text: string) => (text.length > LONGEST_LOG ? `${text.slice(0, LONGEST_LOG)}…` : text.trimEnd());
  return (
    <>
      <code class={`log-level level-${level}`}>{level}</code>
      <code class={source === 'browser' ? 'grow clamped log-text brisk' : 'grow clamped log-text'}>
        {source && <span class="quiet">{source} </span>}
        <span>
          <AnsiText text={short(message)} />
        </span>
        {data && <span class="quiet"> {short(data)}</span>}
      </code>
      <small class="figure">+{formatDuration(at)}</small>
    </>
  );
}

function plainRow(icon: IconName, content: ComponentChildren, more: { remark?: string; duration?: number } = {}) {
  return (
    <>
      <Icon name={icon} />
      <span class="grow">
        {content} {more.remark && <small>{more.remark}</small>}
      </span>
      {more.duration !== undefined && <small class="figure">{formatDuration(more.duration)}</small>}
    </>
  );
}

/** `hidden`: how many attachments it hides, if it is folded. */
export function EntryRow({ entry, hidden }: { entry: Entry; hidden: number }) {
  return visit(entry, {
    step: (step) => <StepRow step={step} hidden={hidden} />,
    check: (check) => <CheckRow check={check} />,
    log: (log) => <LogRow log={log} />,
    screenshot: ({ title }) => plainRow('picture', <span>{title}</span>),
    attachment: ({ name, contentType, size }) =>
      plainRow(/^image\//i.test(contentType) ? 'picture' : 'file', <span>{name}</span>, { remark: formatSize(size) }),
    comparison: ({ name }) => plainRow('picture', <span>{name}</span>, { remark: 'Comparison' }),
    note: ({ message }) => plainRow('info', <span class="quiet">{message}</span>),
    request: (request) => plainRow('exchange', requestLine(request), request),
    requests: (requests) => plainRow('exchange', <span class="quiet">{requests.title}</span>, requests),
    socket: (event) => plainRow('exchange', <SocketLine event={event} />),
  });
}
