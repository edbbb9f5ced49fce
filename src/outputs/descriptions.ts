import { resolveDetail } from '../read/resolve';
import { entriesOfType } from '../read/visit';
import { readBlob } from '../store/blobs';
import type { Report } from '../store/report';
import { type MarkdownNode, parseMarkdown } from '../text/markdown';

function isPlainParagraph(text: string, nodes: MarkdownNode[]): boolean {
  return JSON.stringify(nodes) === JSON.stringify([{ tag: 'p', children: [text] }]);
}

/** The descriptions of a report's tests and steps, each with its parsed Markdown. The viewer has no parser. */
export async function parseDescriptions({ run, blobs }: Report): Promise<[string, MarkdownNode[]][]> {
  const texts = new Set(run.tests.map(({ description = '' }) => description));
  for (const id of new Set(run.tests.flatMap(({ attempts }) => attempts.map(({ detail }) => detail)))) {
    // An attempt that cannot be read is reported where it is shown.
    const json = await readBlob(blobs, id).catch(() => undefined);
    if (!json?.includes('"description":')) continue;
    for (const step of entriesOfType(resolveDetail(JSON.parse(json.toString())), 'step'))
      texts.add(step.description ?? '');
  }
  return [...texts].flatMap((text) => {
    const nodes = parseMarkdown(text);
    return text && !isPlainParagraph(text, nodes) ? [[text, nodes]] : [];
  });
}
