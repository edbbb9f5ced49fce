// A request as a curl command for bash and zsh.

import { LIMITS } from '../../src/format/limits';
import type { HttpBody, HttpRequest } from '../../src/read/attempt';
import { MASK } from '../../src/secrets/mark';
import { shellWord } from '../../src/text/shell';

/** curl sets these itself. */
const SET_BY_CURL = /^(host|content-length|connection|transfer-encoding|accept-encoding)$/i;
/** Stands for a body that the report does not have whole. Sending a part of it would be another request. */
const BODY_FILE = 'request-body';

const LATIN_1_LETTERS = /[\x80-\xff]/g;

/** A terminal changes or obeys a control character that is pasted, so those are written as escapes. */
function quoted(word: string, encoding?: HttpBody['encoding']): string {
  const isUtf8 = encoding !== 'latin1';
  if (isUtf8 && !/[^\P{Cc}\n]|\uFEFF/u.test(word)) return shellWord(word, /^\w+$/);
  const asUtf8 = (character: string) => encodeURIComponent(character).replaceAll('%', '\\x');
  const asByte = (character: string) => (isUtf8 ? character : `\\x${character.charCodeAt(0).toString(16)}`);
  return `$'${word
    .replace(/['\\]/g, '\\$&')
    .replace(LATIN_1_LETTERS, asByte)
    .replace(/[\p{Cc}\uFEFF]/gu, asUtf8)
    .replaceAll('!', '\\x21')}'`;
}

function bodyOptions({ text, cut, form, encoding }: HttpBody): string[] {
  if (!form) {
    if (text === undefined || cut) return [`--data-binary @${BODY_FILE}`];
    return [`--data-raw ${quoted(encoding === 'utf-8-bom' ? `\uFEFF${text}` : text, encoding)}`];
  }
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

/** The body for curl. A POST, PUT or PATCH without one still says that its length is 0. */
function bodyOf({ method, requestBody }: HttpRequest): HttpBody | undefined {
  if (method === 'HEAD') return undefined;
  if (requestBody && requestBody.size !== 0) return requestBody;
  return /^(POST|PUT|PATCH)$/.test(method) ? { text: '' } : undefined;
}

/**
 * The options with which curl follows the redirects as Playwright did, if there are such. curl keeps a method that
 * `-X` names. After a 303, where Playwright goes on with GET, it would delete or overwrite the redirect's target.
 */
function redirectOptions(request: HttpRequest): string | undefined {
  const { method, redirects } = request;
  const hasBody = !!bodyOf(request);
  if (method === 'POST' || (/^(GET|HEAD)$/.test(method) && !hasBody)) return '--location';
  if (!redirects || redirects.includes(303)) return undefined;
  return `--location --max-redirs ${redirects.length}${hasBody ? ' --post301 --post302' : ''}`;
}

/**
 * Says where the command differs from the request. zsh may read a pasted comment as a command, so these hold no text of
 * the request, and no sign that a shell obeys.
 */
function comments(request: HttpRequest, command: string): string[] {
  const { source, method, url, finalUrl, requestHeaders, requestBody } = request;
  const { text, size, encoding, cut, omitted, form = [] } = requestBody ?? {};
  const values = [url, ...[...(requestHeaders ?? []), ...form].map(({ value }) => value)];
  const isMasked = command.includes(MASK);
  // Reports of Dossier 0.2 have no `encoding`.
  const hasOtherSize = !encoding && !cut && !isMasked && !!text && !!size && new Blob([text]).size !== size;
  const isUntold = source === 'page' && !requestBody && request.status === undefined && !!bodyOf(request);
  return [
    !requestHeaders && 'The report does not have the headers of this request, or its body if it had one.',
    requestHeaders && isUntold && 'The browser did not tell whether this request had a body.',
    !/^\w+:/.test(url) && 'Put the base URL before the address.',
    isMasked && 'Secrets are masked. Put the real values in their place.',
    (cut || omitted) && `The report does not have the whole body. Put it into a file named ${BODY_FILE}.`,
    values.some((value) => value.endsWith('…') && value.length > LIMITS.requestValue / 2) &&
      'The address, a header or a field was too long, and is cut.',
    (encoding === 'other' || hasOtherSize || form.some(({ value }) => value.includes('\uFFFD'))) &&
      'The body was not sent as UTF-8. This command sends its text as UTF-8, so the bytes differ.',
    form.some(({ upload }) => upload) && 'The report does not have uploaded files. Put them into the current folder.',
    method === 'HEAD' && !!size && 'The request had a body, which curl cannot send with HEAD.',
    finalUrl &&
      !redirectOptions(request) &&
      'The test followed a redirect. This command does not, because curl could send the wrong method to its target.',
  ].flatMap((comment) => (comment ? `# ${comment}` : []));
}

export function curlCommand(request: HttpRequest): string {
  const { method, url, finalUrl, requestHeaders = [], requestBody } = request;
  const sent = bodyOf(request);
  const body = sent ? bodyOptions(sent) : [];
  const has = (wanted: string) => requestHeaders.some(({ name }) => name.toLowerCase() === wanted);
  // A remote browser's API call has only the headers that the test gave.
  const type = !has('content-type') && requestBody?.contentType;
  // curl chooses a form's boundary itself.
  const headers = [...requestHeaders, ...(type ? [{ name: 'content-type', value: type }] : [])]
    .filter(({ name }) => /^[\w!#$%&'*+.^`|~-]+$/.test(name) && !SET_BY_CURL.test(name))
    .filter(({ name }) => !(requestBody?.form && /^content-type$/i.test(name)))
    .map(({ name, value }) => `-H ${quoted(value ? `${name}: ${value}` : `${name};`)}`);
  // curl calls a body without a type a form, unless it is told to send no type.
  const isUntyped = sent && (requestHeaders.length > 0 || sent.text === '') && !has('content-type') && !type;
  if (isUntyped) headers.push('-H content-type:');
  const first = ['curl', ...methodOptions(method, body.length > 0), url.startsWith('-') ? '--url' : '', quoted(url)];
  const flags = [
    /[[\]{}]/.test(url) && '--globoff',
    finalUrl && redirectOptions(request),
    has('accept-encoding') && '--compressed',
  ];
  const command = [first.filter(Boolean).join(' '), ...headers, ...body, flags.filter(Boolean).join(' ')]
    .filter(Boolean)
    .join(' \\\n  ');
  return [command, ...comments(request, command)].join('\n');
}
