import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount } from '../../src/text/numbers';

const MORE_AT_ONCE = 50;

/** The first few of a list, and a button for more if there are any. */
export function useShowMore<T>(all: T[], first: number, what: string): [T[], ComponentChildren] {
  const [asked, setCount] = useState(first);
  const count = Math.max(asked, first);
  const left = all.length - count;
  if (left <= 1) return [all, null];
  const more = (
    <button type="button" class="button more" onClick={() => setCount(count + MORE_AT_ONCE)}>
      Show {left > MORE_AT_ONCE ? `${MORE_AT_ONCE} of ${formatCount(left)}` : left} more {what}
    </button>
  );
  return [all.slice(0, count), more];
}
