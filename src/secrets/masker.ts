import { stripAnsi } from '../wording/text';
import { formsOf, MASK, MAY_HOLD_A_PLACE, SECRET_FIELD, SECRET_PLACES } from './patterns';

type Range = [from: number, to: number];

const ANCHOR = 4;
/** Keys of the model that hold our own words and ids. Masking those would change a verdict or break a reference. */
const STRUCTURE = new Set(
  'type kind verdict verdicts level source cause rule id mergedFrom frame blob detail logo file contentType countsAs color code number trend publish'.split(
    ' ',
  ),
);

function anchorAt(text: string, at: number): number {
  const code = (offset: number) => text.charCodeAt(at + offset);
  return (code(0) * 29_791 + code(1) * 961 + code(2) * 31 + code(3)) & 0xffff;
}

/** Replaces secrets in text. A run may declare thousands, so they are indexed by their first characters. */
export class Masker {
  /** Grows with each new secret, which tells whether earlier text needs another pass. */
  size = 0;
  private readonly known = new Set<string>();
  private readonly anchored: (string[] | undefined)[] = new Array(0x10000);
  private readonly short: string[] = [];
  private readonly patterns: RegExp[] = [];

  /** Says whether the secret is new. */
  add(secret: string | RegExp): boolean {
    const key = typeof secret === 'string' ? `=${secret}` : String(secret);
    if (secret === '' || this.known.has(key)) return false;
    this.known.add(key);
    this.size++;
    if (typeof secret !== 'string') {
      this.patterns.push(new RegExp(secret.source, `${secret.flags.replace(/[gy]/g, '')}g`));
      return true;
    }
    for (const form of formsOf(secret)) {
      if (form.length < ANCHOR) this.short.push(form);
      else this.anchored[anchorAt(form, 0)] = [...(this.anchored[anchorAt(form, 0)] ?? []), form];
    }
    return true;
  }

  text(text: string): string {
    // Colour codes can stand inside a secret, as in a diff. Text that holds a secret gives up its colours.
    const plain = stripAnsi(text);
    const ranges = this.find(plain);
    if (ranges.length === 0) return plain === text || this.find(text).length === 0 ? text : plain;
    let [masked, done] = ['', 0];
    for (const [from, to] of ranges.sort(([a], [b]) => a - b)) {
      if (from >= done) masked += plain.slice(done, from) + MASK;
      done = Math.max(done, to);
    }
    return masked + plain.slice(done);
  }

  /** Masks the text in any part of the model, in place. Says whether anything changed. */
  model(part: unknown): boolean {
    if (typeof part !== 'object' || part === null) return false;
    const object = part as Record<string, unknown>;
    let changed = false;
    const visit = (key: string | number) => {
      const value = object[key];
      if (typeof value !== 'string') {
        changed = this.model(value) || changed;
        return;
      }
      const isSecret = key === 'value' && typeof object.name === 'string' && SECRET_FIELD.test(object.name);
      const masked = isSecret ? MASK : this.text(value);
      if (masked === value) return;
      object[key] = masked;
      changed = true;
    };
    if (Array.isArray(part)) for (let index = 0; index < part.length; index++) visit(index);
    else for (const key in object) if (!STRUCTURE.has(key)) visit(key);
    return changed;
  }

  private find(text: string): Range[] {
    const ranges: Range[] = [];
    if (this.size > 0) this.findDeclared(text, ranges);
    if (text.length > 6 && MAY_HOLD_A_PLACE.test(text)) {
      for (const place of SECRET_PLACES) {
        for (const match of text.matchAll(place)) if (match.indices?.[1]) ranges.push(match.indices[1]);
      }
    }
    if (ranges.length === 0 || !text.includes(MASK)) return ranges;
    return ranges.filter(([from, to]) => {
      const mask = text.slice(Math.max(0, to - MASK.length), from + MASK.length).includes(MASK);
      return !mask || to - from > MASK.length;
    });
  }

  private findDeclared(text: string, ranges: Range[]): void {
    for (let at = 0; at + ANCHOR <= text.length; at++) {
      const forms = this.anchored[anchorAt(text, at)];
      if (!forms) continue;
      for (const form of forms) {
        let length = 0;
        while (length < form.length && form[length] === text[at + length]) length++;
        // Playwright and we both cut long text with an ellipsis, which may fall inside a secret.
        if (length === form.length || (length >= ANCHOR && text[at + length] === '…')) ranges.push([at, at + length]);
      }
    }
    for (const form of this.short) {
      for (let at = text.indexOf(form); at >= 0; at = text.indexOf(form, at + 1)) ranges.push([at, at + form.length]);
    }
    for (const pattern of this.patterns) {
      for (const { 0: found, index } of text.matchAll(pattern)) if (found) ranges.push([index, index + found.length]);
    }
  }
}
