import './failure-list.css';
import { useRef } from 'preact/hooks';
import type { Failure } from '../../src/model/detail';
import { explain, FAILURE_KINDS } from '../../src/model/presentation';
import { formatLocation } from '../../src/model/text';
import { go } from '../navigation/route';
import { BriefValues, FailureFacts } from '../parts/failure';
import { useFirst } from '../parts/more';
import { Coloured, dotted } from '../parts/text';
import type { Selection } from './selection';

export function FailureHead({ failure, number }: { failure: Failure; number: number }) {
  const { kind, steps, location } = failure;
  return (
    <>
      <span class="failure-number">{number}</span>{' '}
      <span class="grow">
        <b class="failure-headline">
          <Coloured text={explain(failure).headline} />
        </b>{' '}
        <small>{dotted(FAILURE_KINDS[kind], steps.join(' › '), location && formatLocation(location))}</small>
      </span>
    </>
  );
}

/** Every failure with its values. One is open, and stays so while the reader walks the steps below. */
export function FailureList({ failures, selection }: { failures: Failure[]; selection: Selection }) {
  const open = useRef(0);
  open.current = selection.failureIndex ?? open.current;
  const [shown, more] = useFirst(failures, Math.max(8, open.current + 1), 'failures');
  if (failures.length === 0) return null;
  return (
    <section class="stack" aria-label="Failures">
      <ol class="card failure-list">
        {shown.map((failure, index) => (
          <li class={selection.failures.includes(failure) ? 'chosen' : undefined}>
            <h2>
              <button
                type="button"
                class="failure-head"
                aria-expanded={index === open.current}
                onClick={() => go({ at: `f${index + 1}` }, 'replace')}
              >
                <FailureHead failure={failure} number={index + 1} />
              </button>
            </h2>
            {index === open.current ? (
              <FailureFacts failure={failure} />
            ) : (
              <BriefValues expected={failure.expected} actual={failure.actual} />
            )}
          </li>
        ))}
      </ol>
      {more}
    </section>
  );
}
