// What a value looks like: an ordinary word, a random string, or something that only stands for a value.

const WORD = /^(\p{Lu}?\p{Ll}{1,16}|\p{Lu}{1,16}|\p{Lu}{2,4}s|[\p{Lo}\p{Lm}\p{M}]{1,16})$/u;
const UNPRONOUNCEABLE = /[b-df-hj-np-tv-xz]{6}|^(?!sch|psy)[b-df-hj-np-tv-xz]{4}.{3}/i;
const TECHNICAL_WORD = /^(\d{1,3}\p{L}{1,2}|\p{L}\d{1,2}|(oauth|sha|base|utf|md|[her]s|aes|rsa|ipv|http|html)\d+)$/iu;
const BETWEEN_WORDS = /[\s_\-./:,'’()+?]+/;
const NUMBER = /^[-+]?\d{1,15}([.,:/ -]\d{1,4}){0,3}$/;
const ADDRESS =
  /^([a-z]+:\/\/[^\s@?#]*|\/[a-z][a-z\d._-]*(\/[a-z\d._-]*)*|([a-z][a-z\d._+-]+@)?([a-z][a-z\d-]*\.)+(com|org|net|io|dev|test|local|example|internal)(:\d+)?|localhost:\d+)$/;
/** Words that tests join into passwords which are meant to be refused, such as `wrong-password`. */
const TEST_WORD =
  /^(wrong|invalid|incorrect|bad|valid|test|dummy|fake|demo|example|new|old|my|no|not|a|the|too|short|weak|empty|expired|unknown|user|admin|password|pass|token|key)$/i;
const SHORTEST_UNUSUAL = 7;
/** A card's number has more. */
const MOST_ORDINARY_DIGITS = 15;
/** Longer words are seldom written in capitals. */
const LONGEST_IN_CAPITALS = 8;

function isWord(text: string): boolean {
  return WORD.test(text) && !UNPRONOUNCEABLE.test(text);
}

/** `wrongPassword` is two words. `xKqTz` is not three. */
function wordsIn(piece: string): string[] {
  const words = piece.split(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu}{3})(?=\p{Lu}\p{Ll}{3})/u);
  return words.length <= 4 && words.every((word) => word.length > 2 || TEST_WORD.test(word)) ? words : [piece];
}

function piecesOf(value: string): string[] {
  return value.split(BETWEEN_WORDS).filter(Boolean).flatMap(wordsIn);
}

/** Whether it has only words and numbers, or is an address: `pending_review`, `ORD-2024-17`, `shop.test`. */
export function isReadable(value: string): boolean {
  const isPlain = (piece: string) => isWord(piece) || /^\d+$/.test(piece) || TECHNICAL_WORD.test(piece);
  return ADDRESS.test(value) || piecesOf(value).every(isPlain);
}

/** Whether it could be an ordinary word, number or name. Masking such a value everywhere would destroy other text. */
export function isOrdinary(value: string): boolean {
  if (value.trim().length < SHORTEST_UNUSUAL || ADDRESS.test(value)) return true;
  if (NUMBER.test(value)) return value.replace(/\D/g, '').length <= MOST_ORDINARY_DIGITS;
  const pieces = piecesOf(value);
  if (!pieces.every(isWord)) return false;
  if (pieces.length === 1) return !/^\p{Lu}+$/u.test(value) || value.length <= LONGEST_IN_CAPITALS;
  const isName = pieces.length === 2 && /^\p{L}+ \p{L}+$|^\p{Lu}\p{Ll}*['’-]\p{Lu}\p{Ll}+$/u.test(value);
  return isName || pieces.every((piece) => TEST_WORD.test(piece));
}

const NO_VALUE = /^(|""|''|null|undefined|true|false|None|\[\]|\{\}|\*+|•+|…|\.\.\.)$/;
/** `${token}`, `$TOKEN`, `{{token}}`, `<your token>`, `%s`, a colour, and what Node and Playwright print for an unseen value. */
const STAND_IN =
  /\$\{[\w.]{2,80}[(}]|^(\$\{[^}]*\}?|\$\([a-z].*|#[\da-f]{6}(;.*)?|\$[A-Z_]+|\{\{.*\}\}|\{[a-z_]+\}|<[\p{L} _-]+>|%s|Any<\w+>|Anything|\[(Object|Array|Getter|redacted|REDACTED)\]|process\.env\b.*)$/u;
const SELECTOR = /^[a-z]*([#.][\w-]*(pass|pw|token|secret|key)[\w-]*$|\[[\w-]+[*^$]?=.*\]$)/i;

/** Whether it says that there is no value, or only stands for one. */
export function isPlaceholder(value: string): boolean {
  if (NO_VALUE.test(value) || STAND_IN.test(value)) return true;
  return SELECTOR.test(value) && /^[#.]|\]$/.test(value) && isReadable(value.replace(/[#[\]="*^$\\]/g, ' '));
}

const VALIDATION_MESSAGE =
  /^required$|\b(is (required|invalid|incorrect|missing)|must|should|cannot|can't|too (short|long|weak|common)|at least|(does|do) not|please|has expired)\b/i;

/** Whether it is a message about a credential, as in `{ "password": "is too short" }`. */
export function isValidationMessage(value: string): boolean {
  return (
    VALIDATION_MESSAGE.test(value) &&
    (value.includes(' ') || /^required$/i.test(value)) &&
    isReadable(value.replace(/!$/, ''))
  );
}
