import { createHash } from 'node:crypto';
import { type Dictionary, dictionary, formatValue, Reference, type Value } from './syntax';

/** Writes the numbered objects of a PDF file one after another. It keeps only their positions. */
export class PdfFile {
  private readonly offsets: number[] = [];
  private readonly streams = new Map<string, Reference>();
  private unwritten: Buffer[] = [];
  private size = 0;

  constructor() {
    // The bytes above 127 tell programs that the file is not text.
    this.append('%PDF-1.4\n%\xe2\xe3\xcf\xd3\n');
  }

  /** A number for an object that others refer to before it is written. */
  reserve(): Reference {
    return new Reference(this.offsets.push(0));
  }

  put(value: Value, reference = this.reserve(), stream?: Buffer): Reference {
    this.offsets[reference.number - 1] = this.size;
    this.append(`${reference.number} 0 obj\n${formatValue(value)}\n`);
    if (stream) this.append('stream\n', stream, '\nendstream\n');
    this.append('endobj\n');
    return reference;
  }

  /** Equal streams are written once, so a picture that many tests show takes no more room. */
  putStream(stream: Buffer, about: Dictionary = dictionary({ Length: stream.length })): Reference {
    const hash = createHash('sha256').update(formatValue(about)).update(stream).digest('base64');
    const reference = this.streams.get(hash) ?? this.put(about, this.reserve(), stream);
    this.streams.set(hash, reference);
    return reference;
  }

  /** Ends the file with the table of its objects. */
  end(catalog: Dictionary, info: Dictionary): void {
    const trailer = dictionary({ Root: this.put(catalog), Info: this.put(info), Size: this.offsets.length + 1 });
    const rows = this.offsets.map((offset) => `${String(offset).padStart(10, '0')} 00000 n \n`);
    const table = `xref\n0 ${rows.length + 1}\n0000000000 65535 f \n${rows.join('')}`;
    this.append(`${table}trailer\n${formatValue(trailer)}\nstartxref\n${this.size}\n%%EOF\n`);
  }

  /** The bytes that were added since the last call. */
  take(): Buffer {
    const bytes = Buffer.concat(this.unwritten);
    this.unwritten = [];
    return bytes;
  }

  private append(...parts: (string | Buffer)[]): void {
    for (const part of parts) {
      const bytes = typeof part === 'string' ? Buffer.from(part, 'latin1') : part;
      this.unwritten.push(bytes);
      this.size += bytes.length;
    }
  }
}
