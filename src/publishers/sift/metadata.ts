// A metadata key has one type in the whole of a Sift organisation, and Sift refuses an object that gives it another.
// Such an object is created without the refused keys. They are then added one at a time, in another type if that helps.
import type { Field } from '../../format/run';
import { cutToFit } from '../../text/text';
import type { Delivery } from '../delivery';
import { type CallError, isInvalidRequest } from '../server';
import { siftName, TEXT_LENGTH } from './step';

const MOST_KEYS = 100;

export interface MetadataEntry {
  key: { name: string; type: string };
}

/** The entries that can hold a field's value. The first has the type that the value had in the test. */
function entriesFor({ name, value, type }: Field): MetadataEntry[] {
  const entry = (typeName: string, content: object) => ({
    key: { name, type: `METADATA_KEY_TYPE_${typeName}` },
    ...content,
  });
  const text = entry('STRING', { stringValue: cutToFit(value, TEXT_LENGTH) });
  const isNumber = Number.isFinite(Number(value)) && String(Number(value)) === value;
  if (!isNumber && value !== 'true' && value !== 'false') return [text];
  const typed = isNumber
    ? entry('NUMBER', { numberValue: Number(value) })
    : entry('BOOLEAN', { booleanValue: value === 'true' });
  return type ? [typed, text] : [text, typed];
}

/** Of fields with the same name, the last is used. */
function distinct(fields: Field[]): Field[] {
  const byName = new Map(fields.map((field) => [siftName(field.name), field]));
  return [...byName].slice(-MOST_KEYS).map(([name, field]) => ({ ...field, name }));
}

export function metadataOf(fields: Field[]): MetadataEntry[] | undefined {
  return fields.length > 0 ? distinct(fields).flatMap((field) => entriesFor(field).slice(0, 1)) : undefined;
}

/** A report or a step that has metadata. */
interface MetadataOwner {
  /** Its key in the journal. */
  key: string;
  fields: Field[];
  /** Fields that it must have from the start. */
  required?: Field[];
  /** For people. */
  what: string;
  /** Creates it, and returns its id. */
  send(metadata?: MetadataEntry[]): Promise<string>;
  /** Asks Sift for its id. */
  find(): Promise<string | undefined>;
  /** Replaces its whole list. */
  update(id: string, metadata?: MetadataEntry[]): Promise<unknown>;
}

export class MetadataSender {
  /** Later objects are created without these at once. */
  private readonly refusedNames = new Set<string>();

  constructor(private readonly delivery: Delivery) {}

  /** Creates the owner with all of its metadata that Sift accepts. Returns its id, or nothing if it is unconfirmed. */
  async create(owner: MetadataOwner): Promise<string | undefined> {
    const { journal } = this.delivery;
    const { key, what, required = [] } = owner;
    const find = () => owner.find().then((found) => () => found);
    const pendingKey = `${key} metadata`;
    const fields = distinct(owner.fields);
    let included = fields.filter(({ name }) => !this.refusedNames.has(name));
    // An earlier try did not add them all, and the journal does not say which.
    if (journal.get(pendingKey)?.state === 'refused') included = [];
    else if (journal.isSent(key)) included = fields;
    let id: string | undefined;
    for (;;) {
      if (included.length < fields.length) journal.note([pendingKey], { state: 'refused' });
      try {
        const send = () => owner.send(metadataOf([...included, ...required]));
        id = await this.delivery.create({ what, items: [{ key }], send, find });
        break;
      } catch (error) {
        if (!isInvalidRequest(error) || included.length === 0) throw error;
        const notNamed = included.filter(({ name }) => !error.message.includes(name));
        included = notNamed.length < included.length ? notNamed : [];
      }
    }
    if (id === undefined || included.length === fields.length) return id;

    const accepted = metadataOf([...included, ...required]) ?? [];
    for (const field of fields.filter((each) => !included.includes(each))) await this.add(field, accepted, owner, id);
    if (accepted.length === fields.length + required.length) journal.note([pendingKey], { state: 'sent' });
    return id;
  }

  /** Adds the field to the owner and to `accepted`, if Sift takes it in any type. */
  private async add(field: Field, accepted: MetadataEntry[], owner: MetadataOwner, id: string): Promise<void> {
    let refusal: CallError | undefined;
    for (const entry of entriesFor(field)) {
      try {
        await owner.update(id, [...accepted, entry]);
        accepted.push(entry);
        this.delivery.hasSent = true;
        return;
      } catch (error) {
        // A server that has no call for updates answers 404, 405 or 501.
        if (!isInvalidRequest(error, [404, 405, 501])) throw error;
        refusal ??= error;
        this.refusedNames.add(field.name);
      }
    }
    this.delivery.leftOut.push(`The metadata key "${field.name}": ${refusal?.message}`);
  }
}
