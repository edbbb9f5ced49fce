// In the viewer, this file takes the place of src/text/markdown-parser.ts (see scripts/build.mjs).
import { MARKDOWN_PIECE } from '../../src/format/container';
import type { MarkdownNode } from '../../src/text/markdown-parser';
import { readJsonSync } from './pieces';

let parsed: Map<string, MarkdownNode[]> | undefined;

function readParsed(): [string, MarkdownNode[]][] {
  try {
    return readJsonSync(MARKDOWN_PIECE);
  } catch {
    // The piece is damaged. The descriptions can still be read as plain text.
    return [];
  }
}

/** A description as it was parsed when the report was written. Any other text is one plain paragraph. */
export function parseMarkdown(text: string): MarkdownNode[] {
  parsed ??= new Map(readParsed());
  return parsed.get(text) ?? (text ? [{ tag: 'p', children: [text] }] : []);
}
