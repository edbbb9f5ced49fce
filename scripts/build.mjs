// Compiles the package into dist/ and bundles report-template/.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, unlinkSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { BUNDLES } from './bundles.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
// Node 20.9 cannot start `bin/tsc`, which is a module without a file extension.
const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'lib/tsc.js');

/** Removes the declarations that the package's entries do not lead to. */
function pruneDeclarations(dist, entries) {
  const needed = new Set(entries.map((entry) => join(dist, entry)));
  for (const file of needed) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/(?:from |import[( ])['"](\.[^'"]*)['"]/g)) {
      const found = [`${path}.d.ts`, `${path}/index.d.ts`].map((name) => join(file, '..', name)).find(existsSync);
      if (found) needed.add(found);
    }
  }
  for (const name of readdirSync(dist, { recursive: true })) {
    if (name.endsWith('.d.ts') && !needed.has(join(dist, name))) unlinkSync(join(dist, name));
  }
}

/**
 * A suite may map `@playwright/test` to this package, and `tsc` applies that mapping to our declarations too, so they
 * would import themselves. With a slash at its end the name escapes the mapping, and still finds Playwright.
 */
function escapePathMapping(dist) {
  for (const name of readdirSync(dist, { recursive: true }).filter((name) => name.endsWith('.d.ts'))) {
    const text = readFileSync(join(dist, name), 'utf8');
    writeFileSync(join(dist, name), text.replace(/(?<=(?:from |import\()['"]@playwright\/test)(?=['"])/g, '/'));
  }
}

// Not `rmSync`: on Windows, Node 23 to 24.13 aborts in it, or does nothing, if the path is not ASCII.
await rm(join(root, 'dist'), { recursive: true, force: true });
// Types are checked by `npm run typecheck`; leaving that out keeps an install from git quick.
execFileSync(process.execPath, [tsc, '--noCheck'], { cwd: root, stdio: 'inherit' });
// `src/` imports only types from the viewer's folder, so what `tsc` wrote for it is empty.
await rm(join(root, 'dist/report-template'), { recursive: true, force: true });
pruneDeclarations(join(root, 'dist'), ['src/index.d.ts', 'src/drop-in.d.ts', 'src/reporter/index.d.ts']);
escapePathMapping(join(root, 'dist'));
chmodSync(join(root, 'dist/src/cli/main.js'), 0o755);

await Promise.all(BUNDLES.map((bundle) => build(bundle)));
