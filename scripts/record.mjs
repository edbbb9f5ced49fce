// `npm run test:record`: makes the data in unit/recorded/ again, with the oldest Playwright and the installed one.
import { cpSync, mkdtempSync, realpathSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installInto, installPlaywright, ROOT, readJson, run, setUp } from './setup.mjs';

const VERSIONS = {
  oldest: readJson('package.json').peerDependencies['@playwright/test'].match(/[\d.]+/)[0],
  newest: readJson('package-lock.json').packages['node_modules/@playwright/test'].version,
};

setUp();
for (const [name, version] of Object.entries(VERSIONS)) {
  const project = realpathSync(mkdtempSync(join(tmpdir(), 'dossier-record-')));
  const { cli } = installPlaywright(version, project);
  await installInto(project);
  cpSync(join(ROOT, 'unit/recorded/suite'), project, { recursive: true });
  for (const file of ['cases.ts', 'hard-cases.ts']) cpSync(join(ROOT, 'e2e/failures', file), join(project, file));
  // Most of these tests fail on purpose.
  const env = { ...process.env, NODE_PATH: join(ROOT, 'node_modules') };
  run(process.execPath, [cli, 'test'], { cwd: project, env });
  for (const file of ['messages.jsonl', 'attempts.jsonl'])
    cpSync(join(project, file), join(ROOT, 'unit/recorded', name, file));
  await rm(project, { recursive: true });
}
