import { useLayoutEffect, useRef } from 'preact/hooks';

/** Single-key shortcuts. They are off in a text field and while a dialog is open. Return `false` to ignore a key. */
export function useKeys(actions: Record<string, (event: KeyboardEvent) => unknown>): void {
  const latest = useRef(actions);
  latest.current = actions;
  useLayoutEffect(() => {
    const listen = (event: KeyboardEvent) => {
      const isTyping = (event.target as Element).matches?.('input:not([type=checkbox]), select, textarea, video');
      const isTaken = event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented;
      if (isTyping || isTaken || document.querySelector('dialog[open]')) return;
      const action = latest.current[event.key];
      if (action && action(event) !== false) event.preventDefault();
    };
    addEventListener('keydown', listen);
    return () => removeEventListener('keydown', listen);
  }, []);
}
