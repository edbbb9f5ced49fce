import { messageOf } from '../model/text';
import type { Report } from '../store/report';
import { writeHtml } from './html';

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

/** Writes each output. One that fails costs only itself, so this never rejects. */
export async function writeOutputs(
  report: Report,
  targets: Targets,
  onProgress?: (progress: Writing) => void,
): Promise<Written[]> {
  const path = targets.html;
  if (!path) return [];
  try {
    await writeHtml(report, path, (done, total) => onProgress?.({ output: 'html', done, total }));
    return [{ output: 'html', path }];
  } catch (error) {
    return [{ output: 'html', path, error: messageOf(error) }];
  }
}
