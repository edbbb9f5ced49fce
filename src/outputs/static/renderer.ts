// The components of the pages without scripts are in report-template/static/. The build bundles them for Node.
import { readFile } from 'node:fs/promises';
import type { StaticRenderer } from '../../../report-template/static/types';

export const renderer: StaticRenderer = require('#report-template/static.js').renderer;

/** A script or a style sheet that the build made from report-template/. */
export function readBundled(name: 'viewer.js' | 'viewer.css' | 'static.css'): Promise<string> {
  return readFile(require.resolve(`#report-template/${name}`), 'utf8');
}
