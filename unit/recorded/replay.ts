// What real Playwright said and did for the tests in suite/. `npm run test:record` makes the files again.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chunkHeader } from '../../src/format/records';
import { Recorder } from '../../src/reporter/recorder';

export const PLAYWRIGHTS = ['oldest', 'newest'];
export const SUITE = join(__dirname, 'suite');

/** The lines of `messages` or `attempts`, as if the suite had run where it is now. */
export function recorded(playwright, name) {
  const text = readFileSync(join(__dirname, playwright, `${name}.jsonl`), 'utf8');
  const here = text.replaceAll('/project/', JSON.stringify(join(SUITE, '/')).slice(1, -1));
  const withDates = (key, value) => (key === 'startTime' ? new Date(value) : value);
  return here
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line, withDates));
}

function recordsFile(chunks) {
  return Buffer.concat(
    chunks.flatMap(({ kind, frame, batch, base64 }) => {
      const body = batch ? Buffer.from(JSON.stringify(batch)) : Buffer.from(base64, 'base64');
      return [chunkHeader({ kind, frame, length: body.length }), body];
    }),
  );
}

/** Makes Playwright's objects of the events: one `{ test, result, events }` for each attempt. */
function attemptsIn(events, project, folder) {
  const attempts = [];
  for (const { begin, stepBegin, stepEnd, stdout, end } of events) {
    if (begin) {
      const { id, title, location, startTime, retry } = begin;
      const declared = { parent: project, tags: [], annotations: [], titlePath: () => ['', '', 'attempts.ts', title] };
      const test = retry ? attempts.at(-1).test : { id, title, location, ...declared };
      attempts.push({ test, result: { startTime, retry }, steps: [], events: [] });
    }
    const { test, result, steps, events } = attempts.at(-1);
    if (stepBegin) {
      const step = { ...stepBegin, parent: steps[stepBegin.parent], duration: -1, steps: [], attachments: [] };
      steps.push(step);
      step.parent?.steps.push(step);
      events.push((live) => live.stepBegan(step));
    } else if (stepEnd) {
      const { index, attachments, ...rest } = stepEnd;
      const ended = () => ({ ...rest, attachments: attachments.map((place) => result.attachments[place]) });
      events.push((live) => live.stepEnded(Object.assign(steps[index], ended())));
    } else if (stdout) {
      events.push((live) => live.wrote('stdout', stdout));
    } else if (end) {
      const path = join(folder, `records-${attempts.length}`);
      const attachments = end.attachments.map(({ chunks, text, ...rest }) => {
        if (chunks) writeFileSync(path, recordsFile(chunks));
        return chunks ? { ...rest, path } : { ...rest, body: Buffer.from(text) };
      });
      Object.assign(result, end, { attachments });
      test.expectedStatus = end.expectedStatus;
    }
  }
  return attempts;
}

/** Gives the events to the reporter's recorder, as `merge-reports` does. Gives the report, with `close()`. */
export async function replay(events) {
  const folder = mkdtempSync(join(tmpdir(), 'dossier-replay-'));
  const settings = { name: '', use: {}, metadata: {} };
  const project = { type: 'project', title: '', project: () => settings, allTests: () => tests };
  const attempts = attemptsIn(events, project, folder);
  const tests = [...new Set(attempts.map(({ test }) => test))];
  const config = { rootDir: SUITE, projects: [], reporter: [] };
  const recorder = new Recorder(
    config,
    { mode: 'merge', configFolder: SUITE },
    {},
    { reportPath: join(folder, 'report.html') },
  );
  recorder.began({ suites: [project] });
  for (const { test, result, events } of attempts) {
    for (const send of events) send(recorder.attempt(test, result));
    await recorder.attemptEnded(test, result);
  }
  const report = await recorder.ended({ status: 'failed', startTime: attempts[0].result.startTime, duration: 1 });
  function close() {
    recorder.spool.close({ keep: false });
    rmSync(folder, { recursive: true, force: true });
  }
  return { ...report, close };
}
