// Counts, durations, sizes, times and source locations as text.
import type { Location, Tally } from '../format/run';

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 test`, `1,200 tests`. */
export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** `850ms`, `4.2s`, `2m 5s`, `1h 3m`. */
export function formatDuration(milliseconds: number): string {
  if (milliseconds < 999.5) return `${Math.round(Math.max(0, milliseconds))}ms`;
  if (milliseconds < 59_950) return `${(milliseconds / 1000).toFixed(1)}s`;
  const seconds = Math.round(milliseconds / 1000);
  if (seconds < 3600) return `${Math.floor(seconds / 60)}m ${seconds % 60}s`;
  return `${Math.floor(seconds / 3600)}h ${Math.floor((seconds % 3600) / 60)}m`;
}

/** `312 B`, `4.1 KB`, `2.3 MB`. */
export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_950 ? `${(bytes / 1e3).toFixed(1)} KB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function formatLocation({ file, line }: Location): string {
  return `${file}:${line}`;
}

/** `14/16 checks passed`, or nothing if there were none. */
export function formatTally(tally: Tally & { known?: number }, noun: 'check' | 'assertion'): string {
  const total = tally.passed + tally.failed + (tally.known ?? 0);
  if (total === 0) return '';
  const known = tally.known ? ` (${plural(tally.known, 'known issue')})` : '';
  return `${formatCount(tally.passed)}/${plural(total, noun)} passed${known}`;
}

export function isoTime(milliseconds: number): string {
  return new Date(milliseconds).toISOString();
}
