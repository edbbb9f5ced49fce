// The decision that every place shares: is the value under this name a secret? docs/secrets.md states it for users.
import type { SecretSpan } from './mark';
import { certaintyOf, type NamePlace } from './names';
import { isOrdinary, isPlaceholder, isReadable, isValidationMessage } from './values';

/** A value that nobody declared, and that is taken for a secret because of where it stands. */
export interface Guess {
  /** Decoded, and without a scheme such as `Bearer`. */
  value: string;
  /** It cannot be ordinary text, so it is masked wherever else it appears. */
  isMaskedElsewhere: boolean;
  /** It stands in a field of unknown kind, and is a secret only if a test typed it as a password. */
  needsTyping?: boolean;
}

export type FoundByPlace = SecretSpan & Guess;

export const SCHEME = 'Bearer|Basic|Token|Bot|JWT|DPoP|SSWS|Api-?Key|Negotiate|NTLM';
/** These are followed by a list of parameters. */
export const SCHEME_WITH_PARAMETERS =
  '(?:Digest|OAuth|Hawk|Signature|Token|SharedKey|AWS4-[\\w-]{1,30}) [\\w-]{1,30}[=:]';
const AFTER_SCHEME = new RegExp(`^(${SCHEME}) +(\\S+)$`, 'i');
const HAS_PARAMETERS = new RegExp(`^${SCHEME_WITH_PARAMETERS}`, 'i');
/** The number of a payment or a ticket: `AUTH123456`, `LH400-12A`. */
const BUSINESS_ID = /^[A-Z]{2,6}\d{2,10}(-[A-Z\d]{1,4})?$/;
const SHORTEST_RANDOM = 7;
/** `key` and `code` also name products and coupons, which are shorter. */
const SHORTEST_RANDOM_KEY = 16;
const SHORTEST_FROM_ENVIRONMENT = 8;

/** A value in a place that holds secrets. A sentence, or an id such as `ORDER-17`, is masked only there. */
export function guess(value: string): Guess {
  const isSentenceOrId = /\s|^\p{L}+-\d{1,4}$/u.test(value) && isReadable(value);
  return { value, isMaskedElsewhere: !isSentenceOrId && !isOrdinary(value) };
}

function looksLikeCredential(name: string, value: string, place: NamePlace): boolean {
  if (/pin$/i.test(name)) return /^\d{4,8}$/.test(value);
  const shortest = place !== 'variable' && /(key|code)$/i.test(name) ? SHORTEST_RANDOM_KEY : SHORTEST_RANDOM;
  if (value.length < shortest || (place !== 'variable' && /\s/.test(value))) return false;
  if (place !== 'variable' && BUSINESS_ID.test(value)) return false;
  return !isReadable(value) || (/token|secret/i.test(value) && !value.includes('/') && !isOrdinary(value));
}

/** The secret in a named value, if it is one. */
export function secretUnder(name: string, value: string, place: NamePlace): Guess | undefined {
  const certainty = certaintyOf(name, place);
  if (place === 'cookie') return cookieSecret(value, certainty !== undefined);
  if (!certainty || isPlaceholder(value)) return undefined;
  const [, scheme = '', token = ''] = AFTER_SCHEME.exec(value) ?? [];
  if (token && isPlaceholder(token)) return undefined;
  // `Basic plan` may be business data.
  if (token && (certainty === 'certain' || /bearer/i.test(scheme) || !/^\p{Lu}?\p{Ll}+$/u.test(token)))
    return guess(token);
  if (HAS_PARAMETERS.test(value)) return guess(value);
  const isSecret = certainty === 'certain' ? !isValidationMessage(value) : looksLikeCredential(name, value, place);
  return isSecret ? guess(value) : undefined;
}

/** Every cookie is masked in its place. Many hold a language or an order's id, which must stay readable elsewhere. */
function cookieSecret(value: string, isNamedLikeCredential: boolean): Guess | undefined {
  if (value === '' || value.startsWith('${')) return undefined;
  const isRandom = /[A-Za-z\d]{16}/.test(value) && !isReadable(value);
  return { value, isMaskedElsewhere: (isNamedLikeCredential || isRandom) && guess(value).isMaskedElsewhere };
}

/** The values of variables that are named like passwords, tokens and keys, unless they could be ordinary text. */
export function secretsInEnvironment(env: Record<string, string | undefined>): string[] {
  return Object.entries(env).flatMap(([name, value = '']) => {
    if (value.length < SHORTEST_FROM_ENVIRONMENT || /^(OLD)?PWD$/.test(name)) return [];
    const secret = secretUnder(name, value, 'variable');
    return secret && !isOrdinary(secret.value) ? [secret.value] : [];
  });
}
