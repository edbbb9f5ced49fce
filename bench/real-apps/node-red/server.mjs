// Node-RED behind the proxy. It makes no request to the outside. Its flows start empty, and a saved login stays valid.
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { resolve } from 'node:path';
import express from 'express';
import RED from 'node-red';
import { startProxy } from '../proxy.mjs';
import { DEAD_COLLECTOR, FAULTS } from './faults.mjs';
import { USERS } from './tests/data.mjs';

const account = async (name) => USERS[name] && { username: name, permissions: USERS[name].permissions };
const app = express();
const server = createServer(app);

rmSync('state/flows.json', { force: true });
RED.init(server, {
  userDir: resolve('state'),
  flowFile: 'flows.json',
  credentialSecret: false,
  httpAdminRoot: '/',
  httpNodeRoot: '/api',
  adminAuth: {
    type: 'credentials',
    users: account,
    authenticate: async (name, password) => (USERS[name]?.password === password ? account(name) : null),
  },
  telemetry: { enabled: false, updateNotification: false },
  externalModules: { palette: { allowInstall: false } },
  editorTheme: { tours: false, palette: { catalogues: [] }, codeEditor: { lib: 'ace' } },
  logging: { console: { level: 'error' } },
});
app.use('/', RED.httpAdmin).use('/api', RED.httpNode);
await once(server.listen(0, '127.0.0.1'), 'listening');
await RED.start();
startProxy(server.address().port, FAULTS, [DEAD_COLLECTOR]);
