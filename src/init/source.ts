// Adds to a JavaScript, TypeScript or JSON file by inserting text, so that its comments and its formatting stay.
import { readFileSync } from 'node:fs';
import { type AnyNode, type ArrayExpression, type ObjectExpression, Parser, type Property } from 'acorn';

/** Why a file is left alone. It completes the sentence "Edit the file yourself, because …". */
export class CannotEdit extends Error {}

/** What `init` does to one file. With `advice` and no `content`, the user must do it. */
export interface Change {
  path: string;
  content?: Buffer;
  /** What `content` adds, in words. */
  added?: string;
  advice?: string;
}

export const nameOf = ({ key, computed }: Property) =>
  computed ? undefined : key.type === 'Identifier' ? key.name : key.type === 'Literal' ? String(key.value) : undefined;

export function propertyOf(object: AnyNode | undefined, name: string): Property | undefined {
  if (object?.type !== 'ObjectExpression') return undefined;
  return object.properties.filter((each) => each.type === 'Property').findLast((each) => nameOf(each) === name);
}

/** The value of a literal, or of arrays and objects of literals. */
export function literalValue(node: AnyNode | null | undefined): unknown {
  if (node?.type === 'ArrayExpression') return node.elements.map(literalValue);
  if (node?.type !== 'ObjectExpression') return node?.type === 'Literal' ? node.value : undefined;
  const properties = node.properties.filter((each) => each.type === 'Property');
  return Object.fromEntries(properties.map((each) => [nameOf(each), literalValue(each.value)]));
}

/** A node and all nodes in it. */
export function* nodesIn(node: unknown): Generator<AnyNode> {
  if (typeof node !== 'object' || node === null) return;
  if ('type' in node) yield node as AnyNode;
  for (const inner of Object.values(node)) yield* nodesIn(inner);
}

export class Source {
  readonly text: string;
  /** Latin-1 gives every byte back, whatever the file's own encoding is. */
  private readonly encoding: 'utf8' | 'latin1';
  private readonly edits: { start: number; end: number; text: string }[] = [];

  constructor(
    readonly path: string,
    bytes: Buffer = readFileSync(path),
  ) {
    this.encoding = Buffer.from(bytes.toString()).equals(bytes) ? 'utf8' : 'latin1';
    this.text = bytes.toString(this.encoding);
  }

  /** JSON is read as JavaScript, which allows its comments and trailing commas. */
  async parse(): Promise<AnyNode> {
    const options = { ecmaVersion: 'latest', sourceType: 'module', locations: true, preserveParens: true } as const;
    const { tsPlugin } = await import('@sveltejs/acorn-typescript');
    try {
      if (this.path.endsWith('.json')) return Parser.parseExpressionAt(this.text, 0, options);
      return Parser.extend(tsPlugin() as never).parse(this.text, options);
    } catch (error) {
      throw new CannotEdit(`it cannot be read: ${(error as Error).message}`);
    }
  }

  /** One level of the file's indentation. */
  get indent(): string {
    return /^[ \t]+(?=[^\s*])/m.exec(this.text)?.[0] ?? '  ';
  }

  replace({ start, end }: Pick<AnyNode, 'start' | 'end'>, text: string): void {
    this.edits.push({ start, end, text: this.text.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text });
  }

  /** Adds a last item. It gets a line of its own if the closing bracket has one. */
  append(list: ArrayExpression | ObjectExpression, item: string): void {
    const last = (list.type === 'ArrayExpression' ? list.elements : list.properties).at(-1);
    const from = last?.end ?? list.start + 1;
    const rest = this.text.slice(from, list.end - 1);
    const hasComma = rest.replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, '').includes(',');
    const end = from + rest.trimEnd().length;
    const hasOwnLine = this.text.slice(end, list.end).includes('\n');
    const indentAt = (at: number) => /^[ \t]*/.exec(this.text.slice(this.text.lastIndexOf('\n', at) + 1))?.[0] ?? '';
    const indent = last ? indentAt(last.start) : indentAt(list.start) + this.indent;
    const text = hasOwnLine ? `\n${item}`.replaceAll('\n', `\n${indent}`) : ` ${item.replace(/\n\s*/g, ' ')}`;
    if (last && !hasComma) this.replace({ start: from, end: from }, ',');
    const closing = !last && !rest ? ' ' : '';
    this.replace({ start: end, end }, text + (hasComma ? ',' : closing));
  }

  get content(): Buffer {
    const lastFirst = this.edits.toSorted((a, b) => a.start - b.start).reverse();
    const edited = lastFirst.reduce(
      (all, { start, end, text }) => all.slice(0, start) + text + all.slice(end),
      this.text,
    );
    return Buffer.from(edited, this.encoding);
  }
}
