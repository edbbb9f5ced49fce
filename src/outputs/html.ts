import { createHash } from 'node:crypto';
import { MARKDOWN_PIECE } from '../format/container';
import { type Progress, writeContainer } from '../store/container-writer';
import { takeSharpWarning } from '../store/frames/sharp';
import type { Report } from '../store/report';
import { parseDescriptions } from './descriptions';
import { fallback } from './static/fallback';
import { readBundled, renderer } from './static/renderer';

/** No network, and no script but the viewer. Styles are open, as attached HTML inherits the policy and brings its own. */
function policy(script: string): string {
  return [
    "default-src 'none'",
    `script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`,
    "style-src 'unsafe-inline'",
    'img-src data: blob:',
    'media-src blob:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

/** If the viewer starts, it switches its styles on and opens a <template> around the plain view. It is closed here. */
async function* body(report: Report, script: string): AsyncIterable<string> {
  yield `<script>${script}</script>\n<style>${await readBundled('static.css')}</style>\n`;
  yield await fallback(report);
  yield '\n</template>';
}

/**
 * Writes the report page: the viewer, the same run as plain HTML, and the data.
 * @example
 * await writeHtml(await openReport('report.html'), 'copy.html');
 */
export async function writeHtml(report: Report, path: string, onProgress?: Progress): Promise<{ warning?: string }> {
  const [script, style] = await Promise.all([readBundled('viewer.js'), readBundled('viewer.css')]);
  const head = [
    `<meta http-equiv="Content-Security-Policy" content="${policy(script)}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    renderer.titleElement(report.run.title),
    '<link rel="icon" href="data:,">',
    `<style id="viewer-style" media="not all">${style}</style>`,
  ];
  const viewerData = { [MARKDOWN_PIECE]: await parseDescriptions(report) };
  await writeContainer(path, report, { head: head.join('\n'), viewerData, body: body(report, script) }, onProgress);
  return { warning: takeSharpWarning() };
}
