// What `dossier accept` needs to replace the baseline of a snapshot assertion.
import type { MaskedBlobId } from './values';

/** A file, byte for byte. */
export interface SnapshotFile {
  contentType: string;
  blob?: MaskedBlobId;
  /** Missing if masking changed the content. With the hash, a reader could guess the secret. */
  sha256?: string;
}

/** A snapshot assertion whose failure counts, or whose baseline was missing. */
export interface ChangedSnapshot {
  /** The `name` of its `Mismatch`, if it has one. */
  name: string;
  /** Relative to the config, with forward slashes. */
  baselinePath?: string;
  /** The baseline that the run compared with. Missing if there was none. A picture has no `blob`. */
  old?: SnapshotFile;
  /** What `--update-snapshots` would have written. */
  wanted?: SnapshotFile;
  /** Why it cannot be accepted, as far as the run knew. */
  obstacle?: 'inline' | 'unlocated' | 'unstable' | 'not-taken' | 'too-large' | 'unreadable';
  /** For a picture: where or how it changed, in words. */
  change?: string;
  /** For text, in the form of `Failure.diff`. */
  diff?: string;
}

/** What the index has of a `ChangedSnapshot`. Like changes have the same `change`. */
export interface SnapshotSummary extends Pick<ChangedSnapshot, 'name' | 'baselinePath'> {
  change: string;
  isMissing?: true;
  /** Why it cannot be accepted, as a sentence. */
  refusal?: string;
}
