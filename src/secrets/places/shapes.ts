// Secrets that have no name before them, and are known by the text around them or by their own shape.
import { fromQuotes, fromUrl } from '../forms';
import { namesPasswordField } from '../names';
import { type FoundByPlace, guess } from '../policy';
import { isPlaceholder, isReadable } from '../values';
import { inCookieList, inNamedValue } from './named-value';

type Groups = Record<string, string | undefined>;

interface Shape {
  /** Its group `secret` is the value. */
  pattern: RegExp;
  decode?: (written: string) => string;
  applies?: (groups: Groups) => boolean;
}

const isRandom = ({ secret = '' }: Groups) => !isReadable(secret);
const isPasswordField = ({ field = '' }: Groups) => namesPasswordField(field);
const FLAG_VALUE = String.raw`(?<quote>\\?["']|)(?<secret>(?<=["'])[^\n]{1,9999}?(?=\k<quote>(?!\\''))|[^\s"'\\-][^\s"'\\]{0,9999})`;

/** `https://shop.test:8443?email=ann@shop.test` has a port and no password. */
const PORT_AND_MORE = /^\d{2,5}(?:[?#][\w.%[\]-]+=|'[,)\]}]|\\[rn])/;

const SHAPES: Shape[] = [
  // The password in a URL, and a token in the place of the user.
  {
    pattern: /:\\?\/\\?\/[^\s/:@"'`]{0,200}:(?<secret>[^\s/"`]{1,500})@(?=[\w[])/dg,
    decode: fromUrl,
    applies: ({ secret = '' }) => !PORT_AND_MORE.test(secret),
  },
  { pattern: /:\/\/(?<secret>[\w.~%-]{16,500})@(?=[\w[])/dg, decode: fromUrl, applies: isRandom },
  // curl's user and password.
  {
    pattern:
      /(?:-u|--user|--proxy-user) (?<=(?:\bcurl\b.{0,2000}|^\s{1,20})-[\w-]+ )\\?["']?[^\s:"']{1,200}:(?<secret>(?:'\\''|(?!\\")[^\s"']){1,500})/dgm,
  },
  { pattern: /\bBearer (?<secret>[\w.~+/-]{8,9999}=*)/dg, applies: isRandom },
  // A JSON Web Token, and a private key.
  { pattern: /\b(?<!-)(?<secret>eyJ[\w-]{8,2000}\.eyJ[\w-]{8,9999}\.[\w-]{0,2000})/dg },
  {
    pattern:
      /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----(?:\s|\\+[rn]){0,9}(?<secret>[\w+/=][\w+/=\s\\]{20,9999}?)(?:\s|\\+[rn]){0,9}-----END/dg,
    decode: fromQuotes,
  },
  // A line of source near a failure, which may never have run: `field.fill('a')`, and `page.fill('#field', 'a')`.
  {
    pattern:
      /\.(?:fill|pressSequentially|type)\((?<=(?<field>[^\n;]{0,80})\.\w+\()(?<quote>["'`])(?<secret>(?:\\.|(?!\k<quote>)[^\n\\]){1,200})\k<quote>(?=\)|, ?\{)/dg,
    decode: fromQuotes,
    applies: ({ field = '' }) => namesPasswordField(field.replace(/^.*(?:\bawait|=>)/, '')),
  },
  {
    pattern:
      /\.(?:fill|type)\((?<field>[^\n,;]{1,80}), ?(?<quote>["'`])(?<secret>(?:\\.|(?!\k<quote>)[^\n\\]){1,200})\k<quote>/dg,
    decode: fromQuotes,
    applies: isPasswordField,
  },
];

/** `--token a` on a command line, and curl's `-b 'a=1'`. */
const FLAG = new RegExp(String.raw`(?<![\w-])(?:--(?<name>[\w-]{2,40})|-b) ${FLAG_VALUE}`, 'dg');

function findInFlags(text: string, found: FoundByPlace[]): void {
  for (const { groups = {}, indices } of text.matchAll(FLAG)) {
    const { name, quote, secret = '' } = groups;
    const [from = 0, to = 0] = indices?.groups?.secret ?? [];
    const value = { from, to, value: secret };
    // "Give the --token flag" is a sentence.
    if (name && (quote || !/^[a-z]+\W?$/.test(secret))) found.push(...inNamedValue(text, name, value, 'field'));
    else if (!name && /\bcurl\b/.test(text.slice(Math.max(0, from - 2000), from)))
      found.push(...inCookieList(text, value));
  }
}

/** A text field in Playwright's snapshot of a page, which shows passwords too. */
const TEXTBOX =
  /- '?textbox(?: "([^\n]{1,200}?)")?(?: \[[^\]\n]{1,40}\]){0,5}'?:(?: |(?:\n +- \/placeholder: [^\n]{0,200})\n +- text: )("?)([^\n]{1,500})\2$/dgm;

function findInSnapshot(text: string, found: FoundByPlace[]): void {
  for (const { 1: label = '', 2: quote, 3: written = '', indices } of text.matchAll(TEXTBOX)) {
    const [from = 0, to = 0] = indices?.[3] ?? [];
    found.push({ from, to, ...guess(quote ? fromQuotes(written) : written), needsTyping: !namesPasswordField(label) });
  }
}

export function findByShape(text: string, found: FoundByPlace[]): void {
  for (const { pattern, decode = String, applies } of SHAPES) {
    if (text.search(pattern) < 0) continue;
    for (const { groups = {}, indices } of text.matchAll(pattern)) {
      const [from = 0, to = 0] = indices?.groups?.secret ?? [];
      const value = decode(groups.secret ?? '');
      if (!isPlaceholder(value) && (applies?.(groups) ?? true)) found.push({ from, to, ...guess(value) });
    }
  }
  if (/-[-b]/.test(text)) findInFlags(text, found);
  if (text.includes('textbox')) findInSnapshot(text, found);
}
