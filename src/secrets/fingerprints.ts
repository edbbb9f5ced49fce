// A fingerprint finds a secret where it stands, and does not hold it. The spool keeps fingerprints for
// `dossier recover`, and Playwright's blobs carry them to `merge-reports`. A guess can be tested against one, so no
// report or other output ever has one.
// biome-ignore lint/style/noRestrictedImports: the viewer never masks, so it does not load this file
import { createHash } from 'node:crypto';
import { BASE, type Fingerprint, rollingHash } from '../format/fingerprint';
import { formsOf } from './forms';

const TOKENS = /[\w.+/=%~\\-]{8,}/g;

function strongHash(text: string, salt: string): string {
  return createHash('sha256').update(salt).update(text).digest('base64url').slice(0, 22);
}

export function fingerprintOf(text: string, salt: string): Fingerprint {
  return [text.length, rollingHash(text) & 0xffff, strongHash(text, salt), text.match(TOKENS)?.[0] === text];
}

/** One for each form of the secret. */
export function fingerprintsOf(secret: string, salt: string): Fingerprint[] {
  return formsOf(secret).map((form) => fingerprintOf(form, salt));
}

interface OfOneLength {
  /** One bit for each weak hash that is wanted. */
  filter: Uint8Array;
  /** `BASE` to the power of the length. */
  power: number;
  wanted: Map<number, { strong: string; salt: string }[]>;
}

/** Takes one pass over a text for each length that its fingerprints have. */
class SearchByLength {
  private readonly byLength = new Map<number, OfOneLength>();

  get isEmpty(): boolean {
    return this.byLength.size === 0;
  }

  add([length, weak, strong]: Fingerprint, salt: string): boolean {
    if (!(length >= 1 && length < 2 ** 24)) return false;
    let group = this.byLength.get(length);
    if (!group) {
      group = { filter: new Uint8Array(0x2000), power: 1, wanted: new Map() };
      for (let times = 0; times < length; times++) group.power = Math.imul(group.power, BASE);
      this.byLength.set(length, group);
    }
    const others = group.wanted.get(weak) ?? [];
    if (others.some((other) => other.strong === strong)) return false;
    group.wanted.set(weak, [...others, { strong, salt }]);
    group.filter[weak >> 3] = (group.filter[weak >> 3] ?? 0) | (1 << (weak & 7));
    return true;
  }

  find(text: string): string[] {
    const secrets: string[] = [];
    for (const [length, { filter, power, wanted }] of this.byLength) {
      if (length > text.length) continue;
      let hash = rollingHash(text.slice(0, length));
      for (let at = 0; at + length <= text.length; at++) {
        const weak = hash & 0xffff;
        if ((filter[weak >> 3] ?? 0) & (1 << (weak & 7))) {
          const [candidate, prints = []] = [text.slice(at, at + length), wanted.get(weak)];
          const others = prints.filter(({ strong, salt }) => strongHash(candidate, salt) !== strong);
          if (others.length < prints.length) secrets.push(candidate);
          if (others.length > 0) wanted.set(weak, others);
          else wanted.delete(weak);
        }
        hash = (Math.imul(hash, BASE) + text.charCodeAt(at + length) - Math.imul(power, text.charCodeAt(at))) | 0;
      }
      if (wanted.size === 0) this.byLength.delete(length);
    }
    return secrets;
  }
}

/** Looks for the texts that fingerprints stand for. */
export class FingerprintSearch {
  private readonly tokens = new SearchByLength();
  private readonly others = new SearchByLength();

  /** Returns whether the fingerprint is new. */
  add(print: Fingerprint, salt: string): boolean {
    return (print[3] ? this.tokens : this.others).add(print, salt);
  }

  /** The secrets in a text. Each is given only once, in the first text that has it. */
  find(text: string): string[] {
    if (this.tokens.isEmpty && this.others.isEmpty) return [];
    const words = this.tokens.isEmpty ? [] : [...new Set(text.match(TOKENS))];
    return [...this.others.find(text), ...words.flatMap((word) => this.tokens.find(word))];
  }
}
