import { linkSync, mkdirSync, readFileSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { type Owner, SPOOLS_FOLDER } from './spool/journal';

/** A process on another host cannot be asked. It is taken for dead, as after a CI job was cancelled. */
export function isRunning({ pid, host }: Owner): boolean {
  if (host !== hostname() || !(pid > 0)) return false;
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
  try {
    // In a container, nothing may reap a killed process.
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return true;
  }
}

function isHeld(lock: string): boolean {
  try {
    const owner: Owner = JSON.parse(readFileSync(lock, 'utf8'));
    return owner.pid !== process.pid && isRunning(owner);
  } catch {
    return false;
  }
}

/** Claims a report's name for as long as a run lasts. Gives the way to release it, or nothing if a live run has it. */
export function tryLock(reportPath: string): (() => void) | undefined {
  const lock = join(dirname(reportPath), SPOOLS_FOLDER, `${basename(reportPath)}.lock`);
  const draft = `${lock}.${process.pid}`;
  const remove = (path: string) => {
    try {
      rmSync(path, { force: true });
      rmdirSync(dirname(path));
    } catch {
      // Others have their locks and spools there.
    }
  };
  try {
    mkdirSync(dirname(lock), { recursive: true });
    writeFileSync(draft, JSON.stringify({ pid: process.pid, host: hostname() } satisfies Owner));
    // A link appears with its content in one move, so no other run can read a lock that is half written.
    linkSync(draft, lock);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).syscall === 'link' && (error as NodeJS.ErrnoException).code === 'EEXIST') {
      if (isHeld(lock)) return undefined;
      // Its run was killed.
      try {
        renameSync(draft, lock);
      } catch {}
    }
    // A folder that takes no lock is no reason to stop a run.
  } finally {
    remove(draft);
  }
  return () => remove(lock);
}
