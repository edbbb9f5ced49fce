import type { Fingerprint } from '../format/fingerprint';
import { digestOf, digestOfPrint } from '../format/shape';
import { stripAnsi } from '../text/text';
import { FingerprintSearch } from './fingerprints';
import { formsOf } from './forms';
import { MASK, type SecretSpan } from './mark';
import { joinFoundSecrets, numberSecrets, type Searched, withMarks } from './marking';
import { type ModelText, visitTexts } from './model-texts';
import { type Context, findByPlace, mayHavePlace } from './places';
import { TextIndex } from './text-index';
import { isOrdinary } from './values';

/**
 * The items of the options `secrets` and `notSecrets`. `undefined`, as from an unset environment variable, is ignored.
 */
export type ValueOrPattern = string | RegExp | undefined;

/** Bounds the memory. Further values are still masked in their places. */
const MOST_FOUND_BY_PLACE = 20_000;
const LONGEST_FOUND_BY_PLACE = 4_000;

/** If no secret is known, only a place can hold one. Colour codes may hide a place. */
function mayHoldSecret({ text, field }: ModelText): boolean {
  return !!field || mayHavePlace(text) || text.includes('\u001b');
}

/** Replaces secrets in text: those that it was told of, and those that it knows by their place. */
export class Masker {
  /** Grows with each new secret, which tells whether earlier text needs another pass. */
  size = 0;
  /** Called with each new value that is to be masked everywhere. */
  onSecret?: (secret: string) => void;
  private readonly known = new Set<string>();
  private readonly declared = new TextIndex(4);
  private readonly guessed = new TextIndex(8);
  private readonly phrases = new TextIndex();
  private readonly patterns: RegExp[] = [];
  private readonly fingerprints = new FingerprintSearch();
  /** Of every secret. A shape that was made before a secret was known may have its digest. */
  private readonly digests = new Set<string>();
  private foundByPlace = 0;
  private usesPlaces = true;

  constructor(readonly notSecrets: ValueOrPattern[] = []) {}

  /** Masks only what it is told of. For text whose places are masked already. */
  static withoutGuesses(): Masker {
    return Object.assign(new Masker(), { usesPlaces: false });
  }

  /** Declares a secret, which is masked everywhere. */
  add(secret: ValueOrPattern): void {
    if (!secret || !this.isNew(typeof secret === 'string' ? `declared ${secret}` : String(secret))) return;
    if (typeof secret === 'string') this.index(secret, this.declared);
    else this.patterns.push(new RegExp(secret.source, `${secret.flags.replace(/[gy]/g, '')}g`));
  }

  /** Takes a value from a place that holds secrets. It is masked everywhere, unless it could be ordinary text. */
  addGuess(value: string): void {
    if (isOrdinary(value) || this.isNotSecret(value) || value.includes(MASK)) return;
    if (!this.known.has(`declared ${value}`) && this.isNew(`guessed ${value}`)) this.index(value, this.guessed);
  }

  /** Takes a value that was typed into a password field. */
  addTyped(value: string): void {
    this.isNew(`typed ${value}`);
    this.digests.add(digestOf(value));
    this.addGuess(value);
  }

  /** Masks a value only between these two texts, however ordinary it is. */
  addPhrase(before: string, value: string, after: string): void {
    const phrase = before + value + after;
    if (value && this.isNew(`phrase ${phrase}`)) this.phrases.add(phrase, [before.length, after.length]);
  }

  /** Declares the secrets that these fingerprints stand for. Returns those that are new. */
  addFingerprints(prints: Fingerprint[], salt: string): Fingerprint[] {
    const added = prints.filter((print) => this.fingerprints.add(print, salt));
    this.size += added.length;
    for (const print of added) this.digests.add(digestOfPrint(print));
    return added;
  }

  masksEverywhere(value: string): boolean {
    return this.known.has(`declared ${value}`) || this.known.has(`guessed ${value}`);
  }

  /** Whether the `notSecrets` option names this value. */
  isNotSecret(value: string): boolean {
    return this.notSecrets.some((item) => (item instanceof RegExp ? value.search(item) >= 0 : item === value));
  }

