// How esbuild bundles report-template/. The build and `npm run dev` both use it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './setup.mjs';

const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** The viewer reads descriptions that were parsed when the report was written, so it needs no Markdown parser. */
const parsedMarkdown = {
  name: 'parsed-markdown',
  setup: ({ onResolve }) =>
    onResolve({ filter: /\/markdown-parser$/ }, () => ({ path: join(ROOT, 'report-template/data/markdown.ts') })),
};

/** `h(tag, props, ...children)` is shorter than the calls of Preact's JSX runtime, which name `children` each time. */
const shortJsx = {
  tsconfigRaw: { compilerOptions: { strict: true } },
  jsxFactory: 'jsxElement',
  jsxFragment: 'jsxFragment',
  inject: ['scripts/jsx.mjs'],
};

const BOTH = {
  absWorkingDir: ROOT,
  outdir: 'dist/report-template',
  bundle: true,
  minify: true,
  target: ['chrome111', 'firefox115', 'safari16.4'],
  legalComments: 'none',
};

export const BUNDLES = [
  // What every report carries.
  {
    ...BOTH,
    ...shortJsx,
    entryPoints: { viewer: 'report-template/main.tsx' },
    format: 'iife',
    plugins: [parsedMarkdown],
  },
  // The pages without scripts, rendered in Node. Preact is inside the bundle, so users do not install it.
  {
    ...BOTH,
    entryPoints: { static: 'report-template/static/server.tsx' },
    platform: 'node',
    external: Object.keys(dependencies),
  },
];
