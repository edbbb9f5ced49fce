import { createColors } from 'picocolors';
import type { Outcome } from '../../format/verdict';
import { restoreSpaces, truncate, widthOf, wrap } from './width';

/** The members of a stream that `Screen` uses. */
export interface Stream {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

type Hue = 'red' | 'yellow' | 'green' | 'cyan' | 'blue' | 'magenta' | 'gray';

const ERASE_LINE = '\r\u001b[2K';
const NARROWEST_TEXT = 10;
const NAMED_HUES: [Hue, RegExp][] = [
  ['magenta', /magenta|purple|violet|pink|fuchsia|orchid|plum|indigo/],
  ['red', /red|crimson|maroon|tomato|firebrick|salmon|coral/],
  ['green', /green|lime|olive/],
  ['yellow', /yellow|orange|gold|khaki|brown/],
  ['cyan', /cyan|teal|aqua|turquoise/],
  ['blue', /blue|navy/],
];
/** By which of red, green and blue are strong, as the bits 1, 2 and 4. */
const MIXED_HUES: Hue[] = ['gray', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'gray'];

/** The terminal's nearest colour to a CSS name or `#hex`. */
function hueOf(color: string): Hue {
  if (!color.startsWith('#')) return NAMED_HUES.find(([, names]) => names.test(color.toLowerCase()))?.[0] ?? 'gray';
  const channels = (color.slice(1).match(color.length > 5 ? /../g : /./g) ?? []).slice(0, 3);
  const levels = channels.map((digits) => Number.parseInt(digits, 16));
  const middle = (Math.max(...levels) + Math.min(...levels)) / 2;
  return MIXED_HUES[levels.reduce((bits, level, index) => bits + (level > middle ? 2 ** index : 0), 0)] ?? 'gray';
}

function wantsColour(isLive: boolean, { NO_COLOR, FORCE_COLOR }: NodeJS.ProcessEnv): boolean {
  if (NO_COLOR) return false;
  return FORCE_COLOR === undefined ? isLive : !['0', 'false'].includes(FORCE_COLOR);
}

const ignore = () => {};

/** A program such as `head` may close the pipe early. The files must still be written. */
export function ignoreClosedPipes(): void {
  for (const stream of [process.stdout, process.stderr]) stream.off('error', ignore).on('error', ignore);
}

/** Prints lines, and on a TTY one status line under them that is redrawn. Callers remove control characters first. */
export class Screen {
  readonly paint: ReturnType<typeof createColors>;
  /** Whether a line can be redrawn. */
  readonly isLive: boolean;
  private statusLine = '';
  private isInLine = false;

  constructor(
    private readonly stream: Stream,
    private readonly env: NodeJS.ProcessEnv = process.env,
  ) {
    this.isLive = !!stream.isTTY && env.TERM !== 'dumb';
    this.paint = createColors(wantsColour(this.isLive, env));
  }

  /** Unbounded in a pipe, unless `COLUMNS` is set. */
  get columns(): number {
    return (this.stream.isTTY && this.stream.columns) || Number(this.env.COLUMNS) || Number.POSITIVE_INFINITY;
  }

  inColourOf({ color }: Pick<Outcome, 'color'>, text: string): string {
    return this.paint[hueOf(color)](text);
  }

  /** Prints `lead` and then the text, whose further lines are indented as far as its first. */
  line(text = '', lead = ''): void {
    const indent = ' '.repeat(widthOf(lead));
    const room = Math.max(NARROWEST_TEXT, this.columns - indent.length);
    const lines = text.split('\n').flatMap((line) => wrap(line, room));
    this.whole(lines.map((line, index) => ((index === 0 ? lead : indent) + line).trimEnd()).join('\n'));
  }

  /** Prints a line without breaking it, so that a path in it can be clicked and copied. */
  whole(line: string): void {
    this.endLine();
    this.aboveStatus(() => this.stream.write(`${this.withoutGithubCommands(restoreSpaces(line))}\n`));
  }

  /** Adds to the current line. */
  append(text: string): void {
    this.stream.write(text);
    this.isInLine = true;
  }

  endLine(): void {
    if (this.isInLine) this.stream.write('\n');
    this.isInLine = false;
  }

  /** Draws the line at the bottom, or with nothing removes it. A pipe gets none of it. */
  status(text = ''): void {
    if (!this.isLive || (!text && !this.statusLine)) return;
    this.endLine();
    this.statusLine = truncate(restoreSpaces(text), this.columns - 1);
    this.stream.write(ERASE_LINE + this.statusLine);
  }

  /** Keeps the status line out of the way of whatever `write` prints. */
  aboveStatus(write: () => void): void {
    if (this.statusLine) this.stream.write(ERASE_LINE);
    write();
    if (this.statusLine) this.stream.write(this.statusLine);
  }

  /** GitHub's runner executes a line that starts with `::` or holds `##[`. A zero-width space prevents that. */
  private withoutGithubCommands(text: string): string {
    return this.env.GITHUB_ACTIONS ? text.replace(/^([^\S\n]*:)(?=:)|##(?=\[)/gm, '$&\u200b') : text;
  }
}
