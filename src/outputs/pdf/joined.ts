// Joins the PDF files that Chromium printed into one, with page numbers, links between the parts, and bookmarks.
// A library such as pdf-lib was rejected: it holds the whole document in memory, and is larger than all of Dossier.
import { VERSION } from '../../version';
import { PdfFile } from './file';
import type { PrintedPart } from './part';
import { type Dictionary, dictionary, Reference, textString, type Value } from './syntax';

/** Every PDF viewer has this font. The place is in points from the page's lower left corner, inside its margin. */
const PAGE_NUMBER = { font: 'Helvetica', style: '8 Tf 0.34 0.38 0.45 rg', place: '39.7 20' };

export interface Bookmark {
  title: string;
  /** The id of the element that it leads to. */
  anchor: string;
  children?: Bookmark[];
  isOpen?: boolean;
}

interface Page {
  reference: Reference;
  entries: Dictionary;
}

export class JoinedPdf {
  private readonly file = new PdfFile();
  private readonly destinations = new Map<string, Value[]>();
  private pages: Page[] = [];

  get pageCount(): number {
    return this.pages.length;
  }

  /** Returns the next bytes of the file. The pages can go to the start, as a PDF's objects may be in any order. */
  add(part: PrintedPart, where: 'start' | 'end'): Buffer {
    const copies = new Map<number, Reference>();
    const copy = (value: Value): Value => {
      if (typeof value === 'string') return value;
      if (Array.isArray(value)) return value.map(copy);
      if (!(value instanceof Reference)) return new Map([...value].map(([key, each]) => [key, copy(each)]));
      if (!copies.has(value.number)) {
        const { value: content, stream } = part.object(value);
        const copied = copy(content);
        copies.set(value.number, stream ? this.file.putStream(stream, copied as Dictionary) : this.file.put(copied));
      }
      return copies.get(value.number) as Reference;
    };
    for (const { number } of part.pages) copies.set(number, this.file.reserve());
    const pages = part.pages.map((page) => {
      const entries = part.dictionary(page);
      const resources = part.dictionary(entries.get('/Resources'));
      entries.set('/Resources', resources.set('/Font', part.dictionary(resources.get('/Font'))));
      for (const key of ['/Parent', '/StructParents']) entries.delete(key);
      return { reference: copy(page) as Reference, entries: copy(entries) as Dictionary };
    });
    for (const [name, { page, view }] of part.destinations)
      this.destinations.set(name, [(pages[page] as Page).reference, ...view]);
    this.pages = where === 'start' ? pages.concat(this.pages) : this.pages.concat(pages);
    return this.file.take();
  }

  /** Returns the last bytes of the file. */
  end(title: string, bookmarks: Bookmark[]): Buffer {
    const { file } = this;
    const outlines = file.reserve();
    file.put(dictionary({ Type: '/Outlines', ...this.putBookmarks(bookmarks, outlines, true) }), outlines);
    const catalog = dictionary({
      Type: '/Catalog',
      Pages: this.putPages(),
      Dests: file.put(this.destinations),
      Outlines: outlines,
      PageMode: '/UseOutlines',
    });
    const info = dictionary({
      Title: textString(title),
      Creator: textString(`Dossier ${VERSION}`),
      CreationDate: `(D:${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}Z)`,
    });
    file.end(catalog, info);
    return file.take();
  }

  /** Only now is it known how many pages there are, so their numbers are drawn here and not by Chromium. */
  private putPages(): Reference {
    const { file, pages } = this;
    const tree = file.reserve();
    const font = file.put(dictionary({ Type: '/Font', Subtype: '/Type1', BaseFont: `/${PAGE_NUMBER.font}` }));
    // `q` and `Q` undo the scale that Chromium's content leaves behind.
    const before = file.putStream(Buffer.from('q\n'));
    for (const [index, { reference, entries }] of pages.entries()) {
      const text = `(Page ${index + 1} of ${pages.length})`;
      const after = Buffer.from(`\nQ BT /PageNumber ${PAGE_NUMBER.style} ${PAGE_NUMBER.place} Td ${text} Tj ET`);
      ((entries.get('/Resources') as Dictionary).get('/Font') as Dictionary).set('/PageNumber', font);
      entries.set('/Contents', [before, entries.get('/Contents') ?? [], file.putStream(after)].flat());
      file.put(entries.set('/Parent', tree), reference);
    }
    const kids = pages.map(({ reference }) => reference);
    return file.put(dictionary({ Type: '/Pages', Kids: kids, Count: kids.length }), tree);
  }

  /** Returns the entries that tie these bookmarks to their parent. */
  private putBookmarks(bookmarks: Bookmark[], parent: Reference, isOpen?: boolean) {
    if (bookmarks.length === 0) return {};
    const references = bookmarks.map(() => this.file.reserve());
    let shown = bookmarks.length;
    for (const [index, bookmark] of bookmarks.entries()) {
      const own = references[index] as Reference;
      const children: { Count?: number } = this.putBookmarks(bookmark.children ?? [], own, bookmark.isOpen);
      shown += Math.max(0, children.Count ?? 0);
      const neighbours = { Parent: parent, Prev: references[index - 1], Next: references[index + 1] };
      const target = { Title: textString(bookmark.title), Dest: this.destinations.get(`/${bookmark.anchor}`) };
      this.file.put(dictionary({ ...target, ...neighbours, ...children }), own);
    }
    return { First: references[0], Last: references.at(-1), Count: isOpen ? shown : -shown };
  }
}
