// Words of Playwright's and of the browsers' that decide something. If an upgrade rewords a message, mend it here.
import { stripAnsi } from '../text/text';

/** Chromium, Firefox, WebKit and an `APIRequestContext`. A connection that was aborted is a fault of the network. */
export const CANCELLED =
  /\b(ERR_ABORTED|NS_BINDING_(ABORTED|CANCEL\w+))\b|(^| )[Cc]ancell?ed$|Request context disposed/;

/** Whether a request's error says that its sender gave it up, as a page does when it is left. */
export function isCancelled(error = ''): boolean {
  return CANCELLED.test(error);
}

/** Chromium refuses to capture a document that it has not drawn yet. */
export function saysNotDrawn(message: string): boolean {
  return message.includes('Unable to capture screenshot');
}

/** A page navigated, or a frame was removed, during a call. */
export function saysDocumentGone(message: string): boolean {
  return /context was destroyed|Cannot find context|Frame (was|has been) detached/.test(message);
}

/** Which of its two elements a `dragTo` failed on. Only its call log says that. */
export function failedEndOfDrag(message: string): 'source' | 'target' | undefined {
  if (message.includes('move and down action done')) return 'target';
  return message.includes('Call log:') ? 'source' : undefined;
}

/** Whether an action's log ends after the action. Then its element was found, and the page has moved on since. */
export function saysActionDone(message: string): boolean {
  const done = /\b(click|tap|hover) action done\b/.exec(message.slice(message.lastIndexOf('retrying ') + 1));
  return !!done && !message.slice(message.lastIndexOf(done[0])).includes('intercepts pointer events');
}

/** Chromium repeats each failed request in the console, without its address. */
export function saysLoadFailed(text: string): boolean {
  return text.startsWith('Failed to load resource');
}

/** The run's error if no test matched. */
export function saysNoTests(message: string): boolean {
  return message.startsWith('No tests found');
}

/** What `test.skip()` throws. */
export function saysTestSkipped(message = ''): boolean {
  return message.startsWith('Test is skipped: ');
}

/** What `test.abort()` throws. */
export function saysTestAborted(message: string): boolean {
  return message.startsWith('Test aborted');
}

/** The timeout of a test, a hook or a fixture. A call's own timeout has other words. */
export function saysTimeout(message: string): boolean {
  return /timeout of \d+ms/.test(stripAnsi(message));
}

/** Whether `message` is only what a running call said when the test's timeout cut it off. */
export function isCutOffBy(timeoutMessage: string, message: string): boolean {
  const words = /^Test timeout of \d+ms exceeded/.exec(stripAnsi(timeoutMessage))?.[0];
  if (!words) return false;
  const plain = stripAnsi(message);
  // The teardown of the `request` fixture ends a running request without giving the reason.
  const isEndedRequest = /^apiRequestContext\.\w+: Request context disposed\.\nCall log:\n +- → /.test(plain);
  return plain.includes(words) || (isEndedRequest && !timeoutMessage.includes('\n'));
}

/** A call that was still trying when its page was closed. */
export function saysPageClosed(message: string): boolean {
  return /^\w+\.\w+: (Target page, context or browser has been closed|Test ended\.)\n(.*\n)?Call log:\n/s.test(
    stripAnsi(message),
  );
}

/** The message of a `toHaveScreenshot` or `toMatchSnapshot` that has nothing to compare with. */
export const MISSING_BASELINE = /^A snapshot doesn't exist at (.+?)(, writing actual)?\.$/m;

/** What an assertion has saved as its first baseline, if `message` says that one did. */
export function writtenBaseline(message: string): 'aria' | 'other' | undefined {
  if (message === 'A snapshot is not provided, generating new baseline.') return 'aria';
  const [whole, path = '', isWritten] = MISSING_BASELINE.exec(message) ?? [];
  if (whole !== message || !isWritten) return undefined;
  return /\.ya?ml$/.test(path) ? 'aria' : 'other';
}

/** Playwright reports these as errors, but they only say why the run ended early. A blob's tags may come first. */
export function saysStoppedEarly(message: string): boolean {
  return /^(\(.*?\) )*(Testing stopped early after|Timed out waiting \d[\d.]*s for the (teardown for )?test suite)/.test(
    message,
  );
}

/** A `webServer` did not start. A blob's tags may come first. */
export function saysServerFailed(message: string): boolean {
  return /^(\(.*?\) )*(Error: )?(Process from|Timed out waiting \d+ms from) \S*webServer/.test(message);
}

/** What a call typed and where, from its step's title. Before 1.63 a step has no `params` that say so. */
export function typedInTitle(title: string): { text?: string; locator?: string } {
  const [, text, locator] =
    /^(?:Fill|Type|Press sequentially) "(.*)" ((?:getBy\w+|locator|frameLocator)\(.*)$/s.exec(title) ?? [];
  return { text, locator };
}

/** The same from the error of a call that typed. Its call log has the text only if the field was found. */
export function typedInError(plain: string): { text?: string; locator: string; element: string }[] {
  return plain
    .split(/\b(?=\w+\.(?:fill|type|pressSequentially): )/)
    .filter((part) => /^\w+\.(fill|type|pressSequentially): /.test(part))
    .map((part) => ({
      text: /^ +- (?:fill|elementHandle\.type)\("(.*)"\)$/m.exec(part)?.[1],
      locator: /^ +- waiting for (\w+\(.*)/m.exec(part)?.[1] ?? '',
      element: /^ +- locator resolved to (.*)/m.exec(part)?.[1] ?? '',
    }));
}
