import { type Dictionary, parseValue, Reference, type Value } from './syntax';

/** A place that links and bookmarks lead to. `view` says where it is on its page. */
export interface Destination {
  /** Counted from 0. */
  page: number;
  view: Value[];
}

/** Reads one PDF file that Chromium printed. Throws if it has another form than Chromium's. */
export class PrintedPart {
  /** In order. */
  readonly pages: Reference[];
  /** By the id of their element, with `/` before it. */
  readonly destinations = new Map<string, Destination>();
  private readonly text: string;
  private readonly offsets: number[];

  constructor(private readonly bytes: Buffer) {
    this.text = bytes.toString('latin1');
    const table = this.text.slice(Number(/startxref\s+(\d+)\s+%%EOF\s*$/.exec(this.text.slice(-64))?.[1]));
    if (!/^xref\s+0 /.test(table)) throw new Error('this Chromium prints a kind of PDF that Dossier cannot read');
    this.offsets = [...table.matchAll(/^(\d{10}) \d{5} [nf]/gm)].map(([, offset]) => Number(offset));
    const trailer = parseValue(table, table.indexOf('<<')).value as Dictionary;
    const catalog = this.dictionary(trailer.get('/Root'));
    this.pages = this.pagesUnder(catalog.get('/Pages') as Reference);
    const indexes = new Map(this.pages.map(({ number }, index) => [number, index]));
    for (const [name, place] of this.dictionary(catalog.get('/Dests'))) {
      const [page, ...view] = place as [Reference, ...Value[]];
      this.destinations.set(name, { page: indexes.get(page.number) ?? 0, view });
    }
  }

  object({ number }: Reference): { value: Value; stream?: Buffer } {
    const { value, end } = parseValue(this.text, this.text.indexOf('obj', this.offsets[number]) + 'obj'.length);
    const opening = /^\s*stream\r?\n/.exec(this.text.slice(end, end + 16));
    if (!opening) return { value };
    const start = end + opening[0].length;
    return { value, stream: this.bytes.subarray(start, start + Number((value as Dictionary).get('/Length'))) };
  }

  /** The dictionary that a value is or refers to. Without a value, an empty one. */
  dictionary(value: Value = new Map()): Dictionary {
    return (value instanceof Reference ? this.object(value).value : value) as Dictionary;
  }

  private pagesUnder(node: Reference): Reference[] {
    const children = this.dictionary(node).get('/Kids') as Reference[] | undefined;
    return children?.flatMap((child) => this.pagesUnder(child)) ?? [node];
  }
}
