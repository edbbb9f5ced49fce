import './app.css';
import { useErrorBoundary, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { Run } from '../src/format/run';
import { messageOf } from '../src/text/text';
import { useLoaded } from './data/loading';
import { describeFileDamage } from './data/pieces';
import { RunContext, useRun } from './data/run';
import { Link, type Route, TO_RUN, useRoute } from './navigation/route';
import { search } from './navigation/search';
import { TopBar } from './navigation/top-bar';
import { readingOrder } from './run/groups';
import { RunView } from './run/run-view';
import { PrintDocument } from './static/print';
import { TestView } from './test/test-view';

function ErrorPage({ message }: { message: string }) {
  return (
    <div class="empty stack">
      <h1>{message}</h1>
      <Link to={TO_RUN}>See all tests</Link>
    </div>
  );
}

function Page({ route }: { route: Route }) {
  const run = useRun();
  const tests = useMemo(() => search(run, route.q), [run, route.q]);
  const test = route.test ? run.tests.find(({ id }) => id === route.test) : undefined;
  const printed = useMemo(() => (test ? [test] : tests), [test, tests]);
  const seen = useRef<string>(undefined);
  seen.current = test?.id ?? seen.current;
  const isOnTest = !!test;
  const order = useMemo(
    () => (isOnTest ? readingOrder(tests, route.group, run) : []),
    [isOnTest, tests, route.group, run],
  );
  useLayoutEffect(() => {
    document.title = test ? `${test.title} · ${run.title}` : run.title;
  }, [test, run]);
  return (
    <>
      <div class="on-screen">
        {test && <TestView key={test.id} test={test} order={order} route={route} />}
        {!test && route.test && <ErrorPage message="This report has no such test" />}
        {!route.test && <RunView tests={tests} route={route} seen={seen.current} />}
      </div>
      <PrintDocument tests={printed} query={test ? undefined : route.q} />
    </>
  );
}

/** If one view throws, the others still work. */
function GuardedPage({ route }: { route: Route }) {
  const [error, reset] = useErrorBoundary();
  useLayoutEffect(() => void (error && reset()), [route]);
  return error ? <ErrorPage message={`This view cannot be shown: ${messageOf(error)}`} /> : <Page route={route} />;
}

export function App({ run }: { run: Run }) {
  const route = useRoute();
  const { value: damage } = useLoaded('file', describeFileDamage);
  return (
    <RunContext.Provider value={run}>
      <TopBar route={route} />
      <main>
        {damage && (
          <p class="notice trouble" role="alert">
            {damage} Get a new copy.
          </p>
        )}
        <GuardedPage route={route} />
      </main>
    </RunContext.Provider>
  );
}
