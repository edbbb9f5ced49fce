// The ways in which a value is written inside other text, and back.
import { ifPossible } from '../format/if-possible';

/** Parts of a shorter secret, and its base64, would match other text by chance. */
const SHORTEST_TO_DERIVE_FROM = 8;

const inJson = (text: string) => JSON.stringify(text).slice(1, -1);
const inForm = (text: string) => new URLSearchParams({ _: text }).toString().slice(2);
const asUnicodeEscape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

function formsInUrls(secret: string): string[] {
  const whole = secret.toWellFormed();
  // A form on a page that names no character set is sent in Windows-1252.
  const latin = whole.replace(/([\xa0-\xff])|[^\xa0-\xff]+/g, (part, isLatin) =>
    isLatin ? `%${part.charCodeAt(0).toString(16).toUpperCase()}` : inForm(part),
  );
  const component = encodeURIComponent(whole);
  const forms = [component, encodeURI(whole), inForm(whole), latin];
  return [
    ...forms,
    ...forms.map((form) => form.replace(/%[0-9A-F]{2}/g, (code) => code.toLowerCase())),
    component.replaceAll("'", '%27'),
    encodeURIComponent(component),
  ];
}

/** As JSON and Node's `inspect` write a string. */
function formsWhenPrinted(text: string): string[] {
  const json = inJson(text);
  const printed = json.replaceAll('\\"', '"');
  return [json, printed, printed.replaceAll("'", "\\'")];
}

function formsInQuotes(secret: string): string[] {
  const json = inJson(secret);
  return [
    ...formsWhenPrinted(secret),
    // JSON inside an attribute, a URL or a form.
    ...formsInMarkup(json),
    encodeURIComponent(json),
    inForm(json),
    json.replace(/[^ -~]/g, asUnicodeEscape),
    // As Go and PHP write JSON.
    json.replace(/[&<>]/g, asUnicodeEscape),
    json.replaceAll('/', '\\/'),
    // In a shell command.
    ...[secret, json].map((form) => form.replaceAll("'", "'\\''")),
  ];
}

function formsInMarkup(secret: string): string[] {
  const inText = secret.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  const inQuotes = inText.replaceAll('"', '&quot;');
  return [inText, ...["'", '&apos;', '&#39;', '&#x27;'].map((apostrophe) => inQuotes.replaceAll("'", apostrophe))];
}

/** The forms that a secret takes on its way into a URL, JSON, markup, a printed value, a diff or a header. */
export function formsOf(secret: string): string[] {
  const forms = [secret];
  if (/[^\w.-]/.test(secret)) forms.push(...formsInUrls(secret), ...formsInQuotes(secret), ...formsInMarkup(secret));
  // Text that holds the secret may be printed as a value in its turn.
  forms.push(...[...new Set(forms)].filter((form) => /["'\\]/.test(form)).flatMap(formsWhenPrinted));
  if (secret.length >= SHORTEST_TO_DERIVE_FROM) {
    const base64 = Buffer.from(secret).toString('base64').replace(/=+$/, '');
    const lines = secret.split('\n').map((line) => line.trim());
    forms.push(base64, base64.replaceAll('+', '-').replaceAll('/', '_'));
    forms.push(...lines.filter((line) => line.length >= SHORTEST_TO_DERIVE_FROM));
  }
  return [...new Set(forms)];
}

/** The value that a URL or a form body holds. */
export function fromUrl(text: string): string {
  return ifPossible(() => decodeURIComponent(text.replaceAll('+', ' '))) ?? text;
}

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t' };

/** The value that a string in JSON or JavaScript holds. */
export function fromQuotes(text: string): string {
  return text.replace(/\\(?:u([\da-f]{4})|(.))/gi, (_, code, character) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : (ESCAPES[character] ?? character),
  );
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", '#39': "'", '#x27': "'" };

/** The value that HTML or XML holds. */
export function fromMarkup(text: string): string {
  return text.replace(/&(amp|lt|gt|quot|apos|#39|#x27);/g, (entity, name) => ENTITIES[name] ?? entity);
}
