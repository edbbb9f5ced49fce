// Cuts an attempt's requests down to what a bounded view holds.
import type { Detail, Entry, HttpBody, HttpRequest } from '../../src/format/detail';
import { isFailedRequest } from '../../src/format/request';
import { isRequestGroup, requestOf, withRequestRows } from '../../src/read/request-rows';
import { cut } from '../../src/text/text';
import type { Limits } from './types';

const BODY_CHARACTERS = 2_000;

/**
 * The attempt with its requests as rows. Routine ones are only counted. A request keeps its headers and the start of its
 * bodies if it failed or led to a failure, and is shown with them once.
 */
export function withShortRequests(stored: Detail, { characters }: Limits): Detail {
  if (!stored.requests) return stored;
  const detail = withRequestRows(stored);
  const inFailures = new Set(detail.failures.map(requestOf));

  // A text that is cut twice would give a wrong count of what it lacks.
  const isCutLater = characters && characters.short < BODY_CHARACTERS;
  const shortBody = (body?: HttpBody) =>
    body?.text && !isCutLater ? { ...body, text: cut(body.text, BODY_CHARACTERS) } : body;

  function withBodiesCut(request: HttpRequest): HttpRequest {
    return { ...request, requestBody: shortBody(request.requestBody), responseBody: shortBody(request.responseBody) };
  }

  function shortRow(request: HttpRequest): HttpRequest {
    const { requestHeaders, requestBody, responseHeaders, responseBody, ...line } = request;
    return isFailedRequest(request) && !inFailures.has(request) ? withBodiesCut(request) : line;
  }

  function shortEntry(entry: Entry): Entry {
    if (entry.type !== 'step') return entry;
    const request = requestOf(entry);
    const entries = isRequestGroup(entry) ? [] : entry.entries.map(shortEntry);
    return { ...entry, entries, ...(request && { request: shortRow(request) }) };
  }

  const failures = detail.failures.map((failure) => {
    const request = requestOf(failure);
    return request ? { ...failure, request: withBodiesCut(request) } : failure;
  });
  const { setup, body, teardown } = detail;
  return {
    ...detail,
    failures,
    setup: setup.map(shortEntry),
    body: body.map(shortEntry),
    teardown: teardown.map(shortEntry),
  };
}
