import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { ifPossible } from '../format/if-possible';
import type { PublisherName } from '../format/run';
import { describeFileError, safeFileName, writeAtomically } from '../store/files';
import { messageOf } from '../text/text';
import type { CallOutcome } from './server';

export const JOURNALS_FOLDER = 'dossier-deliveries';

/** The result of sending one item. `id` is the id that the server gave it. */
export interface Receipt {
  state: 'sent' | CallOutcome;
  id?: string;
}

type Line = ({ keys: string[] } & Receipt) | { startOver: true };

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 12);
}

/** Named by the run and not by the report, whose file may be renamed, or replaced by the next run's. */
export function journalPath(reportPath: string, runId: string, publisher: PublisherName, server: string): string {
  return join(dirname(reportPath), JOURNALS_FOLDER, safeFileName(`${runId}-${publisher}-${digest(server)}.jsonl`));
}

function readLines(path: string): string[] {
  try {
    return readFileSync(path, 'utf8').split('\n');
  } catch (error) {
    if (/^(ENOENT|ENOTDIR)$/.test((error as NodeJS.ErrnoException).code ?? '')) return [];
    throw new Error(`Cannot read ${path}, which says what was sent before: ${describeFileError(error)}.`);
  }
}

/** Returns what went wrong, if anything. */
function append(path: string, line: Line): string | undefined {
  try {
    mkdirSync(dirname(path), { recursive: true });
    // The line break comes first, to separate this line from an incomplete one.
    appendFileSync(path, `\n${JSON.stringify(line)}`);
    return undefined;
  } catch (error) {
    return `Cannot write ${path}: ${describeFileError(error)}.`;
  }
}

/** What one run has sent to one server. A line is written before and after each call, so a killed process loses none. */
export class Journal {
  /** Why the file is not up to date, if it is not. The delivery goes on from memory. */
  writeError?: string;
  private readonly receipts = new Map<string, Receipt>();
  /** Where the journal is written if the report's folder is read-only. */
  private readonly fallbackPath: string;
  private path: string;

  constructor(path: string, { startOver = false } = {}) {
    this.fallbackPath = join(tmpdir(), `${JOURNALS_FOLDER}-${basename(path)}`);
    this.path = existsSync(this.fallbackPath) ? this.fallbackPath : path;
    for (const line of [path, this.fallbackPath].flatMap(readLines)) {
      // The process may have been killed while it wrote a line. The lines before it are valid.
      ifPossible(() => this.apply(JSON.parse(line)));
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
      this.writeError ??= messageOf(error);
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
    if (this.path !== this.fallbackPath && !append(this.fallbackPath, line)) this.path = this.fallbackPath;
    else this.writeError ??= fault;
  }
}
