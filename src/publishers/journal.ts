import { createHash } from 'node:crypto';
import { appendFileSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { PublisherName } from '../model/run';
import { messageOf } from '../model/text';
import { causeOf, safeFileName, writeAtomically } from '../store/files';
import type { Fate } from './server';

export const JOURNALS = 'dossier-deliveries';

/** What became of one thing that was sent. `id` is the server's name for it. */
export interface Receipt {
  state: 'sent' | Fate;
  id?: string;
}

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 12);
}

/** Named by the run and not by the report, whose file may be renamed, or replaced by the next run's. */
export function journalPath(reportPath: string, runId: string, publisher: PublisherName, server: string): string {
  return join(dirname(reportPath), JOURNALS, safeFileName(`${runId}-${publisher}-${digest(server)}.jsonl`));
}

function readLines(path: string): string[] {
  try {
    return readFileSync(path, 'utf8').split('\n');
  } catch (error) {
    if (/^(ENOENT|ENOTDIR)$/.test((error as NodeJS.ErrnoException).code ?? '')) return [];
    throw new Error(`Cannot read ${path}, which says what was sent before: ${causeOf(error)}.`);
  }
}

/** What one run has sent to one server. A line is written before and after each call, so it outlasts a kill. */
export class Journal {
  /** Why the file is not up to date, if it is not. The delivery goes on from memory. */
  trouble?: string;
  private readonly receipts = new Map<string, Receipt>();

  constructor(
    private readonly path: string,
    { startOver = false } = {},
  ) {
    if (startOver) rmSync(path, { force: true });
    for (const line of readLines(path)) {
      try {
        const { keys, ...receipt } = JSON.parse(line);
        for (const key of keys) this.receipts.set(key, receipt);
      } catch {
        // A line that a kill cut short. The one before it still holds.
      }
    }
  }

  get(key: string): Receipt | undefined {
    return this.receipts.get(key);
  }

  isSent(key: string): boolean {
    return this.get(key)?.state === 'sent';
  }

  note(keys: string[], receipt: Receipt): void {
    for (const key of keys) this.receipts.set(key, receipt);
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      // The line break comes first, to part this line from one that was cut short.
      appendFileSync(this.path, `\n${JSON.stringify({ keys, ...receipt })}`);
    } catch (error) {
      this.trouble ??= `Cannot write ${this.path}: ${causeOf(error)}.`;
    }
  }

  /** Drops the receipts that a finished delivery no longer needs. */
  async keepOnly(keys: string[]): Promise<void> {
    const lines = keys.map((key) => JSON.stringify({ keys: [key], ...this.get(key) }));
    await writeAtomically(this.path, lines.join('\n')).catch((error) => {
      this.trouble ??= messageOf(error);
    });
  }
}
