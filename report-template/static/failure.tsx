import type { Failure, Source } from '../../src/format/detail';
import { FAILURE_KINDS, headlineOf } from '../../src/read/failure';
import { requestOf } from '../../src/read/request-rows';
import { FailureDetails, FailureLocation } from '../parts/failure';
import { joinWithDots } from '../parts/text';
import { Figure } from './figure';
import { LastRequest } from './request';

function ownLineOnly(source: Source): Source {
  const at = source.line - source.firstLine;
  return { ...source, firstLine: source.line, lines: source.lines.slice(at, at + 1) };
}

/** Each failure: what it says, its values, its place in the code and the page at that moment. */
export function Failures({ failures, heading: Heading }: { failures: Failure[]; heading: 'h3' | 'h4' }) {
  const firstWithPicture = new Map<string | undefined, number>();
  return failures.map((failure, index) => {
    const { kind, steps, screenshot } = failure;
    const first = firstWithPicture.get(screenshot?.picture.frame) ?? index;
    firstWithPicture.set(screenshot?.picture.frame, first);
    const request = requestOf(failure);
    const firstWithRequest = failures.findIndex(
      (other) => requestOf(other)?.at === request?.at && requestOf(other)?.url === request?.url,
    );
    return (
      <div class="failure">
        <Heading>
          {index + 1}. {headlineOf(failure)}
        </Heading>
        <small>{joinWithDots(FAILURE_KINDS[kind], steps.length > 0 && `in ${steps.join(' › ')}`)}</small>
        <FailureDetails failure={failure} unfolded />
        <FailureLocation failure={{ ...failure, sources: failure.sources.map(ownLineOnly) }} />
        {screenshot && first === index && <Figure screenshot={screenshot} />}
        {screenshot && first < index && <p class="quiet">The page looked as in failure {first + 1}.</p>}
        {request && firstWithRequest === index && <LastRequest request={request} />}
        {request && firstWithRequest < index && (
          <p class="quiet">The last request was as in failure {firstWithRequest + 1}.</p>
        )}
      </div>
    );
  });
}
