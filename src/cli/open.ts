import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { openInBrowser } from '../outputs/open';
import { openReport } from '../store/container-reader';
import { describeFileError } from '../store/files';
import { atMostOne, type Command, parseArguments } from './arguments';
import { reportsIn } from './folders';
import { withProgress } from './writing';

const HELP = `Usage: dossier open [report]

Opens a report in the default browser, or in the one that BROWSER names. Given a folder, it opens the newest report
in it. The default is DOSSIER_OUTPUT_FILE, or else the folder dossier-report.
`;

async function newestIn(folder: string): Promise<string> {
  const paths = await reportsIn(folder, { below: false });
  const reports = await Promise.all(paths.map(async (path) => ({ path, changed: (await stat(path)).mtimeMs })));
  const [newest] = reports.sort((a, b) => b.changed - a.changed);
  if (!newest) throw new Error(`There is no Dossier report in ${folder}.`);
  return newest.path;
}

export const open: Command = async (args) => {
  const parsed = parseArguments(args, HELP, {});
  if (!parsed) return 0;
  const named = atMostOne(parsed.positionals, 'report') ?? process.env.DOSSIER_OUTPUT_FILE;
  const given = named || 'dossier-report';
  const found = await stat(given).catch(() => undefined);
  if (!found && !named) throw new Error('There is no folder dossier-report here. Name the report to open.');
  const path = found?.isDirectory() ? await newestIn(given) : given;
  await (await withProgress('Reading the report…', () => openReport(path))).close();
  const address = pathToFileURL(path).href;
  await openInBrowser(resolve(path)).catch((error) => {
    throw new Error(`Cannot start a browser: ${describeFileError(error)}. Open this address in one:\n${address}`);
  });
  process.stdout.write(`Opened ${address}\n`);
  return 0;
};
