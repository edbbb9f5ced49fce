// Stands between the tests and a real application, and breaks what the chosen faults say.
//
// A fault has any of these parts. Each of the first three applies to the requests that its `when` accepts.
//   answer:  { when, status, json }   the application is not asked
//   hold:    { when, ms }             the request waits
//   headers: { when, set }            the request gets other headers
//   edit:    { path, from, to }       the text of an answer is changed
//   message: (text, socket) => text   a WebSocket message to the page is changed, or left out if none is returned
import { createServer, request as send } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import WebSocket from 'ws';

function edited(body, edits) {
  return edits.reduce((text, { from, to }) => text.replaceAll(from, to), body.toString());
}

async function forward(request, response, port, edits) {
  // A compressed or cached answer could not be edited.
  const { 'accept-encoding': _, 'if-none-match': __, 'if-modified-since': ___, ...headers } = request.headers;
  const answer = await new Promise((resolve, reject) => {
    const options = { host: '127.0.0.1', port, method: request.method, path: request.url, headers };
    request.pipe(send(options, resolve).on('error', reject));
  });
  if (edits.length === 0) return answer.pipe(response.writeHead(answer.statusCode, answer.headers));
  const { 'content-length': __length, ...others } = answer.headers;
  response.writeHead(answer.statusCode, others).end(edited(await buffer(answer), edits));
}

function joinSockets(page, url, faults) {
  const application = new WebSocket(url);
  const opened = new Promise((resolve) => application.on('open', resolve));
  page.on('message', (data) => opened.then(() => application.send(data)));
  application.on('message', (data) => {
    const change = (text, { message }) => (message && typeof text === 'string' ? message(text, page) : text);
    const text = faults.reduce(change, data);
    if (text !== undefined) page.send(text);
  });
  for (const event of ['close', 'error']) {
    page.on(event, () => application.terminate());
    application.on(event, () => page.terminate());
  }
}

/** Listens on `PROXY_PORT` with the faults that `FAULT` names, joined by commas. */
export function startProxy(applicationPort, allFaults, always = []) {
  const names = (process.env.FAULT ?? '').split(',').filter(Boolean);
  const unknown = names.find((name) => !allFaults[name]);
  if (unknown) throw new Error(`There is no fault "${unknown}".`);
  const faults = [...names.map((name) => allFaults[name]), ...always];
  const server = createServer(async (request, response) => {
    const seen = { method: request.method, path: request.url.split('?')[0], headers: request.headers };
    const part = (name) => faults.find((fault) => fault[name]?.when(seen))?.[name];
    const own = part('answer');
    if (own)
      return response.writeHead(own.status, { 'content-type': 'application/json' }).end(JSON.stringify(own.json));
    const hold = part('hold');
    if (hold) await sleep(hold.ms);
    Object.assign(request.headers, part('headers')?.set);
    const edits = faults.flatMap(({ edit }) => (edit?.path.test(seen.path) ? [edit] : []));
    await forward(request, response, applicationPort, edits).catch(() => response.writeHead(502).end());
  });
  new WebSocket.Server({ server }).on('connection', (page, { url }) =>
    joinSockets(page, `ws://127.0.0.1:${applicationPort}${url}`, faults),
  );
  server.listen(Number(process.env.PROXY_PORT), '127.0.0.1');
}
