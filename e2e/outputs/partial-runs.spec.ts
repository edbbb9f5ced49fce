// A rerun that has overwritten the report, or the blob, of its shard.
import { expect, test } from '../harness';

const spec = (name) =>
  `test('${name}1', () => {}); test('${name}2', () => expect(process.env.BROKEN).toBeUndefined());`;

test('A rerun does not stand in for its shard, in a report or in a blob', async ({ project }) => {
  test.setTimeout(240_000);
  project.write({ 'a.spec.ts': spec('a'), 'b.spec.ts': spec('b') }).configure({ reporters: [['blob']] });
  const run = (shard, args = [], env = {}) => {
    const files = { DOSSIER_OUTPUT_FILE: `shards/${shard}.html`, PLAYWRIGHT_BLOB_OUTPUT_FILE: `blobs/${shard}.zip` };
    return project.run({ args: [`--shard=${shard}/2`, ...args], env: { ...files, ...env } });
  };
  const merged = async (name, done) => {
    await done;
    const { verdict, notes, metadata } = (await project.report(name)).run;
    expect(JSON.stringify(metadata)).not.toContain('Selection');
    return [verdict, ...notes];
  };
  const ofBlobs = (name) =>
    merged(
      name,
      project.playwright(['merge-reports', '--reporter=playwright-dossier/reporter', 'blobs'], {
        DOSSIER_OUTPUT_FILE: name,
      }),
    );
  const lacks = (what, filter) => [
    'interrupted',
    `This report lacks ${what}. Shard 1 of 2 is missing, and a run with ${filter} does not replace it.`,
  ];

  await run(2);
  await run(1, [], { BROKEN: '1' });
  await run(1, ['--last-failed']);
  const expected = lacks('1 of 4 tests', '--last-failed');
  expect(await merged('one.html', project.dossier(['merge', 'shards', '-o', 'one.html']))).toEqual(expected);
  expect(await ofBlobs('two.html')).toEqual(expected);

  // Only the fixtures can tell of this filter.
  await run(1, ['--reporter=blob', '-g', 'a1']);
  expect(await ofBlobs('three.html')).toEqual(lacks('1 of 4 tests', '--grep=a1'));

  project.write({ 'a.spec.ts': spec('a').replace('test(', 'test.only(') });
  await run(1);
  expect((await project.report('shards/1.html')).run.selection).toEqual({ filters: ['test.only'], testCount: 1 });
});
