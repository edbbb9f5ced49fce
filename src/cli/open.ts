import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { openInBrowser } from '../outputs/open';
import { describeFileError } from '../store/files';
import { command } from './arguments';
import { openNamedReport } from './choosing';

const HELP = `Usage: dossier open [report]

Opens a report in the default browser, or in the one that BROWSER names. Given a folder, it opens the newest report
in it. The default is DOSSIER_OUTPUT_FILE, or else the folder dossier-report.
`;

export const open = command({ help: HELP }, async (positionals) => {
  const { path, close } = await openNamedReport(positionals);
  await close();
  const address = pathToFileURL(path).href;
  await openInBrowser(resolve(path)).catch((error) => {
    throw new Error(`Cannot start a browser: ${describeFileError(error)}. Open this address in one:\n${address}`);
  });
  process.stdout.write(`Opened ${address}\n`);
  return 0;
});
