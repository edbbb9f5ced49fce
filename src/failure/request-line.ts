// The browser log's line about a request that failed.
import type { HttpRequest, Log } from '../format/detail';
import { isCancelled } from './recognise';

type RequestLine = Pick<Log, 'level' | 'message' | 'aboutRequest'>;

export function requestLine(
  request: Pick<HttpRequest, 'method' | 'url' | 'status' | 'statusText' | 'error'>,
): RequestLine {
  const { method, url, status = 0, statusText = '', error } = request;
  return {
    level: status >= 400 && status < 500 ? 'warn' : 'error',
    message: `${method} ${url} ${status >= 400 ? `answered ${status} ${statusText}`.trimEnd() : `failed: ${error}`}`,
    aboutRequest: status < 400 && isCancelled(error) ? 'cancelled' : 'failed',
  };
}

/** Dossier 0.1 and 0.2 stored such a line as text alone, perhaps after the name of a session. */
export function aboutRequestIn(message: string): Log['aboutRequest'] {
  const found = /^(?:\[[^\]]*\] )?[A-Z]+ [a-z][\w+.-]*:.*? (?:answered [45]\d\d\b|failed: (.*))/.exec(message);
  if (!found) return undefined;
  return isCancelled(found[1]) ? 'cancelled' : 'failed';
}
