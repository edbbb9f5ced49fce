import type { Failure } from '../../src/read/attempt';
import { FAILURE_KINDS, ownLineOnly } from '../../src/read/failure';
import { FailureDetails, FailureLocation } from '../parts/failure';
import { joinWithDots } from '../parts/text';
import { Figure } from './figure';
import { LastRequest } from './request';

/** Each failure: what it says, its values, its location in the code and the page at that moment. */
export function Failures({ failures, heading: Heading }: { failures: Failure[]; heading: 'h3' | 'h4' }) {
  const firstWithPicture = new Map<string | undefined, number>();
  return failures.map((failure, index) => {
    const { kind, number, headline, steps, screenshot, request, explanation } = failure;
    const isMarked = explanation?.marks?.some(({ outline }) => outline);
    const first = isMarked ? index : (firstWithPicture.get(screenshot?.picture.frame) ?? index);
    firstWithPicture.set(screenshot?.picture.frame, first);
    const firstWithRequest = failures.findIndex(
      (other) => other.request?.at === request?.at && other.request?.url === request?.url,
    );
    return (
      <div class="failure">
        <Heading>
          {number}. {headline}
        </Heading>
        <small>{joinWithDots(FAILURE_KINDS[kind], steps.length > 0 && `in ${steps.join(' › ')}`)}</small>
        <FailureDetails failure={failure} unfolded />
        <FailureLocation failure={{ ...failure, sources: failure.sources.map(ownLineOnly) }} />
        {screenshot && first === index && <Figure screenshot={screenshot} explanation={explanation} />}
        {screenshot && first < index && <p class="quiet">The page looked as in failure {first + 1}.</p>}
        {request && firstWithRequest === index && <LastRequest request={request} failure={failure} />}
        {request && firstWithRequest < index && (
          <p class="quiet">The request was as in failure {firstWithRequest + 1}.</p>
        )}
      </div>
    );
  });
}
