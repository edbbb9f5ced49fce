import { saysNoTests } from '../../src/failure/recognise';
import type { Test } from '../../src/format/run';
import { headlineOf } from '../../src/read/failure';
import { formatCount, plural } from '../../src/text/numbers';
import { useRun } from '../data/run';
import { useKeys } from '../navigation/keys';
import { type Return, testLinks, usePlace } from '../navigation/place';
import { Link, navigate, type Route } from '../navigation/route';
import { Failures } from './failures';
import { History } from './history';
import { Measurements } from './measurements';
import { Review, snapshotsToReview } from './review';
import { Slowest } from './slowest';
import { Summary } from './summary';
import { TestList } from './test-list';
import { Timeline } from './timeline';

/** The tabs, in order. Each view gets the tests that match the search. */
const VIEWS = { Tests, Review, Timeline, Slowest, Measurements, History };
const VIEW_NAMES = Object.keys(VIEWS) as (keyof typeof VIEWS)[];

interface ViewProps {
  tests: Test[];
  route: Route;
  back: Return;
}

function moveFocus(by: number): void {
  const links = testLinks();
  const at = links.indexOf(document.activeElement as HTMLElement);
  const next = at < 0 ? links.find((link) => link.getBoundingClientRect().top > 0) : links[at + by];
  next?.focus({ preventScroll: true });
  next?.scrollIntoView({ block: 'nearest' });
}

function View({ name, tests, route, back }: ViewProps & { name: keyof typeof VIEWS }) {
  // Playwright also reports it as an error when the filters match no test.
  const hasErrors = useRun().errors.some((error) => !saysNoTests(headlineOf(error)));
  if (tests.length === 0 && (route.q || name !== 'History')) {
    return route.q ? (
      <p class="card empty">
        No test matches <b>{route.q}</b>. Search looks in titles, files, tags, properties, failures and their causes.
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
  return <Chosen tests={tests} route={route} back={back} />;
}

function Tests({ tests, route, back }: ViewProps) {
  const isAmongFailures = !back.link || back.link.startsWith('failure ');
  return (
    <>
      <Failures tests={tests} wanted={isAmongFailures ? back.moved : undefined} />
      <TestList tests={tests} grouping={route.group} back={back} />
    </>
  );
}

/** The run's page. `tests` are those that match the search, and `seen` is the id of the last one opened. */
export function RunView({ tests, route, seen }: { tests: Test[]; route: Route; seen?: string }) {
  const run = useRun();
  const names = VIEW_NAMES.filter((each) => each !== 'Review' || snapshotsToReview(run.tests, run).length > 0);
  const name = names.find((each) => each.toLowerCase() === route.view) ?? 'Tests';
  const clear = () => navigate({ q: undefined });
  const back = usePlace(JSON.stringify([route.q || undefined, route.view, route.group]), seen);
  useKeys({ j: () => moveFocus(1), k: () => moveFocus(-1), Escape: clear });
  return (
    <div class="stack run">
      <Summary query={route.q} />
      <nav class="tabs" aria-label="Views of the run">
        {names.map((each, index) => (
          <Link to={{ view: index > 0 ? each.toLowerCase() : undefined }} aria-current={each === name}>
            {each}
          </Link>
        ))}
      </nav>
      {route.q && (
        <div class="line">
          <span role="status">
            {formatCount(tests.length)} of {plural(run.tests.length, 'test')} {tests.length === 1 ? 'matches' : 'match'}
          </span>
          <button type="button" class="button" onClick={clear}>
            Clear the search
          </button>
        </div>
      )}
      <View name={name} tests={tests} route={route} back={back} />
    </div>
  );
}
