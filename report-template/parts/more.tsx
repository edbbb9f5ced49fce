import type { ComponentChildren } from 'preact';
import { formatCount } from '../../src/text/numbers';
import { keep, useKept } from '../navigation/place';

const MORE_AT_ONCE = 50;

export function showAtLeast(name: string, count: number): void {
  keep<number>(`more ${name}`, (asked = 0) => Math.max(asked, count));
}

/** The first few of a list, and a button for more if there are any. `name` tells it from the view's other lists. */
export function useShowMore<T>(all: T[], first: number, what: string, name = what): [T[], ComponentChildren] {
  const [asked, setCount] = useKept(`more ${name}`, first);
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
