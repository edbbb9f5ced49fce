// Finds thousands of strings in one pass over a text. They are kept in a radix tree, as tokens often start alike.
import type { Span } from './mark';

interface Branch {
  /** The characters on the way to this branch. */
  label: string;
  next?: Map<number, Branch>;
  /** Set if a string ends here: how many characters at its start and end only surround the secret. */
  margins?: [before: number, after: number];
}

const START = 4;

function hashOfStart(text: string, at: number): number {
  const hash = text.charCodeAt(at) * 29_791 + text.charCodeAt(at + 1) * 961 + text.charCodeAt(at + 2) * 31;
  return (hash + text.charCodeAt(at + 3)) & 0x3ffff;
}

function commonLength(label: string, text: string, at: number): number {
  let length = 0;
  while (length < label.length && label.charCodeAt(length) === text.charCodeAt(at + length)) length++;
  return length;
}

export class TextIndex {
  private readonly root: Branch = { label: '' };
  /** Marks how the strings start, so that most positions of a text need no walk through the tree. */
  private starts?: Uint8Array;
  private hasShortStrings = false;

  /** Playwright and Dossier cut long text with an ellipsis. A string that is cut after `shortestCut` characters counts. */
  constructor(private readonly shortestCut = Number.POSITIVE_INFINITY) {}

  add(text: string, margins: Branch['margins'] = [0, 0]): void {
    this.starts ??= new Uint8Array(0x40000);
    if (text.length < START) this.hasShortStrings = true;
    else this.starts[hashOfStart(text, 0)] = 1;
    let branch = this.root;
    for (let at = 0; at < text.length; at += branch.label.length) {
      branch.next ??= new Map();
      let child = branch.next.get(text.charCodeAt(at)) ?? { label: text.slice(at) };
      const length = commonLength(child.label, text, at);
      if (length < child.label.length) {
        const rest = { ...child, label: child.label.slice(length) };
        child = { label: child.label.slice(0, length), next: new Map([[rest.label.charCodeAt(0), rest]]) };
      }
      branch.next.set(text.charCodeAt(at), child);
      branch = child;
    }
    branch.margins = margins;
  }

  /** Adds to `found` the longest string that starts at each position. */
  find(text: string, found: Span[]): void {
    const { starts, hasShortStrings } = this;
    if (!starts) return;
    const end = hasShortStrings ? text.length : text.length - START + 1;
    for (let from = 0; from < end; from++) {
      const span = (hasShortStrings || starts[hashOfStart(text, from)]) && this.longestAt(text, from);
      if (span) found.push(span);
    }
  }

  private longestAt(text: string, from: number): Span | undefined {
    let longest: Span | undefined;
    let at = from;
    for (
      let branch = this.root.next?.get(text.charCodeAt(at));
      branch;
      branch = branch.next?.get(text.charCodeAt(at))
    ) {
      const length = commonLength(branch.label, text, at);
      at += length;
      if (length < branch.label.length) break;
      if (branch.margins) longest = { from: from + branch.margins[0], to: at - branch.margins[1] };
    }
    return at - from >= this.shortestCut && text[at] === '…' ? { from, to: at } : longest;
  }
}