  text(text: string): string {
    return withMarks(this.search(text, {}));
  }

  /** The starts of secrets that an ellipsis cuts short in this text. A fingerprint finds only a whole secret. */
  cutSecretsIn(given: string): string[] {
    if (!given.includes('…')) return [];
    const { text, secrets } = this.search(given, {});
    return secrets.flatMap(({ from, to }) => (text[to] === '…' ? text.slice(from, to + 1) : []));
  }

  /** Masks the text in any part of the model, in place, or every string of other data. Tells whether any changed. */
  model(part: unknown, isModel = true): boolean {
    const sizeBefore = this.size;
    let changed = false;
    visitTexts(part, isModel, (texts, isComparison) => {
      const [first] = texts;
      if (first?.key === 'digest' && !isComparison) {
        if (!this.digests.has(first.text)) return;
        first.owner.digest = '';
        changed = true;
        return;
      }
      if (this.size === 0 && !texts.some(mayHoldSecret)) return;
      const size = this.size;
      const searchAll = () => texts.map((each) => this.search(each.text, each));
      let searched = searchAll();
      // A secret that was found on one side must get the same number on the other.
      if (isComparison && this.size > size) searched = searchAll();
      const numbers =
        isComparison && searched.some(({ secrets }) => secrets.length > 0) ? numberSecrets(searched) : undefined;
      for (const [index, { owner, key, text }] of texts.entries()) {
        const masked = withMarks(searched[index] as Searched, numbers);
        if (masked === text) continue;
        owner[key] = masked;
        changed = true;
      }
    });
    // A value that was found in its place may also stand earlier.
    return (this.size > sizeBefore && this.model(part, isModel)) || changed;
  }

  private isNew(key: string): boolean {
    if (this.known.has(key)) return false;
    this.known.add(key);
    this.size++;
    return true;
  }

  private index(secret: string, index: TextIndex): void {
    for (const form of formsOf(secret)) {
      index.add(form);
      this.digests.add(digestOf(form));
    }
    this.onSecret?.(secret);
  }

  /** Colour codes can stand inside a secret, as in a diff. Text that holds a secret loses its colours. */
  private search(given: string, context: Context): Searched {
    const text = stripAnsi(given);
    const secrets = this.find(text, context);
    const keepsColours = secrets.length === 0 && text !== given && this.find(given, {}, false).length === 0;
    return { text: keepsColours ? given : text, secrets };
  }

  private find(text: string, context: Context, usesPlaces = this.usesPlaces): SecretSpan[] {
    const found: SecretSpan[] = [];
    for (const secret of usesPlaces ? findByPlace(text, context) : []) {
      const written = text.slice(secret.from, secret.to);
      if (this.isNotSecret(secret.value) || this.isNotSecret(written)) continue;
      if (secret.needsTyping && !this.known.has(`typed ${secret.value}`)) continue;
      found.push(secret);
      // A check's message repeats its context as `name: value`, where several words would read as a sentence.
      if (context.field && written === text && /\s/.test(text) && !text.includes(MASK) && !secret.isMaskedElsewhere)
        this.addPhrase(`${context.field.name}: `, text, '');
      if (secret.isMaskedElsewhere) this.learn(secret.value, text[secret.to]);
    }
    if (this.size === 0) return joinFoundSecrets(text, found);
    for (const secret of this.fingerprints.find(text)) this.add(secret);
    for (const index of [this.declared, this.guessed, this.phrases]) index.find(text, found);
    for (const pattern of this.patterns) {
      for (const { 0: match, index } of text.matchAll(pattern))
        if (match) found.push({ from: index, to: index + match.length });
    }
    return joinFoundSecrets(text, found);
  }

  private learn(value: string, nextCharacter?: string): void {
    const isCutShort = nextCharacter === '…' || value.endsWith('…');
    if (isCutShort || this.foundByPlace >= MOST_FOUND_BY_PLACE || value.length > LONGEST_FOUND_BY_PLACE) return;
    const size = this.size;
    // A copy, as a part of a string keeps the whole string in memory.
    this.addGuess(structuredClone(value));
    this.foundByPlace += this.size - size;
  }
}
