// Requests in the document.
import type { ComponentChildren } from 'preact';
import { isFailedRequest } from '../../src/format/request';
import type { Request } from '../../src/read/attempt';
import { formatDuration } from '../../src/text/numbers';
import { hasContent, RequestContent, RequestLine } from '../parts/request';

/** A request's row. `children` say that its call failed. */
export function RequestItem({ request, children }: { request: Request; children?: ComponentChildren }) {
  const line = (
    <>
      {children}
      <RequestLine request={request} address={request.address} /> <small>{formatDuration(request.duration)}</small>
    </>
  );
  if (!hasContent(request)) return <div>{line}</div>;
  return (
    <details class="request-item" open={isFailedRequest(request)}>
      <summary class="step-line">{line}</summary>
      <RequestContent request={request} showsHeaders={false} />
    </details>
  );
}

/** What stands in a failure of an API test, where a browser test has its picture. */
export function LastRequest({ request }: { request: Request }) {
  return (
    <div class="last-request">
      <p class="step-line">
        <b>Last request:</b> <RequestLine request={request} /> <small>{formatDuration(request.duration)}</small>
      </p>
      <RequestContent request={request} showsHeaders />
    </div>
  );
}
