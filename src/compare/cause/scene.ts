// What is known of one failure, in the form in which a suspect is held against it.
import type { Failure, HttpRequest } from '../../read/attempt';
import type { FoundDifference } from '../found';
import { hasWords, splitAddress, wordsIn } from '../patterns';
import { lastBefore, type Timeline, type TimelineNode } from '../timeline';
import { soundsLikeError, type Trouble, troublesOf } from '../troubles';

/** What starts within this many milliseconds of an action's end is taken to follow from it. */
const TIME_TO_FOLLOW = 1_500;
const NAVIGATES = /^(goto|reload|goBack|goForward|Navigate|Reload|page\.goto)/;
/** They are in most locators and addresses, so they link nothing. */
const COMMON_WORDS =
  /^(locator|role|text|name|label|test|button|link|first|last|filter|exact|true|false|data|json|html|index|page|items?|value|type|content|list|error|with|from|that|this)$/;

/** `example.com` for `api.example.com`. */
function siteOf(url: string): string {
  const { host } = splitAddress(url);
  return /^[\d.]+$/.test(host) ? host : host.split('.').slice(-2).join('.');
}

function sideOfDiff(diff: string, sign: string): string {
  return diff
    .split('\n')
    .filter((line) => line.startsWith(sign))
    .join('\n');
}

export class Scene {
  readonly troubles: Trouble[];
  readonly actual: string;
  readonly expected: string;
  /** The test waits for an error, so it has probably provoked one. */
  readonly expectsError: boolean;
  /** The last action that was done, or a navigation that failed. */
  readonly lastAction?: TimelineNode;
  private readonly actions: TimelineNode[];
  private readonly words: Set<string>;
  private readonly sites: string[];

  /** `differences` and `pass` are absent if the test has no pass to compare with. */
  constructor(
    readonly timeline: Timeline,
    readonly failure: Failure,
    readonly differences?: FoundDifference[],
    readonly pass?: Timeline,
  ) {
    const { nodes, detail, failure: place } = timeline;
    const { diff, actual = '', expected = '', locator, kind, headline, screenshot } = failure;
    this.troubles = troublesOf(timeline);
    this.actual = diff ? sideOfDiff(diff, '+ ') : actual;
    this.expected = diff ? sideOfDiff(diff, '- ') : expected;
    const sought = `${locator ?? ''} ${this.expected}`;
    this.expectsError = soundsLikeError(sought) || /\b(wrong|required)\b|^(40\d|422)$/i.test(this.expected);
    this.words = new Set(wordsIn(`${sought} ${kind === 'error' && !locator ? headline : ''}`));
    this.actions = nodes.filter(
      (node) => node.mayChangePage && node.start.time <= place.time && (node !== place.node || !locator),
    );
    this.lastAction = this.actions.at(-1);
    const opened = detail.requests?.find(({ resourceType }) => resourceType === 'document');
    this.sites = [screenshot?.url, opened?.url].flatMap((url) => (url?.startsWith('http') ? siteOf(url) : []));
  }

  actionBefore(time: number): TimelineNode | undefined {
    return lastBefore(this.actions, ({ start }) => start.time <= time);
  }

  /** `load`: the last action opened the page, and all that a page does at first follows from that. */
  follows(time: number): 'action' | 'load' | undefined {
    const { lastAction: action } = this;
    if (!action || time < action.start.time || time > action.end.time + TIME_TO_FOLLOW) return undefined;
    const { entry } = action;
    return entry.type === 'step' && NAVIGATES.test(entry.action?.method ?? entry.title) ? 'load' : 'action';
  }

  isOtherSite(url: string): boolean {
    return this.sites.length > 0 && !this.sites.includes(siteOf(url));
  }

  /** A word of `text` that the locator or the expected value has too. */
  wordOfFailure(text: string): string | undefined {
    const isShared = (word: string) => [word, `${word}s`, word.replace(/s$/, '')].some((form) => this.words.has(form));
    return wordsIn(text).find((word) => /^\p{L}{4}/u.test(word) && !COMMON_WORDS.test(word) && isShared(word));
  }

  /** Whether the test found this value, where it expected another. */
  found(value: string | undefined): boolean {
    return hasWords(this.actual, value) && !hasWords(this.expected, value);
  }

  /** Whether an assertion passed between a time and the failure. */
  passedAssertionSince(time: number): boolean {
    const { nodes, failure } = this.timeline;
    const isBetween = ({ start }: TimelineNode) => start.time >= time && start.order < failure.order;
    return nodes.some(
      (node) => /assertion|check/.test(node.kind) && node.entry.verdict === 'passed' && isBetween(node),
    );
  }

  /** How many requests that the pass made after `counterpart` are missing now, if the next ones are among them. */
  missingAfter({ at: start, duration }: HttpRequest): number {
    const missing = new Set(this.differences?.flatMap(({ isAbsence, request }) => (isAbsence && request) || []));
    const later = this.pass?.detail.requests?.filter(({ at }) => at > start + duration / 2) ?? [];
    const isMissing = (request: HttpRequest) => missing.has(request);
    return later.slice(0, 2).some(isMissing) ? later.filter(isMissing).length : 0;
  }
}
