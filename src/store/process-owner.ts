// Whether the process that wrote a lock or a spool still runs. Its id is not enough, because the system gives the id
// of a dead process to other programs, and in a container every run may get the same one.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { hostname, uptime } from 'node:os';

export interface ProcessOwner {
  pid: number;
  host: string;
  /** On Linux, the boot and the clock tick at which the process started. Dossier 0.1 did not store it. */
  started?: string;
}

/** Start times are rounded to seconds, and file times to two on some file systems. */
const CLOCK_TOLERANCE = 3_000;
const MILLISECONDS_PER_TICK = 10;
/** The commands of Playwright and Dossier that take a lock. */
const OUR_COMMAND = /\0(test|test-server|run-test-mcp-server|merge-reports|merge|publish)\0/;

/** Undefined on a system without /proc. */
function linuxProcess(pid: number) {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    // The fields follow the program's name, which may hold spaces and brackets.
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return {
      // In a container, a killed process may stay as a zombie.
      isDead: fields[0] === 'Z',
      started: `${readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim()} ${fields[19]}`,
      startedAt: Date.now() - uptime() * 1000 + Number(fields[19]) * MILLISECONDS_PER_TICK,
      command: readFileSync(`/proc/${pid}/cmdline`, 'utf8'),
    };
  } catch {
    return undefined;
  }
}

/** On macOS and Windows. NaN if the system does not say. */
function startTimeOf(pid: number): number {
  const options = { encoding: 'utf8', timeout: 10_000, windowsHide: true } as const;
  if (process.platform === 'win32') {
    const script = `(Get-Process -Id ${pid}).StartTime.ToUniversalTime().ToString('o')`;
    return Date.parse(spawnSync('powershell', ['-NoProfile', '-Command', script], options).stdout?.trim());
  }
  const env = { ...process.env, LC_ALL: 'C', TZ: 'UTC' };
  const time = spawnSync('ps', ['-o', 'lstart=', '-p', String(pid)], { ...options, env }).stdout?.trim();
  return time ? Date.parse(`${time} UTC`) : Number.NaN;
}

export function thisProcess(): ProcessOwner {
  return { pid: process.pid, host: hostname(), started: linuxProcess(process.pid)?.started };
}

/**
 * `writtenAt` is when the owner wrote its id. A process that started later is another one.
 * A process on another host cannot be checked. It counts as dead, as it is after a CI job was cancelled.
 */
export function isRunning({ pid, host, started }: ProcessOwner, writtenAt: number): boolean {
  if (host !== hostname() || !Number.isInteger(pid) || pid <= 0) return false;
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EPERM') return false;
  }
  const found = linuxProcess(pid);
  if (!found) return !(startTimeOf(pid) > writtenAt + CLOCK_TOLERANCE);
  if (found.isDead) return false;
  if (started) return started === found.started;
  return found.startedAt <= writtenAt + CLOCK_TOLERANCE && OUR_COMMAND.test(found.command);
}
