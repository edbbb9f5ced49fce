import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Opens a file with the system's default program. Rejects if there is no way to. */
export async function openInBrowser(path: string): Promise<void> {
  const opener = process.platform === 'darwin' ? 'open' : process.platform === 'win32' ? 'explorer.exe' : 'xdg-open';
  const child = spawn(opener, [path], { detached: true, stdio: 'ignore' });
  await once(child, 'spawn');
  child.unref();
}
