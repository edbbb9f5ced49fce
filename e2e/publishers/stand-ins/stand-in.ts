import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { buffer } from 'node:stream/consumers';

/** Thrown by a route for a request that the real service would turn down. */
export class Refusal extends Error {
  constructor(status, body) {
    super(JSON.stringify(body));
    Object.assign(this, { status, body });
  }
}

export const isText = (value) => typeof value === 'string' && value.trim() !== '';
export const isTime = (value) => /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/.test(value);

/** A service on a loopback port. A subclass gives `token` and `answer(request)`. */
export class StandIn {
  /** Each as `{ call: 'POST /path', query, headers, bytes, text }`. */
  requests = [];
  /** Why requests were refused, other than by `fail`. */
  refusals = [];
  faults = [];

  async start() {
    this.server = createServer((request, response) => this.serve(request, response).catch(() => response.destroy()));
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${this.server.address().port}`;
    return this;
  }

  close() {
    this.holder?.destroy();
    this.server.closeAllConnections();
    this.server.close();
  }

  /** An address that refuses connections: the near end of one that we hold open, so nobody else can have the port. */
  async deadUrl() {
    this.holder = connect(this.server.address().port, '127.0.0.1').on('error', () => {});
    await once(this.holder, 'connect');
    return `http://127.0.0.1:${this.holder.localPort}`;
  }

  /**
   * Spoils `times` requests whose call starts with `call`, after letting `after` pass. `stores`: the request takes
   * effect all the same. The answer is `status` with `body` and `headers`, or `act(response)`, or a cut connection.
   */
  fail(call, fault = {}) {
    this.faults.push({ call, after: 0, times: 1, ...fault });
  }

  calls(start = '') {
    return this.requests.filter(({ call }) => call.startsWith(start));
  }

  /** Every body that arrived. */
  get received() {
    return this.requests.map(({ text }) => text).join('\n');
  }

  async serve(incoming, response) {
    const { pathname, searchParams: query } = new URL(incoming.url, this.url);
    const bytes = await buffer(incoming);
    const call = `${incoming.method} ${pathname}`;
    const request = { call, query, headers: incoming.headers, bytes, text: bytes.toString() };
    this.requests.push(request);
    const fault = this.faults.find((each) => call.startsWith(each.call) && each.after-- <= 0 && each.times-- > 0);
    const own = !fault || fault.stores ? await this.outcomeOf(request) : undefined;
    if (fault?.act) return fault.act(response);
    const { status, body = {}, headers } = fault ?? own;
    if (!status) return response.destroy();
    response.writeHead(status, { 'content-type': 'application/json', ...headers });
    response.end(typeof body === 'string' ? body : JSON.stringify(body));
  }

  async outcomeOf(request) {
    try {
      return { status: 200, body: await this.answer(request) };
    } catch (error) {
      this.refusals.push(`${request.call}: ${error.message}`);
      return error instanceof Refusal ? error : { status: 500, body: { error: 'Internal server error' } };
    }
  }
}
