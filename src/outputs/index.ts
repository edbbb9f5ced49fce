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

type Writer = (report: Report, path: string, onProgress: Progress) => Promise<void>;

/** In the order that they are written. Each is loaded only if it is wanted. */
const WRITERS: Partial<Record<OutputName, () => Writer>> = {
  html: () => require('./html').writeHtml,
  json: () => require('./results').writeJson,
};

/** Writes each output. One that fails costs only itself, so this never rejects. */
export async function writeOutputs(
  report: Report,
  targets: Targets,
  onProgress?: (progress: Writing) => void,
): Promise<Written[]> {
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
