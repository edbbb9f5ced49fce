// A secret that is declared late may be in attempts that are spooled already. `dossier recover` must mask it there,
// yet the spool must not list the run's secrets. So it keeps fingerprints, which find a secret only where it stands.
import { createHash } from 'node:crypto';
import { Masker } from '../../secrets/masker';
import { formsOf } from '../../secrets/patterns';
import { stripAnsi } from '../../wording/text';

/** `rolling` is a weak hash that picks the places worth the strong one. */
export type Fingerprint = [length: number, rolling: number, strong: string];

const BASE = 31;

function rollingHash(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, BASE) + text.charCodeAt(at)) | 0;
  return hash;
}

function strongHash(text: string, salt: string): string {
  return createHash('sha256').update(salt).update(text).digest('base64url').slice(0, 22);
}

export function fingerprints(secret: string, salt: string): Fingerprint[] {
  return formsOf(secret).map((form) => [form.length, rollingHash(form) & 0xffff, strongHash(form, salt)]);
}

/** A masker that learns its secrets from the text, by their fingerprints. */
export class FingerprintMasker extends Masker {
  private readonly byLength = new Map<number, Map<number, { strong: string; salt: string }[]>>();

  expect(prints: Fingerprint[], salt: string): void {
    for (const [length, rolling, strong] of prints) {
      const wanted = this.byLength.get(length) ?? new Map();
      this.byLength.set(length, wanted.set(rolling, [...(wanted.get(rolling) ?? []), { strong, salt }]));
    }
  }

  override text(given: string): string {
    const text = stripAnsi(given);
    for (const [length, wanted] of this.byLength) {
      if (!(length >= 1 && length <= text.length)) continue;
      let hash = rollingHash(text.slice(0, length));
      let leaving = 1;
      for (let power = 0; power < length; power++) leaving = Math.imul(leaving, BASE);
      for (let at = 0; at + length <= text.length; at++) {
        for (const { strong, salt } of wanted.get(hash & 0xffff) ?? []) {
          if (strongHash(text.slice(at, at + length), salt) === strong) this.add(text.slice(at, at + length));
        }
        hash = (Math.imul(hash, BASE) + text.charCodeAt(at + length) - Math.imul(leaving, text.charCodeAt(at))) | 0;
      }
    }
    return super.text(given);
  }
}
