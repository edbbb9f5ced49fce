// Runs Playwright's `show-trace` until the reader closes it.
import { spawn } from 'node:child_process';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The project's own Playwright comes first, because it wrote the trace. */
function playwrightCli(): string {
  try {
    return require.resolve('@playwright/test/cli', { paths: [process.cwd(), __dirname] });
  } catch {
    throw new Error('The trace viewer is part of Playwright, which is not installed here. Install @playwright/test.');
  }
}

/** Says whether the viewer ran. Signals are passed on, so that this process lives to delete its copy of the trace. */
function run(args: string[], stderr: 'inherit' | 'ignore'): Promise<boolean> {
  const viewer = spawn(process.execPath, [playwrightCli(), 'show-trace', ...args], {
    stdio: ['ignore', 'inherit', stderr],
  });
  let isStopped = false;
  const stop = (signal: NodeJS.Signals) => {
    isStopped = true;
    viewer.kill(signal);
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  return new Promise<boolean>((resolve, reject) => {
    viewer.on('error', reject).on('close', (code) => resolve(code === 0 || isStopped));
  }).finally(() => {
    for (const signal of SIGNALS) process.off(signal, stop);
  });
}

/** Opens the viewer in a window. With `host` or `port`, or if no window can open, it is served for a browser's tab. */
export async function showTrace(path: string, { host, port }: { host?: string; port?: string }): Promise<void> {
  if (!host && !port) {
    if (await run([path], 'ignore')) return;
    process.stdout.write('Playwright cannot open a window here. Open the address below. Press Ctrl+C to stop.\n');
  }
  if (!(await run([path, '--host', host ?? 'localhost', '--port', port ?? '0'], 'inherit')))
    throw new Error("Playwright's trace viewer did not start. Its own message is above.");
}
