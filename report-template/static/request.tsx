// Requests in the document.
import type { ComponentChildren } from 'preact';
import { isFailedRequest } from '../../src/format/request';
import type { Failure, Request, SocketEvent } from '../../src/read/attempt';
import { failureRequestLabel } from '../../src/read/request';
import { formatDuration } from '../../src/text/numbers';
import { hasContent, RequestContent, RequestLine } from '../parts/request';
import { SocketLine, SocketMessages } from '../parts/socket';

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

export function SocketItem({ event }: { event: SocketEvent }) {
  const line = <SocketLine event={event} />;
  if (!event.isLast || !event.socket.messages?.[0]?.body) return <div>{line}</div>;
  return (
    <details class="request-item" open={event.isFailed}>
      <summary class="step-line">{line}</summary>
      <SocketMessages socket={event.socket} />
    </details>
  );
}

/** What stands in a failure of an API test, where a browser test has its picture. */
export function LastRequest({ request, failure }: { request: Request; failure: Failure }) {
  return (
    <div class="last-request">
      <p class="step-line">
        <b>{`${failureRequestLabel(failure)}:`}</b> <RequestLine request={request} />{' '}
        <small>{formatDuration(request.duration)}</small>
      </p>
      <RequestContent request={request} showsHeaders />
    </div>
  );
}
