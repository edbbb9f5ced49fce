// The parts of a request, for the viewer and for the document.
import './request.css';
import type { Field } from '../../src/format/run';
import type { HttpBody, HttpRequest } from '../../src/read/attempt';
import { bodyFacts, bodyNote, formFields, pendingNote, requestResult } from '../../src/read/request';
import { clipped } from '../../src/text/text';
import { formatBody } from '../test/formats';
import { TextBlock } from './failure';
import { Fields } from './text';

export const LONGEST_ADDRESS_IN_ROW = 200;

function toneOf({ status = 0, error, graphqlError }: HttpRequest): string {
  if (status >= 500 || (error ?? graphqlError) !== undefined) return 'fail';
  return status >= 400 || status === 0 ? 'warn' : '';
}

interface Exchange extends Pick<HttpRequest, 'method' | 'operation' | 'mocked'> {
  address: string;
  result: string;
  tone: string;
}

/** The line of a request or a socket. */
export function ExchangeLine({ method, address, operation, result, tone, mocked }: Exchange) {
  return (
    <span class="request-line">
      <code>
        <b>{method}</b> {address}
        {operation && <b> {operation}</b>}
      </code>{' '}
      <span class={`pill ${tone}`}>{result}</span>
      {mocked && (
        <>
          {' '}
          <span class="pill">Mocked</span>
        </>
      )}
    </span>
  );
}

/** The method, the address and the status. With `address`, that shorter one is shown. */
export function RequestLine({ request, address }: { request: HttpRequest; address?: string }) {
  // The query of a GraphQL request is its whole document.
  const short = address && clipped(request.operation ? address.replace(/\?.*/, '') : address, LONGEST_ADDRESS_IN_ROW);
  return (
    <ExchangeLine {...request} address={short || request.url} result={requestResult(request)} tone={toneOf(request)} />
  );
}

function parameters(text: string): Field[] {
  return [...new URLSearchParams(text)].map(([name, value]) => ({ name, value }));
}

function Body({ title, body }: { title: string; body?: HttpBody }) {
  if (!body) return null;
  const { text, contentType = '' } = body;
  const note = bodyNote(body);
  const isForm = /x-www-form-urlencoded/i.test(contentType) && /^[^\s={[]+=/.test(text ?? '');
  return (
    <div class="stack request-body">
      <div class="step-line">
        <b>{title}</b> <small>{text === '' ? 'empty' : bodyFacts(body)}</small>
      </div>
      {text && !isForm && <TextBlock text={formatBody(text, contentType)} />}
      <Fields fields={isForm ? parameters(text ?? '') : formFields(body)} />
      {note && <small>{note}</small>}
    </div>
  );
}

function Folded({ title, fields = [], isOpen }: { title: string; fields?: Field[]; isOpen: boolean }) {
  if (fields.length === 0) return null;
  return (
    <details open={isOpen}>
      <summary>{title}</summary>
      <Fields fields={fields} />
    </details>
  );
}

export function hasContent({ requestHeaders, requestBody, responseHeaders, responseBody }: HttpRequest): boolean {
  return !!(requestHeaders ?? requestBody ?? responseHeaders ?? responseBody);
}

/** The bodies come first, as they most often say what went wrong. */
export function RequestContent({ request, showsHeaders }: { request: HttpRequest; showsHeaders: boolean }) {
  const { url, finalUrl, requestBody, responseBody, requestHeaders, responseHeaders } = request;
  const note = pendingNote(request);
  return (
    <div class="stack request-content">
      {note && <p class="notice">{note}</p>}
      {finalUrl && <Fields fields={[{ name: 'Redirected to', value: finalUrl }]} />}
      <Body title="Request body" body={requestBody} />
      <Body title="Response body" body={responseBody} />
      <div>
        <Folded title="Query" fields={parameters(/\?([^#]*)/.exec(url)?.[1] ?? '')} isOpen={showsHeaders} />
        <Folded title="Request headers" fields={requestHeaders} isOpen={showsHeaders} />
        <Folded title="Response headers" fields={responseHeaders} isOpen={showsHeaders} />
      </div>
    </div>
  );
}
