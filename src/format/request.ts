// What the fixtures and the readers must agree on about a request.
import type { HttpRequest } from './detail';

export type RequestResult = Pick<HttpRequest, 'status' | 'statusText' | 'error' | 'pending'>;

/** It was answered with 400 or above, or it broke off. */
export function isFailedRequest({ status = 0, error }: RequestResult): boolean {
  return status >= 400 || error !== undefined;
}

/** The line in the browser's log for a request that failed. */
export function browserLogLine({
  method,
  url,
  ...result
}: RequestResult & Pick<HttpRequest, 'method' | 'url'>): string {
  const { status = 0, statusText = '', error } = result;
  return `${method} ${url} ${status >= 400 ? `answered ${status} ${statusText}`.trimEnd() : `failed: ${error}`}`;
}
