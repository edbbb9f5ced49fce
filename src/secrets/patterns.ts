/** What stands in for a secret. */
export const MASK = '[masked]';

/** Text that only may be a secret is masked from this length on, as shorter text would mangle ordinary words. */
export const SHORTEST_GUESSED_SECRET = 4;

const SHORTEST_FROM_ENVIRONMENT = 8;
const SECRET_NAME =
  /(PASS(WORD|WD|PHRASE|CODE)|SECRET|TOKEN|CREDENTIAL|APIKEY)|(^|_)(PASS|KEYS?|AUTH|PAT)(_|\d*$)|_(PWD|PW)$/i;
const POINTER_NAME = /_(FILE|PATH|DIR|SOCK|URL|URI|HOST|NAME|USER|USERNAME|TYPE|MODE|METHOD|PROVIDER|HEADER)$/i;

/** The values of variables that are named like passwords, tokens and keys. */
export function secretsInEnvironment(env: Record<string, string | undefined>): string[] {
  return Object.entries(env).flatMap(([name, value = '']) =>
    SECRET_NAME.test(name) && !POINTER_NAME.test(name) && value.length >= SHORTEST_FROM_ENVIRONMENT ? [value] : [],
  );
}

/** The forms that a secret takes on its way into a URL, JSON, markup, a printed value, a diff or a header. */
export function formsOf(secret: string): string[] {
  const json = (text: string) => JSON.stringify(text).slice(1, -1);
  const whole = secret.toWellFormed();
  const inForm = (text: string) => new URLSearchParams({ _: text }).toString().slice(2);
  const inUrl = [encodeURIComponent(whole), encodeURI(whole), inForm(whole)];
  // A form on a page that names no character set is sent in Windows-1252.
  const latin = (character: string) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
  inUrl.push(
    whole.replace(/[\xa0-\xff]|[^\xa0-\xff]+/g, (part) => (/^[\xa0-\xff]/.test(part) ? latin(part) : inForm(part))),
  );
  const inText = secret.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  const inQuotes = inText.replaceAll('"', '&quot;');
  const forms = [
    secret,
    ...inUrl,
    ...inUrl.map((form) => form.replace(/%[0-9A-F]{2}/g, (code) => code.toLowerCase())),
    encodeURIComponent(whole).replaceAll("'", '%27'),
    json(secret),
    json(json(secret)),
    json(secret).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
    json(secret).replaceAll('\\"', '"'),
    json(secret).replaceAll('\\"', '"').replaceAll("'", "\\'"),
    inText,
    ...["'", '&apos;', '&#39;', '&#x27;'].map((apostrophe) => inQuotes.replaceAll("'", apostrophe)),
  ];
  if (secret.length >= SHORTEST_FROM_ENVIRONMENT) {
    const bytes = Array.from(new TextEncoder().encode(secret), (byte) => String.fromCharCode(byte));
    forms.push(btoa(bytes.join('')).replace(/=+$/, ''));
    forms.push(
      ...secret
        .split('\n')
        .map((line) => line.trim())
        .filter((line) => line.length >= SHORTEST_FROM_ENVIRONMENT),
    );
  }
  return [...new Set(forms)];
}

const HEADER = '(?:proxy-)?authorization|x-api-key|x-auth-token';
const COOKIE = '(?:set-)?cookie';
const QUOTE = String.raw`(?:\\{0,3}["'\x60])`;
// After a header's name: `: `, `": "`, `' => '`, or `", "value": "` as in a HAR file.
const ASSIGNED = String.raw`(?:${QUOTE}?[ \t]{0,9}(?:=>|[:=])[ \t]{0,9}\[?|${QUOTE},\s{0,40}(?:${QUOTE}?value${QUOTE}?:\s?)?(?=${QUOTE}))${QUOTE}?`;
// To the end of the line or of the quotes, across quoted parts such as `id="7"`.
const VALUE = String.raw`(?:=\\?"[^"\\\r\n]{1,500}\\?"(?=[;,] ?\w|\\?["'\r\n]|$)|[^"'\x60\\\r\n])`;

/** Secrets that are known by their place. The first group of each is the secret. */
export const SECRET_PLACES = [
  /:\/\/[^\s/:@"'`]{0,200}:([^\s/"`]{1,500})@(?=[\w[])/dg,
  /:\/\/([\w.~%-]{16,500})@(?=[\w[])/dg,
  /[?&](?:[\w-]{0,30}(?:token|secret|password|passwd|api[_-]?key|signature)|pwd|sig)=([^\s&#"'`\\<>]+)/dgi,
  new RegExp(
    String.raw`\b(?:${HEADER})${ASSIGNED}(?![\s{[]|(?:undefined|null|true|false|\d+)\b[,\s}])(${VALUE}{1,9999})`,
    'dgi',
  ),
  new RegExp(String.raw`\b${COOKIE}${ASSIGNED}(?=[\w.%$-]{1,200}=)(${VALUE}{1,9999})`, 'dgi'),
  /(?:\bcurl\b[^\n]{0,2000}?|^\s{1,20})(?:-u|--user) ["']?[^\s:"']{1,200}:([^\s"']+)/dgm,
  // A URL object, as Node prints it.
  /\bpassword: '([^\n]{1,500}?)',\s{1,80}host: /dg,
  // A line of source near a failure, which may never have run.
  /password[^\n]{0,80}?\.(?:fill|pressSequentially)\(["'`]([^\n]{1,200}?)["'`][,)]/dgi,
];

/** Matches any text that one of `SECRET_PLACES` could, at a fraction of their cost. */
export const MAY_HOLD_A_PLACE = /[@?&]|authorization|x-a|cookie|-u|password/i;

/** The name of a field whose whole value is a secret. */
export const SECRET_FIELD = new RegExp(`^(?:${HEADER}|${COOKIE})$`, 'i');
