// What every output says about a request.

import { LIMITS } from '../format/limits';
import type { RequestResult } from '../format/request';
import type { Field } from '../format/run';
import { formatDuration, formatSize } from '../text/numbers';
import { clipped, oneLine } from '../text/text';
import type { Failure, HttpBody, HttpRequest } from './attempt';

const OMITTED = {
  binary: 'Binary content is not kept.',
  limit: 'Not kept: it is over the limit for bodies.',
  unavailable: 'Not kept: the browser did not give it.',
};

const LONGEST_ERROR = 200;

/** The method and the address, with the GraphQL operation. */
export function requestTitle({ method, url, operation }: HttpRequest): string {
  return `${method} ${url}${operation ? ` (${operation})` : ''}`;
}

/** What a failure's request is called. */
export function failureRequestLabel({ isRequestEarlier }: Pick<Failure, 'isRequestEarlier'> = {}): string {
  return isRequestEarlier ? 'Checked request' : 'Last request';
}

/** `404 Not Found`, the error, or that it did not finish. */
export function requestResult({ status, statusText, error, graphqlError }: RequestResult): string {
  const answer = status === undefined ? '' : `${status} ${statusText ?? ''}`.trim();
  return (
    [answer, error, graphqlError !== undefined && `GraphQL error: ${clipped(oneLine(graphqlError), LONGEST_ERROR)}`]
      .filter(Boolean)
      .join(', ') || 'Unfinished'
  );
}

/** What a reader must know about a request that was still open. */
export function pendingNote({ pending, status }: RequestResult): string | undefined {
  if (!pending) return undefined;
  return status === undefined
    ? 'No whole response had come when the test ended.'
    : 'The response did not finish: it is a stream, or the page did not read it.';
}

/** The body's type and size. */
export function bodyFacts({ contentType, size }: HttpBody): string {
  return [contentType, size !== undefined && formatSize(size)].filter(Boolean).join(', ');
}

/** Why a body is not shown, or not whole. */
export function bodyNote({ omitted, cut }: HttpBody): string | undefined {
  if (omitted) return OMITTED[omitted];
  return cut && `Only the start is kept. The limit is ${formatSize(LIMITS.body)}.`;
}

/** The parts of a multipart form, with each file named. */
export function formFields({ form = [] }: HttpBody): Field[] {
  return form.map(({ name, value, upload }) => ({
    name,
    value: upload ? `${value} (${['file', bodyFacts(upload)].filter(Boolean).join(', ')})` : value,
  }));
}

const listed = (fields: Field[]) => fields.map(({ name, value }) => `${name}: ${value}`);

/** A body as text. The last line says if it is not whole. */
export function bodyLines(body?: HttpBody): string[] {
  if (!body || body.size === 0) return [];
  const note = bodyNote(body);
  const text = body.text?.trimEnd().split(/\r?\n/) ?? listed(formFields(body));
  return [...text, ...(note ? [`[${bodyFacts(body)}. ${note}]`] : [])];
}

function messageLines(headers: Field[] = [], body?: HttpBody): string[] {
  const lines = bodyLines(body);
  return [...listed(headers), ...(lines.length > 0 ? ['', ...lines] : [])];
}

/** One line, then what was sent after `>` and what came back after `<`, as far as it is kept. */
export function requestText(request: HttpRequest, remark?: string): string {
  const { duration, finalUrl, status, pending, mocked } = request;
  const ending = [
    requestResult(request),
    formatDuration(duration),
    pending && status && 'unfinished',
    mocked && 'mocked',
    remark,
  ].filter(Boolean);
  const marked = (mark: string, lines: string[]) => lines.map((line) => `${mark} ${line}`.trimEnd());
  return [
    `${requestTitle(request)} [${ending.join(', ')}]`,
    ...(finalUrl ? [`redirected to ${finalUrl}`] : []),
    ...marked('>', messageLines(request.requestHeaders, request.requestBody)),
    ...marked('<', messageLines(request.responseHeaders, request.responseBody)),
  ].join('\n');
}
