// Reads the message of a failed call of Playwright's, such as a click, a navigation or an API request.
import { awaitedIn, holdUpIn, logLines, otherNotUnique, withoutHandlers } from './call-log';
import { strictModeViolation } from './element-name';

/** `TimeoutError: locator.click: Timeout 500ms exceeded.` */
export const CALL_LINE =
  /^(?:\w*Error: )?(locator|page|frame|elementHandle|apiRequestContext|browser\w*|route)\.([\w$]+): (.*)$/s;
const LOG_HEADING = '\nCall log:\n';
const BOXED_LOG = /\n=+ logs =+\n(.*)\n={20,}/s;
const NOT_READY = /^element is not (visible|enabled|editable|stable)$/i;

/** Why an action could not be done, as the end of its call log has it. */
export type Obstacle =
  | { type: 'not found' | 'visible' | 'enabled' | 'editable' | 'stable' | 'outside' | 'detached' | 'option' }
  | { type: 'still visible' | 'still attached' | 'navigation' | 'inert' | 'disabled option' | 'hidden frame' }
  | { type: 'held up'; by: string }
  | { type: 'intercepted'; by: string }
  | { type: 'several'; count: string; other?: string };

const DECISIVE_LINES = new Map<string, Obstacle>([
  ['element is outside of the viewport', { type: 'outside' }],
  ['element is inert', { type: 'inert' }],
  ['element is inside a hidden frame, retrying', { type: 'hidden frame' }],
  ['element was detached from the DOM, retrying', { type: 'detached' }],
  ['did not find some options', { type: 'option' }],
  ['option being selected is not enabled', { type: 'disabled option' }],
  ['waiting for scheduled navigations to finish', { type: 'navigation' }],
]);

export interface CallMessage {
  object: string;
  method: string;
  /** The first line, after the name of the call. */
  error: string;
  details: string;
  callLog?: string;
  /** The log's lines, without their dashes and counts. */
  log: string[];
  locator?: string;
  obstacle?: Obstacle;
}

/** The obstacle after one more line of the log. Playwright retries, and the log may end in the middle of a try. */
function nextObstacle(line: string, last: Obstacle | undefined, awaited?: string): Obstacle | undefined {
  if (line.startsWith('locator resolved to ')) {
    if (awaited === 'visible' && line.startsWith('locator resolved to hidden ')) return { type: 'visible' };
    if (awaited === 'hidden' && line.startsWith('locator resolved to visible ')) return { type: 'still visible' };
    return awaited === 'detached' ? { type: 'still attached' } : undefined;
  }
  const state = NOT_READY.exec(line)?.[1];
  if (state) return { type: state as 'visible' };
  if (line.startsWith('<') && line.endsWith(' intercepts pointer events')) {
    // Of `<span>…</span> from <div class="dialog">…</div> subtree`, the outer element says more.
    const outer = line.endsWith(' subtree intercepts pointer events') ? line.lastIndexOf('> from <') : -1;
    return { type: 'intercepted', by: /<[^>]*>/.exec(line.slice(outer + 1))?.[0] ?? 'another element' };
  }
  const said = DECISIVE_LINES.get(line);
  if (said) return said;
  if (/^(performing .* action|navigations have finished)$/.test(line)) return undefined;
  if (line.startsWith('element is visible'))
    return last?.type === 'intercepted' || last?.type === 'outside' ? last : undefined;
  // Any other line shows that Playwright was busy with something else than the search.
  if (last?.type === 'not found' && !/navigat|^Test timeout of/.test(line)) return undefined;
  return last;
}

function elementIn(log: string[]): Pick<CallMessage, 'locator' | 'obstacle'> {
  // `dragTo` waits for two elements, and the last is the one that it stopped at.
  const from = log.findLastIndex((line) => awaitedIn(line).locator);
  const { locator, state: awaited } = awaitedIn(log[from]);
  const by = holdUpIn(log);
  if (by) return { locator, obstacle: { type: 'held up', by } };
  let obstacle: Obstacle | undefined =
    locator && (awaited ?? 'visible') === 'visible' ? { type: 'not found' } : undefined;
  for (const line of withoutHandlers(log.slice(from + 1))) obstacle = nextObstacle(line, obstacle, awaited);
  return { locator, obstacle };
}

/** `text` has no colour codes. Nothing if it does not start with the name of a call. */
export function readCallMessage(text: string): CallMessage | undefined {
  const [first = ''] = text.split('\n', 1);
  const [, object, method, error] = CALL_LINE.exec(first) ?? [];
  if (!object || !method || error === undefined) return undefined;
  const rest = text.slice(first.length);
  // Users' text stands before the log in a request's message (the response), and inside the log in an action's.
  const logAt = object === 'apiRequestContext' ? rest.lastIndexOf(LOG_HEADING) : rest.indexOf(LOG_HEADING);
  const before = logAt < 0 ? rest.replace(BOXED_LOG, '') : rest.slice(0, logAt);
  const calls = logAt < 0 ? BOXED_LOG.exec(rest)?.[1] : rest.slice(logAt + LOG_HEADING.length).trimEnd();
  // Pages of the browser's own output come before the call log, which is what tells the cause. They go after it.
  const browserAt = calls === undefined ? -1 : before.indexOf('\nBrowser logs:\n');
  const log = logLines(calls);
  const several = calls === undefined ? undefined : strictModeViolation(error);
  const { locator, obstacle } = elementIn(log);
  return {
    object,
    method,
    error,
    details: browserAt < 0 ? before : before.slice(0, browserAt),
    callLog: browserAt < 0 ? calls : `${calls}\n${before.slice(browserAt)}`,
    log,
    locator: locator ?? several?.locator,
    obstacle: several
      ? { type: 'several', count: several.count, other: otherNotUnique(several.locator, log) }
      : obstacle,
  };
}
