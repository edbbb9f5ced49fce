// WebSockets that failed, and did not fail so in the pass.
import type { Alignment } from './alignment';
import type { FoundDifference } from './found';
import { nodeAt, stepNameOf } from './timeline';
import { socketTroubles } from './troubles';

export function socketDifferences({ failed, passed }: Alignment): FoundDifference[] {
  const known = new Set(socketTroubles(passed).map(({ key }) => key));
  return socketTroubles(failed)
    .filter(({ key, at }) => at <= failed.failure.time && !known.has(key) && known.add(key))
    .map(({ at, summary }) => ({ kind: 'request', at, step: stepNameOf(nodeAt(failed, at)), summary }));
}
