import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import type { PublisherName } from '../model/run';
import { causeOf, safeFileName, writeAtomically } from '../store/files';
import { messageOf } from '../wording/text';
import type { Fate } from './server';

export const JOURNALS = 'dossier-deliveries';

/** What became of one thing that was sent. `id` is the server's name for it. */
export interface Receipt {
  state: 'sent' | Fate;
  id?: string;
}

type Line = ({ keys: string[] } & Receipt) | { startOver: true };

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

/** Gives what went wrong, if anything. */
function append(path: string, line: Line): string | undefined {
  try {
    mkdirSync(dirname(path), { recursive: true });
    // The line break comes first, to part this line from one that was cut short.
    appendFileSync(path, `\n${JSON.stringify(line)}`);
    return undefined;
  } catch (error) {
    return `Cannot write ${path}: ${causeOf(error)}.`;
  }
}

/** What one run has sent to one server. A line is written before and after each call, so it outlasts a kill. */
export class Journal {
  /** Why the file is not up to date, if it is not. The delivery goes on from memory. */
  trouble?: string;
  private readonly receipts = new Map<string, Receipt>();
  /** Where the journal goes on if the report's folder takes no writing, as on a read-only mount. */
  private readonly spare: string;
  private path: string;

  constructor(path: string, { startOver = false } = {}) {
    this.spare = join(tmpdir(), `${JOURNALS}-${basename(path)}`);
    this.path = existsSync(this.spare) ? this.spare : path;
    for (const line of [path, this.spare].flatMap(readLines)) {
      try {
        this.apply(JSON.parse(line));
      } catch {
        // A line that a kill cut short. The one before it still holds.
      }
    }
    if (startOver) this.add({ startOver });
  }

  get(key: string): Receipt | undefined {
    return this.receipts.get(key);
  }

  isSent(key: string): boolean {
    return this.get(key)?.state === 'sent';
  }

  note(keys: string[], receipt: Receipt): void {
    this.add({ keys, ...receipt });
  }

  /** Drops the receipts that a finished delivery no longer needs. */
  async keepOnly(keys: string[]): Promise<void> {
    const lines = keys.map((key) => JSON.stringify({ keys: [key], ...this.get(key) }));
    await writeAtomically(this.path, lines.join('\n')).catch((error) => {
      this.trouble ??= messageOf(error);
    });
  }

  private apply(line: Line): void {
    if ('startOver' in line) this.receipts.clear();
    else for (const key of line.keys) this.receipts.set(key, { state: line.state, id: line.id });
  }

  private add(line: Line): void {
    this.apply(line);
    const fault = append(this.path, line);
    if (!fault) return;
    if (this.path !== this.spare && !append(this.spare, line)) this.path = this.spare;
    else this.trouble ??= fault;
  }
}
