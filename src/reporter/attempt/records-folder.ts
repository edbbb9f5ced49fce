import { mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestCase, TestResult } from '@playwright/test/reporter';
import { RECORDS_FOLDER_VARIABLE, recordsFileName } from '../../format/records';
import { removeFlatFolder } from '../../store/files';

let shared: RecordsFolder | undefined;

/**
 * The temporary folder in which the workers write each attempt's records. The records are not masked yet, so it is not
 * beside the report, and each file is removed as soon as its attempt is stored.
 */
export class RecordsFolder {
  private readonly path: string;
  /** A config may list Dossier's reporter more than once. */
  private reporters = 0;
  private readonly timesRead = new Map<string, number>();
  private readonly remove = () => removeFlatFolder(this.path);

  private constructor() {
    const prefix = join(tmpdir(), 'dossier-records-');
    try {
      this.path = mkdtempSync(prefix);
    } catch {
      // A worker that cannot write in the folder attaches its file instead.
      this.path = `${prefix}missing`;
    }
    process.env[RECORDS_FOLDER_VARIABLE] = `${process.pid}:${this.path}`;
    process.once('exit', this.remove);
  }

  /** Call it before the workers start. */
  static open(): RecordsFolder {
    shared ??= new RecordsFolder();
    shared.reporters++;
    return shared;
  }

  fileOf(test: TestCase, result: TestResult): string {
    return join(this.path, recordsFileName(test.id, result));
  }

  async doneWith(file = ''): Promise<void> {
    const times = (this.timesRead.get(file) ?? 0) + 1;
    if (times < this.reporters) return void this.timesRead.set(file, times);
    this.timesRead.delete(file);
    await rm(file, { force: true }).catch(() => {});
  }

  close(): void {
    if (--this.reporters > 0) return;
    shared = undefined;
    delete process.env[RECORDS_FOLDER_VARIABLE];
    process.off('exit', this.remove);
    this.remove();
  }
}
