import { createColors } from 'picocolors';
import type { Masker } from '../secrets/masker';

/** Prints the messages of publishers, with secrets masked. */
export class PublisherLog {
  constructor(
    private readonly masker: Masker,
    /** Where information goes. Warnings always go to stderr. */
    private readonly stream: NodeJS.WriteStream = process.stderr,
  ) {}

  info(line: string): void {
    this.stream.write(`${this.masker.text(line)}\n`);
  }

  warn(heading: string, lines: string[]): void {
    const { bold, yellow } = createColors(!!process.stderr.isTTY && process.stderr.hasColors());
    const body = lines.map((line) => `  ${this.masker.text(line)}\n`).join('');
    process.stderr.write(`\n${bold(yellow(`WARNING ${this.masker.text(heading)}`))}\n${body}\n`);
  }
}
