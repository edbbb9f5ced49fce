import { type Acceptance, acceptSnapshots } from '../accept';
import { readProject } from '../accept/project';
import { METADATA, type Run } from '../format/run';
import { type OfferedSnapshot, offeredSnapshots } from '../read/snapshots';
import { valueNamed } from '../read/test';
import { indented, toPlainText } from '../text/text';
import { command, UsageError } from './arguments';
import { openNamedReport, testsNamed } from './choosing';

const HELP = `Usage: dossier accept [report] --test <id or text> … | --all [options]

Writes the actual version of changed or missing screenshots and snapshots to their baselines. Run it in the folder
of the Playwright config. It exits with 1 if it refused one. The Review tab of a report gives this command.
The default report is DOSSIER_OUTPUT_FILE, or else the newest in the folder dossier-report.

Options:
  --test <id or text>   A test's id, or a part of its title or file name. It may be given several times.
                        <id>:2 is only the second changed snapshot of that test.
  --all                 Every changed or missing snapshot
  --dry-run             Only say what would be written
  --config <file>       The Playwright config, if it has another name or folder
  --run <id>            Do nothing unless the id of the report's run starts with this

Example:
  dossier accept report.html --test "shows the cart"
`;

function snapshotsNamed(run: Run, text: string): OfferedSnapshot[] {
  const [, id, number] = /^(.+):(\d+)$/.exec(text) ?? [];
  const one = run.tests.find((test) => test.id === id);
  const found = (one ? [one] : testsNamed(run, text))
    .flatMap((test) => offeredSnapshots(test, run))
    .filter((each) => !one || each.number === Number(number));
  if (found.length === 0) throw new Error(`"${text}" matches no changed or missing snapshot in this report.`);
  return found;
}

function refuseEarlierRelease(run: Run): void {
  const version = valueNamed(run.metadata, METADATA.dossier) ?? '';
  if (/^0\.[12]\./.test(version) && !run.tests.some((test) => offeredSnapshots(test, run).length))
    throw new Error(`Dossier ${version} wrote this report, and did not record baselines. Run the tests again.`);
}

const syntax = { help: HELP, options: ['config', 'run'] as const, lists: ['test'], switches: ['all', 'dry-run'] };

export const accept = command(syntax, async (positionals, values, switches, lists) => {
  const [isAll, isDryRun] = [switches.includes('all'), switches.includes('dry-run')];
  const named = lists.test ?? [];
  if (isAll === named.length > 0) throw new UsageError('Give either --test <id or text> or --all.');
  await using report = await openNamedReport(positionals);
  const { run } = report;
  if (values.run && !run.id.startsWith(values.run))
    throw new Error(`${report.path} is from another run than the one that was reviewed. Open it, and review again.`);
  refuseEarlierRelease(run);
  const offered = isAll
    ? run.tests.flatMap((test) => offeredSnapshots(test, run))
    : named.flatMap((text) => snapshotsNamed(run, text));
  const print = (text: string) => process.stdout.write(`${toPlainText(text)}\n`);
  if (offered.length === 0) {
    print('This report has no changed or missing snapshot.');
    return 0;
  }
  const words: Record<Acceptance['result'], string> = {
    replaced: isDryRun ? 'Would replace' : 'Replaced',
    created: isDryRun ? 'Would create' : 'Created',
    unchanged: 'Already up to date:',
    refused: 'Refused',
  };
  const counts = { replaced: 0, created: 0, unchanged: 0, refused: 0 };
  const project = await readProject(values.config);
  for await (const { name, result, reason } of acceptSnapshots(report, offered, project, isDryRun)) {
    counts[result]++;
    print(indented(`${words[result]} ${name}${reason ? `\n${reason}` : ''}`, 2));
  }
  const written = `${counts.replaced + counts.created} ${isDryRun ? 'to write' : 'written'}`;
  print(`\n${written}, ${counts.unchanged} already up to date, ${counts.refused} refused.`);
  return counts.refused > 0 ? 1 : 0;
});
