import type { ComponentChildren } from 'preact';
import { messageOf } from '../../src/wording/text';

/** What cannot be read is named, and the rest is still printed. An error boundary would recover too late. */
export function guarded(draw: () => ComponentChildren): ComponentChildren {
  try {
    return draw();
  } catch (error) {
    return <p class="notice">{messageOf(error)}</p>;
  }
}
