// A request as a curl command for bash and zsh.

import type { HttpBody, HttpRequest } from '../../src/format/detail';
import { shellWord } from '../../src/text/shell';

/** curl sets these itself. */
const SET_BY_CURL = /^(host|content-length|connection|transfer-encoding|accept-encoding)$/i;
/** Stands for a body that the report does not have whole. Sending a part of it would be another request. */
const BODY_FILE = 'request-body';

/** A terminal changes or obeys a control character that is pasted, so those are written as escapes. */
function quoted(word: string): string {
  if (!/[^\P{Cc}\n]/u.test(word)) return shellWord(word, /^\w+$/);
  const escaped = (character: string) => encodeURIComponent(character).replaceAll('%', '\\x');
  return `$'${word
    .replace(/['\\]/g, '\\$&')
    .replace(/[\p{Cc}]/gu, escaped)
    .replaceAll('!', '\\x21')}'`;
}

function bodyOptions({ text, cut, form }: HttpBody): string[] {
  if (!form) return [text === undefined || cut ? `--data-binary @${BODY_FILE}` : `--data-raw ${quoted(text)}`];
  return form.map(({ name, value, upload }) => {
    // curl reads a file whose name follows the first equals sign.
    const field = name.replaceAll('=', '%3D');
    if (!upload) return `--form-string ${quoted(`${field}=${value}`)}`;
    const file = value.replace(/^.*[\\/]/s, '').replaceAll('"', '\\"');
    const type = /^[\w.+-]+\/[\w.+-]+/.exec(upload.contentType ?? '')?.[0];
    return `--form ${quoted(`${field}=@"${file}"${type ? `;type=${type}` : ''}`)}`;
  });
}

function methodOptions(method: string, hasBody: boolean): string[] {
  if (method === (hasBody ? 'POST' : 'GET')) return [];
  return [method === 'HEAD' ? '--head' : `-X ${quoted(method)}`];
}

export function curlCommand({ method, url, finalUrl, requestHeaders = [], requestBody }: HttpRequest): string {
  // After `-X POST`, curl would also post to the address that it is redirected to.
  const empty = method === 'POST' && finalUrl ? bodyOptions({ text: '' }) : [];
  const body = requestBody && requestBody.size !== 0 ? bodyOptions(requestBody) : empty;
  const has = (wanted: string) => requestHeaders.some(({ name }) => name.toLowerCase() === wanted);
  // A remote browser's API call has only the headers that the test gave.
  const type = !has('content-type') && requestBody?.contentType;
  // curl chooses a form's boundary itself.
  const headers = [...requestHeaders, ...(type ? [{ name: 'content-type', value: type }] : [])]
    .filter(({ name }) => /^[\w!#$%&'*+.^`|~-]+$/.test(name) && !SET_BY_CURL.test(name))
    .filter(({ name }) => !(requestBody?.form && /^content-type$/i.test(name)))
    .map(({ name, value }) => `-H ${quoted(value ? `${name}: ${value}` : `${name};`)}`);
  // curl calls a body without a type a form, unless it is told to send no type.
  if (body.length > 0 && requestHeaders.length > 0 && !has('content-type') && !type) headers.push('-H content-type:');
  const first = ['curl', ...methodOptions(method, body.length > 0), url.startsWith('-') ? '--url' : '', quoted(url)];
  const flags = [
    /[[\]{}]/.test(url) && '--globoff',
    finalUrl && '--location',
    has('accept-encoding') && '--compressed',
  ];
  return [first.filter(Boolean).join(' '), ...headers, ...body, flags.filter(Boolean).join(' ')]
    .filter(Boolean)
    .join(' \\\n  ');
}
