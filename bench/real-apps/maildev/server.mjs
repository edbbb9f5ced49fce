// MailDev behind the proxy. It relays nothing, and its inbox starts empty.
import { once } from 'node:events';
import { mkdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { resolve } from 'node:path';
import MailDev from 'maildev';
import { startProxy } from '../proxy.mjs';
import { FAULTS, NOISE } from './faults.mjs';

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

rmSync('state', { recursive: true, force: true });
mkdirSync('state');
const [smtp, web] = [await freePort(), await freePort()];
const mail = MailDev({ smtp, web, ip: '127.0.0.1', mailDirectory: resolve('state'), silent: true });
mail.listen(() => startProxy(web, FAULTS, NOISE));
