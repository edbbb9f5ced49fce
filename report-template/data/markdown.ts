// In the viewer, this file takes the place of src/text/markdown-parser.ts (see scripts/build.mjs).
import { MARKDOWN_PIECE } from '../../src/format/container';
import { ifPossible } from '../../src/format/if-possible';
import type { MarkdownNode } from '../../src/text/markdown-parser';
import { readJsonSync } from './pieces';

let parsed: Map<string, MarkdownNode[]> | undefined;

/** A description as it was parsed when the report was written. Any other text is one plain paragraph. */
export function parseMarkdown(text: string): MarkdownNode[] {
  // If the piece is damaged, the descriptions can still be read as plain text.
  parsed ??= new Map(ifPossible(() => readJsonSync<[string, MarkdownNode[]][]>(MARKDOWN_PIECE)));
  return parsed.get(text) ?? (text ? [{ tag: 'p', children: [text] }] : []);
}
