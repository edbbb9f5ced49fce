// Beside the steps: one request with its response.
import './request-view.css';
import type { HttpRequest } from '../../src/read/attempt';
import { formatDuration } from '../../src/text/numbers';
import { CopyButton } from '../parts/copy';
import { hasContent, RequestContent, RequestLine } from '../parts/request';
import { joinWithDots } from '../parts/text';
import { curlCommand } from './curl';

/** `isChosen`: the reader picked its row. Otherwise it is shown for a failure, and leaves room for the code. */
export function RequestView({ request, isChosen }: { request: HttpRequest; isChosen: boolean }) {
  const { source, at, duration } = request;
  const title = !isChosen ? 'Last request' : source === 'api' ? 'API request' : 'Page request';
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
