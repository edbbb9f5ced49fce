// What the fixtures and the readers must agree on about a request.
import type { HttpRequest, Socket } from './detail';

export type RequestResult = Pick<HttpRequest, 'status' | 'statusText' | 'error' | 'pending' | 'graphqlError'>;

/** It was answered with 400 or above, or with GraphQL errors, or it broke off. */
export function isFailedRequest({ status = 0, error, graphqlError }: RequestResult): boolean {
  return status >= 400 || error !== undefined || graphqlError !== undefined;
}

/** Not even a status had come when the attempt ended. */
export function isUnanswered({ pending, status }: RequestResult): boolean {
  return !!pending && status === undefined;
}

/** It had an error, or closed with a code other than "normal" (1000), "going away" (1001) and "no code" (1005). */
export function isFailedSocket({ error, closeCode = 1000 }: Pick<Socket, 'error' | 'closeCode'>): boolean {
  return error !== undefined || ![1000, 1001, 1005].includes(closeCode);
}
