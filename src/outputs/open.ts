import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';

/** An opener that finds no browser exits at once. One that is the browser itself keeps running, so we stop waiting. */
const TIME_TO_FAIL = 1_000;

async function start(opener: string, path: string): Promise<void> {
  // Explorer splits an unquoted path at its commas.
  const isExplorer = opener === 'explorer.exe' && process.platform === 'win32';
  const child = spawn(opener, [isExplorer ? `"${path}"` : path], {
    detached: true,
    stdio: 'ignore',
    windowsVerbatimArguments: isExplorer,
  });
  const [code] = await Promise.race([once(child, 'exit'), setTimeout(TIME_TO_FAIL, [0], { ref: false })]).catch(
    (error) => {
      throw error.code === 'ENOENT' ? new Error(`${opener} is not installed`) : error;
    },
  );
  child.unref();
  // Explorer gives 1 even when it succeeds.
  if (code && !isExplorer) throw new Error(`${opener} ended with the code ${code}`);
}

/** Opens a file with `BROWSER`, or else the system's default program. Rejects if there is no way to. */
export function openInBrowser(path: string): Promise<void> {
  const system = process.platform === 'darwin' ? 'open' : process.platform === 'win32' ? 'explorer.exe' : 'xdg-open';
  const { BROWSER } = process.env;
  // Many suites set it to the name of a Playwright project, which is no program.
  return BROWSER ? start(BROWSER, path).catch(() => start(system, path)) : start(system, path);
}
