// The ping must end before the first test. Only an error from the reporter's constructor stops a run in every supported
// Playwright, and a constructor cannot await. So this file runs itself as a process, and blocks until that ends.
import { spawnSync } from 'node:child_process';
import { text } from 'node:stream/consumers';
import { Masker } from '../secrets/masker';
import { messageOf } from '../text/text';
import { type Connection, DEFAULT_TIMEOUT, Server } from './server';

type Ping = Connection & { path: string };

const LONGEST_WAIT = 10_000;
/** For the process to start, and for the pauses between its tries. */
const ALLOWANCE = 20_000;
/** Whatever NODE_OPTIONS preloads may print too. */
const RESULT = /^dossier-ping (.*)$/m;

/** Returns what is wrong, or nothing if the server answers and takes the token. */
export function pingSync(ping: Ping): string | undefined {
  const timeout = Math.min(ping.timeout ?? DEFAULT_TIMEOUT, LONGEST_WAIT);
  const { stdout, error } = spawnSync(process.execPath, [__filename], {
    // Not an argument, which every user of the machine could read.
    input: JSON.stringify({ ...ping, timeout }),
    encoding: 'utf8',
    timeout: timeout + ALLOWANCE,
    windowsHide: true,
  });
  const result = RESULT.exec(stdout ?? '')?.[1];
  if (result) return JSON.parse(result) || undefined;
  return `The ping of ${ping.address} did not finish${error ? `: ${error.message}` : ''}.`;
}

async function answerParent(): Promise<void> {
  const { path, ...connection }: Ping = JSON.parse(await text(process.stdin));
  const masker = new Masker();
  masker.add(connection.token);
  const fault = await new Server(connection, masker)
    .call(`GET ${path}`, undefined, (answer) => answer)
    .then(() => '', messageOf);
  process.stdout.write(`\ndossier-ping ${JSON.stringify(fault)}\n`, () => process.exit());
}

if (require.main === module) void answerParent();
