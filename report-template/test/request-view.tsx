// Beside the steps: one request with its response, or a WebSocket with its messages.
import './request-view.css';
import type { Failure, HttpRequest, SocketEvent } from '../../src/read/attempt';
import { failureRequestLabel } from '../../src/read/request';
import { formatDuration } from '../../src/text/numbers';
import { CopyButton } from '../parts/copy';
import { hasContent, RequestContent, RequestLine } from '../parts/request';
import { SocketLine, SocketMessages } from '../parts/socket';
import { joinWithDots } from '../parts/text';
import { curlCommand } from './curl';

/** `isChosen`: the reader picked its row. Otherwise it is shown for a failure, and leaves room for the code. */
export function RequestView({
  request,
  isChosen,
  failure,
}: {
  request: HttpRequest;
  isChosen: boolean;
  failure?: Failure;
}) {
  const { source, at, duration } = request;
  const title = !isChosen ? failureRequestLabel(failure) : source === 'api' ? 'API request' : 'Page request';
  return (
    <section class="card request-view" aria-label={title}>
      <div class="caption">
        <h2>{title}</h2>
        <small class="grow clipped">{joinWithDots(`+${formatDuration(at)}`, `took ${formatDuration(duration)}`)}</small>
        <CopyButton label="Copy as curl" icon="terminal" text={() => curlCommand(request)} />
      </div>
      <div class="padded stack">
        <RequestLine request={request} />
        <RequestContent request={request} showsHeaders={isChosen} />
        {!hasContent(request) && (
          <small>
            Its headers and bodies were not kept. To keep them always, set <code>network: 'all'</code>.
          </small>
        )}
      </div>
    </section>
  );
}

export function SocketView({ event }: { event: SocketEvent }) {
  const { socket } = event;
  return (
    <section class="card request-view" aria-label="WebSocket">
      <div class="caption">
        <h2>WebSocket</h2>
        <small class="grow clipped">+{formatDuration(event.at)}</small>
      </div>
      <div class="padded stack">
        <SocketLine event={{ ...event, address: socket.url }} />
        <SocketMessages socket={socket} />
        {socket.messages && !socket.messages[0]?.body && (
          <small>
            Its messages were not kept. To keep them always, set <code>network: 'all'</code>.
          </small>
        )}
      </div>
    </section>
  );
}
