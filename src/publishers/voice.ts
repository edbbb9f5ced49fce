import { createColors } from 'picocolors';
import type { Masker } from '../secrets/masker';

/** All that publishers print goes through here, and so through the masker. */
export class Voice {
  constructor(
    private readonly masker: Masker,
    /** Where good news goes. Warnings always go to stderr. */
    private readonly news: NodeJS.WriteStream = process.stderr,
  ) {}

  say(line: string): void {
    this.news.write(`${this.masker.text(line)}\n`);
  }

  warn(heading: string, lines: string[]): void {
    const { bold, yellow } = createColors(!!process.stderr.isTTY && process.stderr.hasColors());
    const body = lines.map((line) => `  ${this.masker.text(line)}\n`).join('');
    process.stderr.write(`\n${bold(yellow(`WARNING ${this.masker.text(heading)}`))}\n${body}\n`);
  }
}
