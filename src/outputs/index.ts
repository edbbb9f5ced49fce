import type { Progress } from '../store/container-writer';
import type { Report } from '../store/report';
import { messageOf } from '../text/text';
import { addTriage, rankCauses } from '../triage';
import type { OutputContext, OutputName, OutputPaths, OutputResult, Writer } from './writer';

/** In the order that they are written. Each is loaded only if it is wanted. */
const WRITERS: Record<OutputName, () => Writer> = {
  html: () => require('./html').writeHtml,
  pictures: () => require('./pictures').writePictures,
  json: () => require('./results').writeJson,
  junit: () => require('./junit').writeJunit,
  markdown: () => require('./markdown').writeMarkdown,
  logs: () => require('./logs').writeLogs,
  pdf: () => require('./pdf').writePdf,
  zip: () => require('./zip').writeZip,
  history: () => require('./history').writeHistory,
};

/** Writes each output. If one cannot be written, the others still are, so this never rejects. */
export async function writeOutputs(
  report: Report,
  paths: OutputPaths,
  context: OutputContext = {},
): Promise<OutputResult[]> {
  const written: OutputResult[] = [];
  if (!report.run.causes)
    await addTriage(report).catch((error) =>
      report.run.notes.push(`The failures could not be grouped. ${messageOf(error)}`),
    );
  // Every output shows the history. If it cannot be read, writing it fails too, and that error is reported.
  if (paths.history)
    await require('./history')
      .addHistory(report, paths.history)
      .catch(() => {});
  rankCauses(report.run);
  for (const [output, load] of Object.entries(WRITERS) as [OutputName, () => Writer][]) {
    const path = paths[output];
    if (!path || (output === 'history' && context.isHistoryReadOnly)) continue;
    const progress: Progress = (done, total) => context.onProgress?.({ output, done, total });
    try {
      progress(0, 1);
      written.push({ output, path, ...(await load()(report, path, progress, { ...context, written })) });
    } catch (error) {
      written.push({ output, path, error: messageOf(error) });
    }
  }
  return written;
}
