import { existsSync, writeFileSync } from 'node:fs';
import { planInit } from '../init';
import { shownPath } from '../outputs/terminal/summary';
import { describeFileError } from '../store/files';
import { command, UsageError } from './arguments';

const HELP = `Usage: dossier init [--dry-run]

Sets up the Playwright project in this folder. It adds Dossier's reporter to the config, beside the others. In
tsconfig.json it maps @playwright/test to Dossier, so that tests get screenshots with no change to them. What it cannot
edit safely it leaves alone: it prints the lines to add, and exits with 1.

Options:
  --dry-run   Say what would change, and change nothing
`;

export const init = command({ help: HELP, switches: ['dry-run'] }, async (positionals, _, switches) => {
  if (positionals.length > 0) throw new UsageError('init takes no argument. Run it in the folder of your config.');
  const isDry = switches.includes('dry-run');
  const print = (text: string) => process.stdout.write(`${text}\n`);
  const changes = await planInit(process.cwd());
  for (const { path, content, added } of changes) {
    if (!content) continue;
    const [did, would] = existsSync(path) ? ['Changed', 'Would change'] : ['Created', 'Would create'];
    try {
      // In place, so that a link and the file's permissions stay.
      if (!isDry) writeFileSync(path, content);
    } catch (error) {
      throw new Error(`Cannot write ${shownPath(path)}: ${describeFileError(error)}.`);
    }
    print(`${isDry ? would : did} ${shownPath(path)}: ${added}.`);
  }
  const left = changes.filter(({ advice }) => advice);
  for (const { path, advice } of left) print(`\nEdit ${shownPath(path)} yourself, because ${advice}`);
  if (left.length > 0) return 1;
  if (changes.length === 0) print('Dossier is set up already. Nothing was changed.');
  if (!isDry) print('\nNext:\n  npx playwright test\n  npx playwright-dossier open');
  return 0;
});
