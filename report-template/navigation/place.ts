// The reader's place in each list: what they unfolded, and which link was where on the screen. It outlasts a visit to a
// test, and a reload. A scroll position alone would not do, because rows that are not drawn have only a guessed height.
import { useLayoutEffect, useMemo, useReducer } from 'preact/hooks';
import { ifPossible } from '../../src/format/if-possible';
import { currentRoute } from './route';

interface Place {
  scroll: number;
  /** The `data-test` of a link on the screen, and its distance from the top. */
  link?: string;
  top?: number;
  hasFocus?: boolean;
}

/** Where a list opens. `moved` is the id of the test that the reader saw last, if they did not open it from the list. */
export type Return = Partial<Place> & { moved?: string };

const STORAGE_KEY = `dossier-place ${location.pathname}`;
/** The rows near the screen are drawn within these frames, and push the link about. */
const SETTLING_FRAMES = 10;

const [arrival] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
const stored = arrival?.type !== 'navigate' && ifPossible(() => JSON.parse(sessionStorage[STORAGE_KEY]));
const memory: { kept: Record<string, unknown>; places: Record<string, Place>; lastList?: string } = stored || {
  kept: {},
  places: {},
};
/** The last move was Back or Forward. */
let isRetracing = false;

ifPossible(() => Object.assign(history, { scrollRestoration: 'manual' }));
addEventListener('popstate', () => (isRetracing = true));
for (const type of ['click', 'keydown', 'input']) addEventListener(type, () => (isRetracing = false), true);
addEventListener('pagehide', () => ifPossible(() => sessionStorage.setItem(STORAGE_KEY, JSON.stringify(memory))));

function keyOf(name: string): string {
  const { test, attempt, view, q } = currentRoute();
  return JSON.stringify([name, test, attempt, view, q || undefined]);
}

/** Changes what `useKept` gives for this name. */
export function keep<T>(name: string, change: (value?: T) => T): void {
  memory.kept[keyOf(name)] = change(memory.kept[keyOf(name)] as T);
}

/** State that is still there when the reader returns to this view and search. */
export function useKept<T>(name: string, initial: T): [T, (value: T) => void] {
  const [, redraw] = useReducer((turn: number, _: unknown) => turn + 1, 0);
  return [(memory.kept[keyOf(name)] as T) ?? initial, (value) => redraw(keep(name, () => value))];
}

export function testLinks(): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>('a[data-test]')];
}

const topOf = (element: Element) => element.getBoundingClientRect().top;

function placeNow({ type, target }: Event): Place {
  // Safari does not focus a link that is clicked.
  const chosen = type === 'click' ? (target as Element).closest('a') : document.activeElement;
  const shown = testLinks().filter((link) => link === chosen || (scrollY > 0 && topOf(link) > 0));
  const [first, focused] = [shown[0], shown.find((link) => link === chosen && topOf(link) > -link.offsetHeight)];
  const link = [focused, first].find((each) => each && topOf(each) < innerHeight);
  return { scroll: scrollY, link: link?.dataset.test, top: link && topOf(link), hasFocus: link === chosen };
}

function goTo({ scroll = 0, link, top = 0, hasFocus, moved }: Return): void {
  const links = testLinks();
  const left = links.find(({ dataset }) => dataset.test === link);
  const ofMoved = links.filter(({ dataset }) => dataset.test?.endsWith(` ${moved}`));
  const target = ofMoved.find((each) => each.closest('section') === left?.closest('section')) ?? ofMoved[0] ?? left;
  scrollTo(0, scroll);
  if (!target) return;
  const align = () =>
    target === left ? scrollBy(0, topOf(target) - top) : target.scrollIntoView({ block: 'nearest' });
  align();
  if (hasFocus || target !== left) target.focus({ preventScroll: true });
  const observer = new ResizeObserver(align);
  const wait = (frames: number) => (frames > 0 ? requestAnimationFrame(() => wait(frames - 1)) : observer.disconnect());
  observer.observe(document.body);
  wait(SETTLING_FRAMES);
}

/**
 * Returning to a list leads to the place where the reader left it, or to the test `seen`, which they saw last.
 * Another list starts at its top. The caller must draw the link that the result names.
 */
export function usePlace(list: string, seen?: string): Return {
  const isShown = useMemo(() => ({ already: false }), []);
  const back = useMemo((): Return | undefined => {
    const place = memory.places[list];
    if (isShown.already) return isRetracing ? place : undefined;
    const isSame = (memory.lastList ?? list) === list && !(document.activeElement instanceof HTMLInputElement);
    if (!isSame) return (isRetracing && place) || {};
    return { ...place, moved: place?.link?.endsWith(` ${seen}`) ? undefined : seen };
  }, [list]);
  useLayoutEffect(() => {
    isShown.already = true;
    memory.lastList = list;
    if (back) goTo(back);
    const remember = (event: Event) => (memory.places[list] = placeNow(event));
    const leaving = ['click', 'input', 'popstate', 'beforeunload', 'visibilitychange'];
    for (const type of leaving) addEventListener(type, remember, true);
    return () => {
      for (const type of leaving) removeEventListener(type, remember, true);
    };
  }, [list]);
  return back ?? {};
}
