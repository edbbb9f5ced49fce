import { linkSync, mkdirSync, readFileSync, renameSync, rmdirSync, statSync, unlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { ifPossible } from '../format/if-possible';
import { isRunning, type ProcessOwner, thisProcess } from './process-owner';
import { SPOOLS_FOLDER } from './spool/journal';

function isHeld(lock: string): boolean {
  try {
    const owner: ProcessOwner = JSON.parse(readFileSync(lock, 'utf8'));
    return owner.pid !== process.pid && isRunning(owner, statSync(lock).mtimeMs);
  } catch {
    return false;
  }
}

function removeWithEmptyFolder(path: string): void {
  try {
    unlinkSync(path);
    rmdirSync(dirname(path));
  } catch {
    // The file is gone already, or other runs have their locks and spools in the folder.
  }
}

/** Locks a file's name. Returns the function that unlocks it, or undefined if a running process has the lock. */
export function tryLock(path: string): (() => void) | undefined {
  const lock = join(dirname(path), SPOOLS_FOLDER, `${basename(path)}.lock`);
  const draft = `${lock}.${process.pid}`;
  try {
    mkdirSync(dirname(lock), { recursive: true });
    writeFileSync(draft, JSON.stringify(thisProcess()));
    // A link appears with its content in one move, so no other run can read a lock that is half written.
    linkSync(draft, lock);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).syscall === 'link' && (error as NodeJS.ErrnoException).code === 'EEXIST') {
      if (isHeld(lock)) return undefined;
      // The process that had the lock was killed.
      ifPossible(() => renameSync(draft, lock));
    }
    // If the lock cannot be written, the run goes on without it.
  } finally {
    removeWithEmptyFolder(draft);
  }
  return () => removeWithEmptyFolder(lock);
}
