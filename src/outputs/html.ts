import { type Progress, writeContainer } from '../store/container-writer';
import type { Report } from '../store/report';

/** Writes the report page. */
export function writeHtml(report: Report, path: string, onProgress?: Progress): Promise<void> {
  return writeContainer(path, report, { head: '<title>Dossier</title>', body: [] }, onProgress);
}
