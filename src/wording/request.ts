// What every output says about a request.
import type { HttpRequest } from '../model/detail';

/** It was answered with 400 or above, or it broke off. */
export function isFailedRequest({ status = 0, error }: Pick<HttpRequest, 'status' | 'error'>): boolean {
  return status >= 400 || error !== undefined;
}
