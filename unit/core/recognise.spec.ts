import { expect, test } from '@playwright/test';
import { isCancelled, saysActionDone, writtenBaseline } from '../../src/failure/recognise';

test('a request is cancelled if its sender gave it up, and not if the connection broke', () => {
  const given = ['net::ERR_ABORTED', 'NS_BINDING_ABORTED', 'NS_BINDING_CANCELLED_OLD_LOAD', 'Load request cancelled'];
  for (const error of [...given, 'cancelled', 'Request context disposed.'])
    expect(isCancelled(error), error).toBe(true);
  const broken = [
    'net::ERR_CONNECTION_ABORTED',
    'write ECONNABORTED',
    'aborted',
    'getaddrinfo ENOTFOUND cancelled.test',
  ];
  for (const error of [...broken, undefined]) expect(isCancelled(error), error).toBe(false);
});

test('a baseline counts as written only if the whole message says so', () => {
  expect(writtenBaseline("A snapshot doesn't exist at /a/b.png, writing actual.")).toBe('other');
  expect(writtenBaseline("A snapshot doesn't exist at /a/b.aria.yml, writing actual.")).toBe('aria');
  expect(writtenBaseline('A snapshot is not provided, generating new baseline.')).toBe('aria');
  expect(writtenBaseline("A snapshot doesn't exist at /a/b.png.")).toBeUndefined();
  expect(writtenBaseline("Quoted:\nA snapshot doesn't exist at /a/b.png, writing actual.")).toBeUndefined();
});

test('an action is done only if its log has no later try', () => {
  const isDone = (...lines) => saysActionDone(`Timeout.\nCall log:\n${lines.map((line) => `  - ${line}\n`).join('')}`);
  const [done, retry] = ['click action done', 'retrying click action'];
  expect(isDone(retry, 'performing click action', done, 'waiting for scheduled navigations to finish')).toBe(true);
  expect(isDone('waiting for locator("a")')).toBe(false);
  expect(isDone(done, '<div></div> intercepts pointer events')).toBe(false);
  expect(isDone(done, retry, 'element is not enabled')).toBe(false);
  expect(isDone('move and down action done', 'waiting for locator("b")')).toBe(false);
});
