import type { Progress } from '../store/container-writer';
import type { Report } from '../store/report';
import { messageOf } from '../wording/text';

export type OutputName = 'html' | 'json' | 'junit' | 'markdown' | 'logs' | 'zip' | 'history';

/** The absolute path of each output that is wanted. */
export type Targets = Partial<Record<OutputName, string>>;

export interface Written {
  output: OutputName;
  path: string;
  /** Why it could not be written. */
  error?: string;
  /** What the user should know of it, though the run does not fail for it. */
  warning?: string;
  /** It was not written, and `warning` says why. */
  isLeftOut?: boolean;
}

export interface Writing {
  output: OutputName;
  done: number;
  total: number;
}

/** What the outputs need to know beyond the report. */
export interface Setting {
  onProgress?: (progress: Writing) => void;
  /** The report's file, if it has one already. */
  page?: string;
  /** What the paths of test files are relative to. By default the working folder. */
  configFolder?: string;
  /** Prints a line that GitHub's runner is to obey. By default on stdout. */
  print?: (line: string) => void;
}

/** Writes one output. `written` has those that came before it. */
export type Writer = (
  report: Report,
  path: string,
  onProgress: Progress,
  setting: Setting & { written: Written[] },
) => Promise<Pick<Written, 'warning' | 'isLeftOut'> | undefined>;

/** In the order that they are written. Each is loaded only if it is wanted. */
const WRITERS: Record<OutputName, () => Writer> = {
  html: () => require('./html').writeHtml,
  json: () => require('./results').writeJson,
  junit: () => require('./junit').writeJunit,
  markdown: () => require('./markdown').writeMarkdown,
  logs: () => require('./logs').writeLogs,
  zip: () => require('./zip').writeZip,
  history: () => require('./history').writeHistory,
};

/** Writes each output. One that fails costs only itself, so this never rejects. */
export async function writeOutputs(report: Report, targets: Targets, setting: Setting = {}): Promise<Written[]> {
  const written: Written[] = [];
  // Every output shows the past. If it cannot be read, writing the history meets the same trouble and tells of it.
  if (targets.history)
    await require('./history')
      .recallHistory(report.run, targets.history)
      .catch(() => {});
  for (const [output, load] of Object.entries(WRITERS) as [OutputName, () => Writer][]) {
    const path = targets[output];
    if (!path) continue;
    const progress: Progress = (done, total) => setting.onProgress?.({ output, done, total });
    try {
      progress(0, 1);
      written.push({ output, path, ...(await load()(report, path, progress, { ...setting, written })) });
    } catch (error) {
      written.push({ output, path, error: messageOf(error) });
    }
  }
  return written;
}
