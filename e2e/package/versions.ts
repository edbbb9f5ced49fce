// What the extended tests install. Nothing here moves by itself, so a new release elsewhere cannot fail them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../harness/install';

const readJson = (name) => JSON.parse(readFileSync(join(ROOT, name), 'utf8'));
const { engines, peerDependencies } = readJson('package.json');

/** npm ignores what was published after this. That pins the packages that others bring with them. */
export const PUBLISHED_BEFORE = '2026-12-24T00:00:00Z';

export const PLAYWRIGHT = {
  oldest: peerDependencies['@playwright/test'].match(/[\d.]+/)[0],
  newest: readJson('package-lock.json').packages['node_modules/@playwright/test'].version,
  /** Later versions send a command that Debian's Firefox does not have. */
  forFirefox: '1.60.0',
};

export const NODE = { oldest: `${engines.node.replace('>=', '')}.0`, newest: '26.10.0' };
export const BDD = 'playwright-bdd@9.2.1';
export const OLDER_TYPESCRIPT = ['typescript@5.9.3', '@types/node@20.19.43'];
