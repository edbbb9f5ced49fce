// What every output says about a WebSocket, and its rows among the steps.
import { isFailedSocket } from '../format/request';
import { formatCount, formatDuration, formatSize, plural } from '../text/numbers';
import { oneLine } from '../text/text';
import type { Socket, SocketEvent } from './attempt';

/** The codes whose meaning a browser or a server seldom gives as a reason. */
const MEANINGS: Record<number, string> = {
  1006: 'the connection was lost',
  1008: 'against a policy',
  1009: 'a message was too large',
  1011: 'an error in the server',
  1012: 'the server restarts',
};

function closing({ closeCode, closeReason }: Socket): string {
  if (closeCode === undefined) return 'Closed';
  const why = closeReason ? `"${closeReason}"` : MEANINGS[closeCode];
  return `Closed with ${closeCode}${why ? `, ${why}` : ''}`;
}

/** A row for the opening, the error and the closing. `host` is left out of the address. */
export function socketEvents(socket: Socket, host: string): SocketEvent[] {
  const { at, url, error, errorAt = at, closedAt, closeCode = 1006, messages } = socket;
  const own = host.replace(/^http/, 'ws');
  const address = own && url.startsWith(`${own}/`) ? url.slice(own.length) : url;
  const event = (at: number, result: string, isFailed: boolean) => ({ at, result, isFailed });
  const events = [event(at, error && !messages ? 'Connecting' : 'Opened', false)];
  if (error) events.push(event(errorAt, error, true));
  // A browser closes a socket after its error. That says nothing more.
  if (closedAt !== undefined && !(error && closeCode === 1006))
    events.push(event(closedAt, closing(socket), isFailedSocket(socket)));
  return events.map((each, index) => ({
    type: 'socket',
    socket,
    address,
    ...each,
    isLast: index === events.length - 1,
  }));
}

export function socketLine({ socket, result }: SocketEvent): string {
  return `WebSocket ${socket.url} → ${result}${socket.mocked ? ' (mocked)' : ''}`;
}

export function messageCounts({ sentCount = 0, receivedCount = 0, messages = [] }: Socket): string {
  const counts = `${plural(sentCount, 'message')} sent, ${formatCount(receivedCount)} received.`;
  const isPart = messages[0]?.body && messages.length < sentCount + receivedCount;
  return isPart ? `${counts} Only ${messages.length} are listed.` : counts;
}

/** One line for each message that is kept: `>` was sent by the page, and `<` came to it. */
export function messageLines({ messages = [] }: Socket): string[] {
  return messages.flatMap(({ at, sent, body }) => {
    if (!body) return [];
    const text = body.text === undefined ? `[binary, ${formatSize(body.size ?? 0)}]` : oneLine(body.text);
    return `${sent ? '>' : '<'} +${formatDuration(at)} ${text}`;
  });
}
