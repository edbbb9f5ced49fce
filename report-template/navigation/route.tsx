// The route says what is on screen. It is kept in the address, or only in memory if an iframe may not change that.
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

const PARTS = ['test', 'attempt', 'at', 'view', 'group', 'q'] as const;

export type Route = Partial<Record<(typeof PARTS)[number], string>>;

/** The route change from a test's page to the run's page. */
export const TO_RUN: Route = { test: undefined, attempt: undefined, at: undefined };

let current = fromAddress();
let onChange = (_: Route) => {};

function fromAddress(): Route {
  const given = new URLSearchParams(location.hash.slice(1));
  return Object.fromEntries(PARTS.map((part) => [part, given.get(part) ?? undefined]));
}

function address(route: Route): string {
  const pairs = PARTS.flatMap((part) => (route[part] ? [[part, route[part]]] : []));
  return `#${new URLSearchParams(pairs)}`.replaceAll('%3A', ':').replaceAll('%40', '@');
}

export function currentRoute(): Route {
  return current;
}

export function toTest(id: string, attempt?: number): Route {
  return { ...TO_RUN, test: id, attempt: attempt === undefined ? undefined : String(attempt + 1) };
}

/** Changes the route. Use `replace` for small changes such as typing, so that Back skips them. */
export function navigate(change: Route, how: 'push' | 'replace' = 'push'): void {
  const before = address(current);
  current = { ...current, ...change };
  try {
    if (address(current) !== before) history[`${how}State`](null, '', location.href.split('#')[0] + address(current));
  } catch {}
  onChange(current);
}

export function useRoute(): Route {
  const [route, setRoute] = useState(current);
  useLayoutEffect(() => {
    onChange = setRoute;
    const follow = () => {
      current = fromAddress();
      setRoute(current);
    };
    addEventListener('popstate', follow);
    addEventListener('hashchange', follow);
  }, []);
  return route;
}

interface LinkProps {
  to: Route;
  children: ComponentChildren;
  [attribute: string]: unknown;
}

/** A link within the report. */
export function Link({ to, children, ...attributes }: LinkProps) {
  const follow = (event: MouseEvent) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    navigate(to);
  };
  return (
    <a href={address({ ...current, ...to })} onClick={follow} {...attributes}>
      {children}
    </a>
  );
}
