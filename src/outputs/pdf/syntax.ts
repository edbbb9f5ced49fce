// The values that a PDF file is made of (ISO 32000-1, section 7.3), as far as Chromium writes them. Text is latin1.

export class Reference {
  constructor(readonly number: number) {}
}

/** A name, a number, a string or a keyword stays as it was written, such as `/Page` or `(Shop)`. */
export type Value = string | Reference | Value[] | Dictionary;

/** Its keys start with `/`. */
export type Dictionary = Map<string, Value>;

/** Chromium escapes every bracket inside a string, so strings never nest. */
const TOKEN = /\s*(?:(\d+) 0 R\b|(<<|>>|[[\]]|\((?:\\.|[^\\)])*\)|<[\da-f\s]*>|\/?[^\s()<>[\]/]+))/isy;

/** Reads the value that starts at `start`, and says where it ends. */
export function parseValue(text: string, start: number): { value: Value; end: number } {
  let end = start;
  function listUntil(closing: string): Value[] {
    const items: Value[] = [];
    for (let item = next(); item !== closing; item = next()) items.push(item);
    return items;
  }
  function next(): Value {
    TOKEN.lastIndex = end;
    const [, number, token] = TOKEN.exec(text) ?? [];
    if (!number && !token) throw new Error(`there is no value at byte ${end}`);
    end = TOKEN.lastIndex;
    if (token === '[') return listUntil(']');
    if (token !== '<<') return token ?? new Reference(Number(number));
    const items = listUntil('>>');
    return new Map(items.flatMap((item, index) => (index % 2 ? [[items[index - 1] as string, item]] : [])));
  }
  return { value: next(), end };
}

export function formatValue(value: Value): string {
  if (typeof value === 'string') return value;
  if (value instanceof Reference) return `${value.number} 0 R`;
  return Array.isArray(value)
    ? `[${value.map(formatValue).join(' ')}]`
    : `<<${[...value].flat().map(formatValue).join(' ')}>>`;
}

/** `dictionary({ Type: '/Page' })`. Entries without a value are left out. */
export function dictionary(entries: Record<string, Value | number | undefined>): Dictionary {
  return new Map(
    Object.entries(entries).flatMap(([key, value]) =>
      value === undefined ? [] : [[`/${key}`, typeof value === 'number' ? String(value) : value]],
    ),
  );
}

/** Any text as a string. It is written in hexadecimal, so nothing in it needs escaping. */
export function textString(text: string): string {
  return `<feff${Buffer.from(text.toWellFormed(), 'utf16le').swap16().toString('hex')}>`;
}
