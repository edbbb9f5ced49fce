// What one line of the step tree says, on screen and on paper.
import './row.css';
import type { Check, Entry, Failure, Log, Step } from '../../src/format/detail';
import { verdictRemark } from '../../src/read/entry';
import { headlineOf } from '../../src/read/failure';
import { isRequestGroup, requestOf } from '../../src/read/request-rows';
import { stepWording } from '../../src/text/action';
import { formatDuration, formatSize, plural } from '../../src/text/numbers';
import { firstLine } from '../../src/text/text';
import { BriefFailure, BriefValues } from '../parts/failure';
import { Icon } from '../parts/icon';
import { RequestLine } from '../parts/request';
import { AnsiText } from '../parts/text';
import { VerdictMark } from '../parts/verdict';

/** The rest is in the panel beside the tree. */
const LONGEST_LOG = 1_000;

interface Around {
  failures: Failure[];
  /** How many attachments it hides, if it is folded. */
  hidden?: number;
}

function Mark({ entry }: { entry: Step | Check }) {
  // A call that passed may have had any status, so a request gets no tick.
  if (entry.verdict === 'passed' && (requestOf(entry) || isRequestGroup(entry))) return <Icon name="exchange" />;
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

function StepTitle({ step }: { step: Step }) {
  const request = requestOf(step);
  if (request) return <RequestLine request={request} address={step.subtitle} />;
  const { title, subtitle } = stepWording(step);
  return (
    <>
      {step.number && <span class="quiet">{step.number} </span>}
      <span class={step.kind === 'step' ? 'step-title' : isRequestGroup(step) ? 'quiet' : undefined}>{title}</span>{' '}
      {subtitle && <code class="quiet">{subtitle}</code>}
    </>
  );
}

function StepRow({ step, failures, hidden }: { step: Step } & Around) {
  const { message, duration } = step;
  return (
    <>
      <Mark entry={step} />
      <span class="grow">
        <StepTitle step={step} /> <Remark entry={step} />
        {!!hidden && <span class="pill">{plural(hidden, 'attachment')}</span>}
        {message && <small class="row-note">{firstLine(message)}</small>}
        {step.failures?.map((index) => (
          <small class="row-note row-failure">{`Failure ${index + 1}: ${headlineOf(failures[index] ?? { message: '' })}`}</small>
        ))}
      </span>
      <small class="figure">{formatDuration(duration)}</small>
    </>
  );
}

function CheckRow({ check }: { check: Check }) {
  return (
    <>
      <Mark entry={check} />
      <span class="grow check">
        <span>{check.title}</span> <Remark entry={check} />
        {check.verdict === 'passed' ? (
          <BriefValues expected={check.expected} actual={check.actual} />
        ) : (
          <BriefFailure failure={{ ...check, message: '' }} />
        )}
      </span>
      {check.failure !== undefined && <small class="figure row-failure">Failure {check.failure + 1}</small>}
    </>
  );
}

function LogRow({ log: { level, source, message, data, at } }: { log: Log }) {
  const short = (text: string) => (text.length > LONGEST_LOG ? `${text.slice(0, LONGEST_LOG)}…` : text.trimEnd());
  return (
    <>
      <code class={`log-level level-${level}`}>{level}</code>
      <code class={source === 'browser' ? 'grow log-text brisk' : 'grow log-text'}>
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

export function EntryRow({ entry, ...around }: { entry: Entry } & Around) {
  if (entry.type === 'step') return <StepRow step={entry} {...around} />;
  if (entry.type === 'check') return <CheckRow check={entry} />;
  if (entry.type === 'log') return <LogRow log={entry} />;
  if (entry.type === 'note') {
    return (
      <>
        <Icon name="info" />
        <span class="grow quiet">{entry.message}</span>
      </>
    );
  }
  return (
    <>
      <Icon name={entry.type === 'attachment' && !/^image\//i.test(entry.contentType) ? 'file' : 'picture'} />
      <span class="grow">
        <span>{entry.type === 'screenshot' ? entry.title : entry.name}</span>{' '}
        {entry.type === 'comparison' && <small>Comparison</small>}
        {entry.type === 'attachment' && <small>{formatSize(entry.size)}</small>}
      </span>
    </>
  );
}
