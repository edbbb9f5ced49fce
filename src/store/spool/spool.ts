import { closeSync, mkdirSync, mkdtempSync, openSync, rmdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { parseFailures } from '../../failure/parse';
import type { Detail } from '../../format/detail';
import type { Fingerprint } from '../../format/fingerprint';
import { ifPossible } from '../../format/if-possible';
import { type Attempt, FORMAT_VERSION, type Run, type Test } from '../../format/run';
import { countsAs, type Outcomes, type Verdict } from '../../format/verdict';
import { fingerprintsOf } from '../../secrets/fingerprints';
import type { Masker } from '../../secrets/masker';
import { notesOnUnmaskedFiles } from '../../secrets/unmasked-files';
import { putJson } from '../blobs';
import { removeFlatFolder } from '../files';
import { thisProcess } from '../process-owner';
import type { Report } from '../report';
import { summarise } from '../summary';
import { BlobFile, writeAll } from './blob-file';
import { finishReport } from './finish';
import {
  BLOBS,
  JOURNAL,
  type JournalEvent,
  LOSS,
  type Loss,
  RunBuilder,
  type RunEvent,
  SPOOLS_FOLDER,
} from './journal';

export type AttemptFacts = Omit<Attempt, 'detail' | keyof ReturnType<typeof summarise>>;

const LOSS_LENGTH = 100;

/** A folder beside the report, where `dossier recover` looks; else in the system's temp folder; else none. */
function openFiles(reportPath: string, id: string): { folder?: string; journal?: number; blobs?: number } {
  const beside = () => {
    const folder = join(dirname(reportPath), SPOOLS_FOLDER, id);
    mkdirSync(dirname(folder), { recursive: true });
    mkdirSync(folder, { mode: 0o700 });
    return folder;
  };
  for (const make of [beside, () => mkdtempSync(join(tmpdir(), 'dossier-'))]) {
    let folder: string | undefined;
    try {
      folder = make();
      writeFileSync(join(folder, LOSS), ' '.repeat(LOSS_LENGTH));
      return { folder, journal: openSync(join(folder, JOURNAL), 'wx'), blobs: openSync(join(folder, BLOBS), 'wx+') };
    } catch {
      // Writing the report will fail with the same error. The other outputs can still be written.
      if (folder) removeSpool(folder);
    }
  }
  return {};
}

/** Takes each attempt as it ends, masked, so that memory holds only the index and a killed run can be recovered. */
export class Spool {
  readonly blobs: BlobFile;
  private readonly builder: RunBuilder;
  private files: ReturnType<typeof openFiles> = {};
  /** The journal's lines that are not written yet: the files are not open, or the disk is full. */
  private readonly waiting: { line: Buffer; verdict?: Verdict }[] = [];
  private journalLength = 0;
  private isOpen = false;
  private lacksBlobs = false;
  private writtenLoss = '';
  /** How many secrets were known when each attempt began to be stored. */
  private readonly maskedWith = new WeakMap<Attempt, number>();

  constructor(
    private readonly reportPath: string,
    run: Run,
    readonly masker: Masker,
    { opensLater = false } = {},
  ) {
    masker.model(run);
    this.builder = new RunBuilder(run);
    this.blobs = new BlobFile(undefined, (event) => {
      this.lacksBlobs ||= !event;
      if (event) this.write(event);
    });
    this.write({ type: 'spool', formatVersion: FORMAT_VERSION, ...thisProcess(), report: basename(reportPath), run });
    masker.onSecret = (secret) => this.write({ type: 'secret', salt: run.id, prints: fingerprintsOf(secret, run.id) });
    if (!opensLater) this.open();
  }

  /** Creates the files and writes what has waited in memory. With `opensLater`, call it once the folder is safe to use. */
  open(): void {
    if (this.isOpen) return;
    this.isOpen = true;
    this.files = openFiles(this.reportPath, this.run.id);
    this.loss();
  }

  /** Tries once more to write all that is only in memory, and says what is left. */
  loss(): Loss | undefined {
    if (this.files.blobs === undefined) return undefined;
    this.lacksBlobs = false;
    this.blobs.useFile(this.files.blobs);
    return this.flush();
  }

  get run(): Run {
    return this.builder.run;
  }

  /** Where oversize attachments wait. */
  get folder(): string | undefined {
    return this.files.folder;
  }

  add(event: RunEvent): void {
    this.masker.model(event);
    this.write(event);
    this.builder.apply(event);
  }

  addFacts(facts: Partial<Run>): void {
    this.add({ type: 'facts', facts });
  }

  /** Adds a note, unless the run has it already. */
  addNote(note: string): void {
    if (!this.run.notes.includes(this.masker.text(note))) this.add({ type: 'note', note });
  }

  /** Declares secrets that a blob knows only by their fingerprints. */
  addFingerprints(given: Fingerprint[], salt: string): void {
    const prints = this.masker.addFingerprints(given, salt);
    if (prints.length > 0) this.write({ type: 'secret', salt, prints });
  }

  /** `secretsKnown` is the masker's size from before the attempt's attachments were stored. Returns the test so far. */
  async addAttempt(
    test: Test,
    facts: AttemptFacts,
    detail: Detail,
    outcomes: Outcomes,
    secretsKnown: number,
  ): Promise<Test> {
    this.masker.model(detail);
    parseFailures(detail);
    const attempt = { ...facts, ...summarise(detail), detail: await putJson(this.blobs, detail) };
    this.maskedWith.set(attempt, secretsKnown);
    for (const note of notesOnUnmaskedFiles(detail)) this.addNote(note);
    this.add({ type: 'attempt', test, attempt, outcomes });
    return this.builder.test(test.id) ?? test;
  }

  /** The finished report. It reads from the spool, so `close` comes after every output. */
  finish(): Promise<Report> {
    const { run, blobs, masker, folder, reportPath } = this;
    const isMasked = (attempt: Attempt) => this.maskedWith.get(attempt) === masker.size;
    return finishReport({ run, blobs, masker, folder, reportPath, isMasked });
  }

  close({ keep }: { keep: boolean }): void {
    const { folder, journal, blobs } = this.files;
    for (const file of [journal, blobs]) if (file !== undefined) closeSync(file);
    if (folder && !keep) removeSpool(folder);
  }

  private write(event: JournalEvent): void {
    if (this.isOpen && !this.folder) return;
    const verdict = event.type === 'attempt' ? event.attempt.verdict : undefined;
    this.waiting.push({ line: Buffer.from(`${JSON.stringify(event)}\n`), verdict });
    // While the disk is full, it is tried again after each attempt.
    if (this.waiting.length === 1 || verdict) this.flush();
  }

  /** A journal with a gap could recover a false verdict, so no line passes one that cannot be written. */
  private flush(): Loss | undefined {
    const { waiting, files } = this;
    if (files.journal === undefined || !files.folder) return undefined;
    let count = 0;
    try {
      for (const { line } of waiting) {
        writeAll(files.journal, line, this.journalLength);
        this.journalLength += line.length;
        count++;
      }
    } catch {
      // The run goes on from memory.
    }
    waiting.splice(0, count);
    const verdicts = waiting.flatMap(({ verdict }) => verdict ?? []);
    const failed = verdicts.filter((verdict) => countsAs(verdict, this.run.outcomes) === 'fail').length;
    const loss = waiting.length > 0 || this.lacksBlobs ? { attempts: verdicts.length, failed } : undefined;
    const text = JSON.stringify(loss) ?? '';
    try {
      if (text !== this.writtenLoss) writeFileSync(join(files.folder, LOSS), text.padEnd(LOSS_LENGTH), { flag: 'r+' });
      this.writtenLoss = text;
    } catch {
      // A file system that copies on write needs new room even for this.
    }
    return loss;
  }
}

/** Removes a spool, and the folder of spools if it was the last. */
export function removeSpool(folder: string): void {
  removeFlatFolder(folder);
  // Other runs may have their spools there.
  if (basename(dirname(folder)) === SPOOLS_FOLDER) ifPossible(() => rmdirSync(dirname(folder)));
}
