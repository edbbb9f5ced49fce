// The parts of a WebSocket, for the viewer and for the document.
import type { Socket, SocketEvent } from '../../src/read/attempt';
import { messageCounts, messageLines } from '../../src/read/socket';
import { clipped } from '../../src/text/text';
import { TextBlock } from './failure';
import { ExchangeLine, LONGEST_ADDRESS_IN_ROW } from './request';

export function SocketLine({ event: { socket, address, result, isFailed } }: { event: SocketEvent }) {
  return (
    <ExchangeLine
      method="WebSocket"
      address={clipped(address, LONGEST_ADDRESS_IN_ROW)}
      result={result}
      tone={isFailed ? 'fail' : ''}
      mocked={socket.mocked}
    />
  );
}

export function SocketMessages({ socket }: { socket: Socket }) {
  const lines = messageLines(socket);
  return (
    <div class="stack request-content">
      <small>{messageCounts(socket)}</small>
      {lines.length > 0 && <TextBlock text={lines.join('\n')} />}
    </div>
  );
}
