// Tells the masker the secrets of an attempt, before anything of that attempt is stored.

import type { TestStep } from '@playwright/test/reporter';
import { typedInTitle } from '../../failure/recognise';
import type { WorkerRecord } from '../../format/records';
import { FingerprintSearch } from '../../secrets/fingerprints';
import { MASK } from '../../secrets/mark';
import { namesPasswordField } from '../../secrets/names';
import { learnSecret } from '../../secrets/sources';
import { learnTyping, type Typing } from '../../secrets/typed-passwords';
import type { Spool } from '../../store/spool/spool';
import type { Sources } from '../sources';

/** The argument of a call may stand this many lines below its start. */
const LINES_OF_A_CALL = 3;

type Typed = [call: TestStep | undefined, text: unknown];

const typedText = ({ params }: TestStep): unknown => params?.value ?? params?.text;

/** The passwords that the fixtures saw typed. A blob has only their fingerprints, and Playwright's step has the text. */
function recordedPasswords(records: WorkerRecord[], steps: TestStep[]): Typed[] {
  return records.flatMap((record): Typed[] => {
    if (record.type === 'secret' && record.step !== undefined) return [[steps[record.step], record.value]];
    const step = record.type === 'typed-fingerprint' && steps[record.step];
    if (!step) return [];
    const search = new FingerprintSearch();
    search.add(record.print, record.salt);
    return [[step, search.find(`${typedText(step) ?? ''}\n${step.title}`)[0]]];
  });
}

/** A field is also known by the locator that names it: without the fixtures, or if it never appeared. */
function namedPasswords(records: WorkerRecord[], steps: TestStep[]): Typed[] {
  const isPasswordField = (locator: unknown) => typeof locator === 'string' && namesPasswordField(locator);
  const calls = steps.flatMap((step): Typed[] => {
    if (step.category !== 'pw:api') return [];
    const { text, locator } = typedInTitle(step.params ? '' : step.title);
    return isPasswordField(locator ?? step.params?.locator) ? [[step, text ?? typedText(step)]] : [];
  });
  const actions = records.flatMap((record): Typed[] => {
    if (record.type !== 'step' || !record.action) return [];
    const { method, locator, value } = record.action;
    return (method === 'fill' || method === 'type') && isPasswordField(locator) ? [[steps[record.id], value]] : [];
  });
  return [...calls, ...actions];
}

function typingOf({ title, subtitle, location, error }: TestStep, value: string, sources: Sources): Typing {
  const { file, line = 0 } = sources.location(location) ?? {};
  const source = (file && sources.lines(file)?.slice(line - 1, line - 1 + LINES_OF_A_CALL)) || [];
  return { value, title, subtitle, line: file ? line : undefined, source, error: error?.message };
}

/** Returns the calls that typed an ordinary password, for `maskTypings`. */
export function learnSecrets(records: WorkerRecord[], steps: TestStep[], spool: Spool, sources: Sources): Typing[] {
  const { masker } = spool;
  for (const record of records) {
    if (record.type === 'secret') learnSecret(masker, record);
    else if (record.type === 'fingerprints') spool.addFingerprints(record.prints, record.salt);
  }
  const typings = [...recordedPasswords(records, steps), ...namedPasswords(records, steps)].flatMap(([step, value]) =>
    step && typeof value === 'string' && value && !value.includes(MASK) && !masker.isNotSecret(value)
      ? typingOf(step, value, sources)
      : [],
  );
  for (const typing of typings) learnTyping(typing, masker);
  return typings.filter(({ value }) => !masker.masksEverywhere(value));
}
