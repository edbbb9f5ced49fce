// Runs that a person starts while working on the tests.
import { once } from 'node:events';
import { expect, test } from './services';

const HISTORY = 'dossier-report/history.jsonl';

/** Asks Playwright's test server for a run, as UI mode and editors do. */
async function runThroughServer({ seen }) {
  await expect.poll(() => seen.output, { timeout: 60_000 }).toMatch(/Listening on \S+\n/);
  // Node 20 has no WebSocket of its own.
  const socket = new (require('playwright-core/lib/utilsBundle').ws)(/Listening on (\S+)/.exec(seen.output)[1]);
  await once(socket, 'open');
  socket.send(JSON.stringify({ id: 1, method: 'runTests', params: { locations: [] } }));
}

test('Watch mode and an editor show the history, but neither add to it nor publish', async ({ project, sift }) => {
  test.setTimeout(240_000);
  project.write({ 'a.spec.ts': "test('passes', () => {});" });
  await project.configure({ options: { history: true } }).run();
  const history = project.read(HISTORY);
  project.configure({ options: { history: true, sift: { required: true } } });
  const expectOnlyAReport = async ({ child, seen, done }, start) => {
    project.remove('dossier-report/report.html');
    try {
      await start();
      await expect.poll(() => seen.output, { timeout: 60_000 }).toContain('is not published, and is not added');
    } finally {
      child.kill();
      await done;
    }
    expect((await project.report()).test('passes').history).toEqual({ verdicts: ['passed'] });
    expect([project.read(HISTORY), sift.requests]).toEqual([history, []]);
  };

  const watching = project.startPlaywright(['test'], { ...sift.env, PWTEST_WATCH: '1' });
  await expectOnlyAReport(watching, async () => {
    await expect.poll(() => watching.seen.output, { timeout: 60_000 }).toContain('Waiting for file changes');
    watching.child.stdin.write('\r');
  });
  const editor = project.startPlaywright(['test-server', '--host=127.0.0.1'], sift.env);
  await expectOnlyAReport(editor, () => runThroughServer(editor));
});
