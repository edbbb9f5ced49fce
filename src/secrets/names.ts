// Which names are those of credentials. The last word decides: `accessToken` is a token, and `tokenType` is a type.

/** Where a name stands. `field` is any other place: JSON, XML, a printed object, a step's parameters. */
export type NamePlace = 'field' | 'parameter' | 'header' | 'cookie' | 'variable';

/** Under a `possible` name, such as `authorization` or `session`, business data is as common as a credential. */
export type Certainty = 'certain' | 'possible' | undefined;

const PASSWORD = 'pass ?(word|wd|phrase|code)|passwort|kennwort|wachtwoord|contraseña|mot de passe|\\b(pwd|pw|senha)';
const KEY_OWNER =
  'api|access|private|secret|signing|encryption|subscription|master|account|auth|session|licen[cs]e|consumer';
const CERTAIN = new RegExp(
  `(${PASSWORD}|secret|token|(${KEY_OWNER}) ?key|(user|admin|db|smtp) ?pass|secret key base|code verifier|client assertion|saml ?response|` +
    '(recovery|backup|mfa|otp) ?codes?|(sess|session) ?id$(?<=(php|j|asp)\\w+)|\\b(jwt|csrf|xsrf|otp|totp|cvv|cvc|bearer))$',
);
const POSSIBLE =
  /(authori[sz]ation|authentication|credentials?|passwords|secrets|tokens|api ?keys|access ?key ?id|(app|application|client) ?key|signature|cookie|session( ?id)?|\b(auth|pass|pin|sid))$/;
/** Certain in a URL or a form, which hold no prose. */
const CERTAIN_AS_PARAMETER = /(signature|session ?id|\b(sig|pass))$/;
const KEY = /\b(keys?|pat)$/;
const HARMLESS = new RegExp(
  '\\b((max|page|next|continuation|cursor|sync|pagination|design|cancellation|idempotency) ?token|' +
    '(forgot|forgotten|show|hide|has|is|use|requires?|change|reset) ?(password|secret)|(has|is|use|requires?) (\\w+ )?(token|key)|' +
    '(project|issue|idempotency|cache|primary|foreign|sort|partition|public|publishable|object|row|routing|site|socket|surrogate) ?keys?)$',
);
/** Words after a name that do not change what it holds: `password_confirmation`, `tokenValue`. */
const SUFFIX = /( (confirm|confirmation|again|repeat|value|string|text|plain|raw|hash|base|b|v|new|old))+$/;
const CREDENTIAL_WORD = new RegExp(`${PASSWORD}|\\b(secrets?|tokens?|credentials?|apikey|pass|keys?|auth|pat)\\b`);
/** A variable with such a name only points at a secret, or describes one. */
const POINTER =
  /\b(file|path|dir|sock|url|uri|host|server|domain|endpoint|name|user|username|email|id|type|mode|method|provider|header|region|issuer|audience|algorithm|version)$/;
const PASSWORD_FIELD = new RegExp(`${PASSWORD}\\b|\\bpass\\b`);

/** `X-CSRF-Token`, `csrfToken` and `user[csrf_token]` as lower-case words with one space between. */
function wordsOf(name: string): string {
  return name
    .replace(/%5[bd]/gi, ' ')
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, ' ')
    .toLowerCase()
    .replace(/\P{L}+/gu, ' ')
    .trim();
}

function judge(name: string, place: NamePlace): Certainty {
  const words = wordsOf(name).replace(SUFFIX, '');
  if (HARMLESS.test(words)) return undefined;
  if (CERTAIN.test(words)) return 'certain';
  if (place === 'header' || /^(x|proxy)-/i.test(name))
    return POSSIBLE.test(words) || KEY.test(words) ? 'certain' : undefined;
  if (place === 'variable') {
    if (/\bpass$/.test(words)) return 'certain';
    return CREDENTIAL_WORD.test(words) && !POINTER.test(words) ? 'possible' : undefined;
  }
  if (place === 'parameter' && CERTAIN_AS_PARAMETER.test(words)) return 'certain';
  if (place !== 'field' && (KEY.test(words) || words === 'code')) return 'possible';
  return POSSIBLE.test(words) ? 'possible' : undefined;
}

const LONGEST_NAME = 100;
const MOST_REMEMBERED = 10_000;
const judged = new Map<string, Certainty>();

/** How sure it is that a value under this name is a credential. */
export function certaintyOf(name: string, place: NamePlace): Certainty {
  if (name.length > LONGEST_NAME) return undefined;
  const key = `${place} ${name}`;
  if (judged.has(key)) return judged.get(key);
  if (judged.size >= MOST_REMEMBERED) judged.clear();
  const certainty = judge(name, place);
  judged.set(key, certainty);
  return certainty;
}

/** Whether a locator or a label names a password field. */
export function namesPasswordField(text: string): boolean {
  return PASSWORD_FIELD.test(wordsOf(text));
}

/** Whether the value under this name is a list of cookies, as in `a=1; b=2`. */
export function namesCookieList(name: string): boolean {
  return /cookies?$/i.test(name);
}

/** The columns of `test.each` that are masked. A title is a test's identity, so this rule must not change. */
export const SECRET_COLUMN =
  /(^pass|pass(word|wd|phrase|code)|pwd|secret|token|credentials?|(api|access|private|secret)[ _-]?key|authorization)[ _-]?(\d*|confirm(ation)?)$/i;
