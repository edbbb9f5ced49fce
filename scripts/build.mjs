// Compiles the package into dist/ and bundles the viewer that every report carries.
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');

rmSync(join(root, 'dist'), { recursive: true, force: true });
// Types are checked by `npm run typecheck`; leaving that out keeps an install from git quick.
execFileSync(process.execPath, [tsc, '--noCheck'], { cwd: root, stdio: 'inherit' });
chmodSync(join(root, 'dist/src/cli/main.js'), 0o755);

await build({
  absWorkingDir: root,
  entryPoints: { viewer: 'report-template/main.tsx' },
  outdir: 'dist/report-template',
  bundle: true,
  minify: true,
  format: 'iife',
  target: ['chrome111', 'firefox115', 'safari16.4'],
  legalComments: 'none',
});
