import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../harness';
import { clone, newFolder, projectWith, run } from './outside';
import { smoke } from './smoke';
import { NODE } from './versions';

for (const [name, version] of Object.entries(NODE)) {
  test(`the package builds, and the smoke suite holds, on the ${name} Node`, async () => {
    test.setTimeout(400_000);
    const project = await projectWith(`node@${version}`);
    project.node = project.path('node_modules/node/bin/node');
    const folder = newFolder();
    try {
      const source = await clone(folder);
      const built = await run(project.node, ['scripts/build.mjs'], source);
      expect(built.exitCode, built.output).toBe(0);
      cpSync(join(source, 'dist'), project.path('node_modules/playwright-dossier/dist'), { recursive: true });
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
    await smoke(project);
    const { metadata } = (await project.report()).run;
    const { version: installed } = JSON.parse(project.read('node_modules/node/package.json'));
    expect(metadata).toContainEqual({ name: 'Node', value: installed });
    await project.close();
  });
}
