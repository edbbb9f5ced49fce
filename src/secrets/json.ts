// A declared secret can be a number, or start inside an escape. Masking it must leave valid JSON valid.

import { ifPossible } from '../format/if-possible';
import type { SecretSpan, Span } from './mark';

function isJson(text: string): boolean {
  return /^\s*[[{"]/.test(text) && ifPossible(() => JSON.parse(text)) !== undefined;
}

/** The strings without their quotes, and the numbers and words, of valid JSON. */
function* valuesIn(json: string): Generator<SecretSpan> {
  const next = /"|[\w.+-]+/g;
  for (let match = next.exec(json); match; match = next.exec(json)) {
    if (match[0] !== '"') {
      yield { from: match.index, to: next.lastIndex, quote: '"' };
      continue;
    }
    let to = next.lastIndex;
    while (json[to] !== '"') to += json[to] === '\\' ? 2 : 1;
    yield { from: next.lastIndex, to };
    next.lastIndex = to + 1;
  }
}

/** Widens parts of one string, which are in order, to whole escapes. */
function widenToEscapes(json: string, string: Span, parts: Span[]): void {
  let at = string.from;
  const lengthAt = () => (json[at] !== '\\' ? 1 : json[at + 1] === 'u' ? 6 : 2);
  for (const part of parts) {
    while (at + lengthAt() <= part.from) at += lengthAt();
    part.from = Math.min(at, part.from);
    while (at < part.to) at += lengthAt();
    part.to = at;
  }
}

/** If the text is valid JSON, fits the secrets to its strings and numbers. They must be in order, and not overlap. */
export function fitToJson(text: string, secrets: SecretSpan[]): SecretSpan[] {
  if (!isJson(text)) return secrets;
  const fitted: SecretSpan[] = [];
  let first = 0;
  for (const value of valuesIn(text)) {
    while ((secrets[first]?.to ?? Number.POSITIVE_INFINITY) <= value.from) first++;
    if (first === secrets.length) break;
    const parts: SecretSpan[] = [];
    for (let index = first, secret = secrets[index]; secret && secret.from < value.to; secret = secrets[++index]) {
      const [from, to] = [Math.max(secret.from, value.from), Math.min(secret.to, value.to)];
      if (from < to) parts.push(value.quote ? { ...secret, ...value } : { ...secret, from, to });
    }
    if (!value.quote) widenToEscapes(text, value, parts);
    for (const part of parts) fitted.push(part);
  }
  return fitted;
}
