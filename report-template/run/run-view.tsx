import { useLayoutEffect } from 'preact/hooks';
import { saysNoTests } from '../../src/failure/recognise';
import type { Test } from '../../src/format/run';
import { headlineOf } from '../../src/read/failure';
import { formatCount, plural } from '../../src/text/numbers';
import { useRun } from '../data/run';
import { useKeys } from '../navigation/keys';
import { Link, navigate, type Route } from '../navigation/route';
import { Failures } from './failures';
import { History } from './history';
import { Measurements } from './measurements';
import { Slowest } from './slowest';
import { Summary } from './summary';
import { TestList } from './test-list';
import { Timeline } from './timeline';

/** The tabs, in order. Each view gets the tests that match the search. */
const VIEWS = { Tests, Timeline, Slowest, Measurements, History };
const VIEW_NAMES = Object.keys(VIEWS) as (keyof typeof VIEWS)[];

/** Where the reader was when they opened a test. */
const left = { list: '', scroll: 0, link: '' };

function testLinks(): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>('a[data-test]')];
}

function moveFocus(by: number): void {
  const links = testLinks();
  const at = links.indexOf(document.activeElement as HTMLElement);
  const next = at < 0 ? links.find((link) => link.getBoundingClientRect().top > 0) : links[at + by];
  next?.focus({ preventScroll: true });
  next?.scrollIntoView({ block: 'nearest' });
}

/** Returning to the same list scrolls to the test that the reader saw last. Another list starts at its top. */
function useRestoredScroll({ q, view, group }: Route, seen?: string): void {
  const list = JSON.stringify([q, view, group]);
  useLayoutEffect(() => {
    if (!left.list) return;
    const isSame = left.list === list;
    scrollTo(0, isSame ? left.scroll : 0);
    if (!isSame || document.activeElement instanceof HTMLInputElement) return;
    const linkOf = (name?: string) => testLinks().find(({ dataset }) => dataset.test === name);
    const later = left.link?.split(' ').at(-1) === seen ? undefined : (linkOf(`failure ${seen}`) ?? linkOf(seen));
    (later ?? linkOf(left.link))?.focus({ preventScroll: !later });
  }, []);
  useLayoutEffect(() => {
    const remember = ({ target }: MouseEvent) => {
      Object.assign(left, { list, scroll: scrollY, link: (target as Element).closest('a')?.dataset.test });
    };
    addEventListener('click', remember, true);
    return () => removeEventListener('click', remember, true);
  }, [list]);
}

function View({ name, tests, route }: { name: keyof typeof VIEWS; tests: Test[]; route: Route }) {
  // Playwright also reports it as an error when the filters match no test.
  const hasErrors = useRun().errors.some((error) => !saysNoTests(headlineOf(error)));
  if (tests.length === 0 && name !== 'History') {
    return route.q ? (
      <p class="card empty">
        No test matches <b>{route.q}</b>. Search looks in titles, files, tags, properties and failure messages.
      </p>
    ) : (
      <p class="card empty">
        {hasErrors
          ? 'No test ran, because of the error above.'
          : 'This run has no tests. Check the files and filters that Playwright was given.'}
      </p>
    );
  }
  const Chosen = VIEWS[name];
  return <Chosen tests={tests} route={route} />;
}

function Tests({ tests, route }: { tests: Test[]; route: Route }) {
  return (
    <>
      <Failures key={route.q} tests={tests} />
      <Failures key={`flaky ${route.q}`} tests={tests} flaky />
      <TestList tests={tests} grouping={route.group} />
    </>
  );
}

/** The run's page. `tests` are those that match the search, and `seen` is the id of the last one opened. */
export function RunView({ tests, route, seen }: { tests: Test[]; route: Route; seen?: string }) {
  const run = useRun();
  const name = VIEW_NAMES.find((each) => each.toLowerCase() === route.view) ?? 'Tests';
  const clear = () => navigate({ q: undefined });
  useRestoredScroll(route, seen);
  useKeys({ j: () => moveFocus(1), k: () => moveFocus(-1), Escape: clear });
  return (
    <div class="stack loose run">
      <Summary query={route.q} />
      <nav class="tabs" aria-label="Views of the run">
        {VIEW_NAMES.map((each, index) => (
          <Link to={{ view: index > 0 ? each.toLowerCase() : undefined }} aria-current={each === name}>
            {each}
          </Link>
        ))}
      </nav>
      {route.q && name !== 'History' && (
        <div class="line">
          <span role="status">
            {formatCount(tests.length)} of {plural(run.tests.length, 'test')} {tests.length === 1 ? 'matches' : 'match'}
          </span>
          <button type="button" class="button" onClick={clear}>
            Clear the search
          </button>
        </div>
      )}
      <View name={name} tests={tests} route={route} />
    </div>
  );
}
