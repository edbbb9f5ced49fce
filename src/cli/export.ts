import { resolve } from 'node:path';
import { openReport } from '../store/container-reader';
import { atMostOne, type Command, parseArguments, UsageError } from './arguments';
import { exitCodeOf, OUTPUT_HELP, OUTPUT_OPTIONS, outputsFrom, withProgress, writeAndPrintOutputs } from './writing';

const HELP = `Usage: dossier export <report> [outputs]

Writes other outputs from a finished report, as its run would have.

Outputs:
${OUTPUT_HELP}

Example:
  dossier export dossier-report/report.html --junit junit.xml --zip report.zip
`;

export const exportReport: Command = async (args) => {
  const parsed = parseArguments(args, HELP, OUTPUT_OPTIONS);
  if (!parsed) return 0;
  const path = atMostOne(parsed.positionals, 'report');
  if (!path) throw new UsageError('Name the report to export.');
  const { paths, context } = await outputsFrom(parsed.values);
  if (Object.keys(paths).length === 0)
    throw new UsageError('Name at least one output: --json, --junit, --markdown, --logs, --pictures, --pdf or --zip.');
  const report = await withProgress('Reading the report…', () => openReport(path));
  try {
    return exitCodeOf(await writeAndPrintOutputs(report, paths, { ...context, page: resolve(path) }));
  } finally {
    await report.close();
  }
};
