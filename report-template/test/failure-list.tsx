import './failure-list.css';
import { useRef } from 'preact/hooks';
import type { Failure } from '../../src/read/attempt';
import { FAILURE_KINDS } from '../../src/read/failure';
import { formatLocation } from '../../src/text/numbers';
import { navigate } from '../navigation/route';
import { BriefFailure, FailureDetails } from '../parts/failure';
import { useShowMore } from '../parts/more';
import { joinWithDots } from '../parts/text';
import type { Selection } from './selection';

/** A longer list starts with its first few, so that the steps stay on the first screen. */
const MANY = 9;
const FIRST_OF_MANY = 5;
/** The tree has a step's whole title. */
const LONG_TITLE = /^(.{80}).{2,}/su;

function FailureHead({ failure }: { failure: Failure }) {
  const { kind, number, headline, location } = failure;
  const steps = failure.steps.map((title) => title.replace(LONG_TITLE, '$1…'));
  return (
    <>
      <span class="failure-number">{number}</span>{' '}
      <span class="grow">
        <b class="failure-headline">{headline}</b>{' '}
        <small>{joinWithDots(FAILURE_KINDS[kind], steps.join(' › '), location && formatLocation(location))}</small>
      </span>
    </>
  );
}

/** Every failure with its values. One is open, and stays so while the reader walks the steps below. */
export function FailureList({ failures, selection }: { failures: Failure[]; selection: Selection }) {
  const open = useRef(0);
  open.current = selection.failureIndex ?? open.current;
  const [shown, more] = useShowMore(
    failures,
    Math.max(failures.length > MANY ? FIRST_OF_MANY : MANY, open.current + 1),
    'failures',
  );
  if (failures.length === 0) return null;
  return (
    <section class="stack" aria-label="Failures">
      <ol class="card ruled failure-list">
        {shown.map((failure, index) => (
          <li class={selection.failures.includes(failure) ? 'chosen' : undefined}>
            <h2>
              <button
                type="button"
                class="failure-head"
                aria-expanded={index === open.current}
                onClick={() => navigate({ at: `f${index + 1}` }, 'replace')}
              >
                <FailureHead failure={failure} />
              </button>
            </h2>
            {index === open.current ? <FailureDetails failure={failure} /> : <BriefFailure failure={failure} />}
          </li>
        ))}
      </ol>
      {more}
    </section>
  );
}
