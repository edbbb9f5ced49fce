import { resolve } from 'node:path';
import { openReport } from '../store/container-reader';
import { atMostOne, command, UsageError } from './arguments';
import { OUTPUT_HELP, OUTPUT_OPTIONS, outputsFrom, withProgress, writeAndPrintOutputs } from './writing';

const HELP = `Usage: dossier export <report> [outputs]

Writes other outputs from a finished report, as its run would have.

Outputs:
${OUTPUT_HELP}

Example:
  dossier export dossier-report/report.html --junit junit.xml --zip report.zip
`;

export const exportReport = command({ help: HELP, options: OUTPUT_OPTIONS }, async (positionals, values) => {
  const path = atMostOne(positionals, 'report');
  if (!path) throw new UsageError('Name the report to export.');
  const { paths, context } = await outputsFrom(values);
  if (Object.keys(paths).length === 0)
    throw new UsageError('Name at least one output: --json, --junit, --markdown, --logs, --pictures, --pdf or --zip.');
  await using report = await withProgress('Reading the report…', () => openReport(path));
  return await writeAndPrintOutputs(report, paths, { ...context, page: resolve(path) });
});
