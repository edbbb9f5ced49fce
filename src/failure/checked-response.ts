// Which response an assertion was about, as far as its message says.
import type { Failure } from '../format/detail';

/** `toBeOK` names the request. An assertion on `response.status()` gives only the status. */
export function checkedResponse({ callLog = '', actual = '', expected = '', sources, checkTitle = '' }: Failure) {
  const [, method, url] = /^[ -]*→ (\w+) (\S+)$/m.exec(callLog) ?? [];
  const answered = [...callLog.matchAll(/^[ -]*← (\d{3})/gm)].at(-1)?.[1];
  if (url && answered) return { method, url, status: Number(answered) };
  const line = sources[0]?.lines[sources[0].line - sources[0].firstLine] ?? '';
  const isStatus = /^[1-5]\d\d$/.test(actual) && /\b[1-5]\d\d$/.test(expected) && /status/i.test(line + checkTitle);
  return isStatus ? { status: Number(actual) } : undefined;
}
