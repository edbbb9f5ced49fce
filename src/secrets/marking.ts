// Puts marks in the place of the secrets that were found.
import { fitToJson } from './json';
import { MARKS, MASK, markFor, type SecretSpan } from './mark';

/** A text and the secrets in it, which are in order and do not overlap. */
export interface Searched {
  text: string;
  secrets: SecretSpan[];
}

function joinOverlapping(found: SecretSpan[]): SecretSpan[] {
  const joined: SecretSpan[] = [];
  for (const { from, to, name, quote } of found.sort((a, b) => a.from - b.from || b.to - a.to)) {
    const last = joined.at(-1);
    if (!last || from >= last.to) joined.push({ from, to, name, quote });
    else Object.assign(last, { to: Math.max(last.to, to), name: last.name ?? name, quote: last.quote || quote });
  }
  return joined;
}

/** Joins what overlaps, and leaves the marks of an earlier pass as they are. */
export function joinFoundSecrets(text: string, found: SecretSpan[]): SecretSpan[] {
  if (found.length === 0) return found;
  const marks = new Map([...text.matchAll(MARKS)].map(({ 0: mark, index }) => [index, index + mark.length]));
  const joined = joinOverlapping([...found, ...[...marks].map(([from, to]) => ({ from, to }))]);
  const secrets = joined.filter(({ from, to }) => marks.get(from) !== to);
  return secrets.length > 0 ? joinOverlapping(fitToJson(text, secrets)) : secrets;
}

/** The same value may be escaped in a message, and not in the diff beside it. */
function identityOf(text: string, { from, to }: SecretSpan): string {
  return text.slice(from, to).replaceAll('\\', '');
}

/**
 * Numbers for the secrets of one comparison, by their identity. Secrets under different names need none, as the names
 * tell them apart. A secret that is declared late differs from those that have their marks already.
 */
export function numberSecrets(texts: Searched[]): Map<string, number> {
  const byName = new Map<string, Set<string>>();
  let highest = 0;
  for (const { text, secrets } of texts) {
    for (const secret of secrets) {
      const name = secret.name ?? '';
      byName.set(name, (byName.get(name) ?? new Set<string>()).add(identityOf(text, secret)));
    }
    if (text.includes(MASK)) for (const [, number = 1] of text.matchAll(MARKS)) highest = Math.max(highest, +number);
  }
  const alike = [...byName].filter(([name, identities]) => identities.size > 1 || (name === '' && highest > 0));
  const numbered = new Set(alike.flatMap(([, identities]) => [...identities]));
  return new Map([...numbered].map((identity, index) => [identity, highest + index + 1]));
}

export function withMarks({ text, secrets }: Searched, numbers?: Map<string, number>): string {
  let [masked, done] = ['', 0];
  for (const secret of secrets) {
    const { from, to, quote = '' } = secret;
    masked += text.slice(done, from) + quote + markFor(numbers?.get(identityOf(text, secret))) + quote;
    done = to;
  }
  return masked + text.slice(done);
}
