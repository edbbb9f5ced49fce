import { resolve } from 'node:path';
import { countsAs } from '../format/verdict';
import { openReport } from '../store/container-reader';
import { isSameFile } from '../store/files';
import { atMostOne, command, UsageError } from './arguments';
import { testsNamed } from './choosing';
import { OUTPUT_HELP, OUTPUT_OPTIONS, outputsFrom, withProgress, writeAndPrintOutputs } from './writing';

const HELP = `Usage: dossier export <report> [outputs]

Writes other outputs from a finished report, as its run would have.

Outputs:
${OUTPUT_HELP}
  --html <file>         A copy of the report to send. The other outputs are then made from that copy.

With --html:
  --failed              Only the tests that failed
  --test <id or text>   Only these tests. It can be given several times, and beside --failed.
  --traces omit         No traces and no videos. Secrets are not masked in those.

Examples:
  dossier export dossier-report/report.html --junit junit.xml --zip report.zip
  dossier export dossier-report/report.html --html copy.html --failed --traces omit
`;

const SYNTAX = {
  help: HELP,
  options: [...OUTPUT_OPTIONS, 'html', 'traces'] as const,
  switches: ['failed'],
  lists: ['test'],
};

export const exportReport = command(
  SYNTAX,
  async (positionals, { traces, ...values }, switches, { test: named = [] }) => {
    const path = atMostOne(positionals, 'report');
    if (!path) throw new UsageError('Name the report to export.');
    const wantsFailed = switches.includes('failed');
    const choosesTests = wantsFailed || named.length > 0;
    if (traces && traces !== 'omit' && traces !== 'embed') throw new UsageError('--traces must be omit or embed.');
    if ((choosesTests || traces) && !values.html)
      throw new UsageError('--failed, --test and --traces need --html <file>.');
    if (values.html && (await isSameFile(path, values.html)))
      throw new UsageError(`--html would overwrite the report ${path}.`);
    const { paths, context } = await outputsFrom(values, '--html');
    if (Object.keys(paths).length === 0)
      throw new UsageError(
        'Name at least one output: --json, --junit, --markdown, --logs, --pictures, --pdf, --zip or --html.',
      );
    await using report = await withProgress('Reading the report…', () => openReport(path));
    if (!paths.html) return await writeAndPrintOutputs(report, paths, { ...context, page: resolve(path) });

    const { run } = report;
    const chosen = new Set(named.flatMap((text) => testsNamed(run, text)));
    const tests = run.tests.filter(
      (test) => chosen.has(test) || (wantsFailed && countsAs(test.verdict, run.outcomes) === 'fail'),
    );
    const { copyOf } = await import('../copy/index.js');
    const copy = await withProgress('Making the copy…', () =>
      copyOf(report, choosesTests ? tests : undefined, traces === 'omit'),
    );
    return await writeAndPrintOutputs(copy, paths, context);
  },
);
