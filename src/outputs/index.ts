import { messageOf } from '../model/text';
import type { Progress } from '../store/container-writer';
import type { Report } from '../store/report';

export type OutputName = 'html' | 'json' | 'junit' | 'markdown' | 'logs' | 'zip' | 'history';

/** The absolute path of each output that is wanted. */
export type Targets = Partial<Record<OutputName, string>>;

export interface Written {
  output: OutputName;
  path: string;
  /** Why it could not be written. */
  error?: string;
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

type Writer = (report: Report, path: string, onProgress: Progress) => Promise<void>;

/** In the order that they are written. Each is loaded only if it is wanted. */
const WRITERS: Partial<Record<OutputName, () => Writer>> = {
  html: () => require('./html').writeHtml,
  json: () => require('./results').writeJson,
};

/** Writes each output. One that fails costs only itself, so this never rejects. */
export async function writeOutputs(report: Report, targets: Targets, setting: Setting = {}): Promise<Written[]> {
  const { onProgress } = setting;
  const written: Written[] = [];
  for (const [output, load] of Object.entries(WRITERS) as [OutputName, () => Writer][]) {
    const path = targets[output];
    if (!path) continue;
    const progress: Progress = (done, total) => onProgress?.({ output, done, total });
    try {
      progress(0, 1);
      await load()(report, path, progress);
      written.push({ output, path });
    } catch (error) {
      written.push({ output, path, error: messageOf(error) });
    }
  }
  return written;
}
