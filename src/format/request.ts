// What the fixtures and the readers must agree on about a request.
import type { HttpRequest } from './detail';

export type RequestResult = Pick<HttpRequest, 'status' | 'statusText' | 'error' | 'pending'>;

/** It was answered with 400 or above, or it broke off. */
export function isFailedRequest({ status = 0, error }: RequestResult): boolean {
  return status >= 400 || error !== undefined;
}
