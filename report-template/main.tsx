// Runs while the file is still being parsed: after the run's index, and before the plain view and the blobs.
import './style/index.css';
import { render } from 'preact';
import { RUN_PIECE } from '../src/format/container';
import type { Run } from '../src/format/run';
import { App } from './app';
import { readJsonSync } from './data/pieces';
import { startTheme } from './navigation/theme';

function start(style: HTMLStyleElement): void {
  const root = document.body.appendChild(document.createElement('div'));
  try {
    render(<App run={readJsonSync<Run>(RUN_PIECE)} />, root);
  } catch (error) {
    root.remove();
    throw error;
  }
  startTheme();
  style.media = 'all';
  // The plain view follows. Inside a template it is neither laid out nor are its pictures decoded.
  document.write('<template id="plain-view">');
  document.addEventListener('DOMContentLoaded', () => document.getElementById('plain-view')?.remove());
}

// Under a policy that blocks styles, the plain view reads better than the viewer would.
const style = document.querySelector<HTMLStyleElement>('#viewer-style');
if (style?.sheet) start(style);

// In a CommonJS package, esbuild takes a file without exports for CommonJS, and then wraps every file that it imports.
// biome-ignore lint/complexity/noUselessEmptyExport: see above
export {};
