// Runs the shell commands of the pipelines in docs/ci.md. The services themselves are not run.
import { execFile } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from '../harness';
import { INSTALLED, ROOT } from '../harness/install';
import { verdicts } from '../harness/shared-run';

const PAGE = readFileSync(join(ROOT, 'docs/ci.md'), 'utf8');
const blockNamed = (file) => PAGE.split('```').find((block) => block.split('\n')[1]?.endsWith(file));

const SPECS = {
  'a.spec.ts': "test('adds up', () => check.equal(process.env.BROKEN ? 41 : 42, 42)); test('passes', () => {});",
  'b.spec.ts': `test('ends', () => {});
    test('hangs', async () => {
      if (!process.env.BROKEN) return;
      // The runner needs a moment to store the test before this one.
      await new Promise((resolve) => setTimeout(resolve, 1500));
      process.kill(process.ppid, 'SIGKILL');
    });`,
};

/** A pipeline's commands, for two shards. A line that starts with `--` continues the one before it. */
function commandsOf(file) {
  const text = blockNamed(file)
    .replace(/\n +(?=--)/g, ' ')
    .replace(/\$\{\{ matrix.shard \}\}/g, '$CI_NODE_INDEX')
    .replace('/4', '/2');
  const commands = text.match(/(?<=^ *(?:- )?(?:run: )?)(?:timeout |test -f |npx |mkdir |cp ).*/gm);
  const all = commands.filter((command) => !command.includes('playwright install'));
  const merge = all.findIndex((command) => command.includes(' merge '));
  return { shard: all.slice(0, merge), report: all.slice(merge) };
}

test("GitLab's pipeline recovers and merges with the same commands as GitHub's", () => {
  const [github, gitlab] = [commandsOf('tests.yml'), commandsOf('.gitlab-ci.yml')];
  expect([gitlab.shard.slice(1), gitlab.report]).toEqual([github.shard.slice(1), github.report]);
});

test("GitHub's pipeline keeps the tests of a killed shard, the history and the baseline", async ({ project }) => {
  project.write({
    ...SPECS,
    'bin/npx': `#!/bin/sh
      case $1 in playwright) main='${project.cli}';; playwright-dossier) main='${INSTALLED}/dist/src/cli/main.js';; esac
      shift; exec '${process.execPath}' "$main" "$@"`,
  });
  chmodSync(project.path('bin/npx'), 0o755);
  const PATH = project.path('bin') + delimiter + process.env.PATH;
  const shell = (command, env) =>
    new Promise((resolve) =>
      execFile('sh', ['-c', command], { cwd: project.dir, env: { PATH, ...env } }, (error) => resolve(error)),
    );
  const { shard, report } = commandsOf('tests.yml');
  for (const BROKEN of ['', '1']) {
    for (const CI_NODE_INDEX of ['1', '2']) {
      const env = { BROKEN, CI_NODE_INDEX, DOSSIER_OUTPUT_FILE: `shards/${CI_NODE_INDEX}.html` };
      expect(!!(await shell(shard[0], env))).toBe(!!BROKEN);
      expect(await shell(shard[1], env)).toBeNull();
    }
    for (const command of report) expect(await shell(command)).toBeNull();
    project.remove('shards');
  }
  const merged = await project.report();
  expect(verdicts(merged)).toEqual(['adds up: failed', 'passes: passed', 'ends: passed', 'hangs: not-run']);
  expect(merged.test('adds up').history).toMatchObject({ verdicts: ['passed'], trend: 'newly-failing' });
  expect(merged.test('adds up').comparison.against).toBe('baseline');
  expect(project.list('dossier-report')).toEqual(expect.arrayContaining(['junit.xml', 'summary.md']));
});

test('No page and no message says `npx dossier`, which could download another package', () => {
  const inside = (folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name));
  const files = ['README.md', ...['docs', 'src', 'fixtures', 'report-template'].flatMap(inside)];
  const texts = files.filter((name) => /\.(md|tsx?)$/.test(name));
  expect(texts.filter((name) => /npx dossier [a-z]/.test(readFileSync(join(ROOT, name), 'utf8')))).toEqual([]);
});
