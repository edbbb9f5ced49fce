import { existsSync, readFileSync, writeFileSync } from 'node:fs';

/** In bytes. On Linux, `maxRSS` starts from the size of the process that spawned this one. */
function peakMemory() {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

/** A reporter that notes what only the runner's own process knows. It runs beside every contender. */
export default class Probe {
  seen = { passed: 0, screenshots: {} };

  printsToStdio() {
    return false;
  }

  onBegin({ workers }) {
    Object.assign(this.seen, { workers, beganAt: Date.now() });
    this.cpuAtBegin = process.cpuUsage();
  }

  onTestEnd({ title }, { status, attachments }) {
    this.seen.lastTestAt = Date.now();
    if (status === 'passed') this.seen.passed++;
    this.seen.screenshots[title] = attachments.map(({ path }) => path).filter((path) => path?.endsWith('.png'));
  }

  onExit() {
    const { user, system } = process.cpuUsage(this.cpuAtBegin);
    const used = { cpu: (user + system) / 1000, memory: peakMemory() };
    writeFileSync(new URL('probe.json', import.meta.url), JSON.stringify({ ...this.seen, ...used }));
  }
}
