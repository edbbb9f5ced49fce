// Calls to a service. Each has a time limit and follows no redirect. It is repeated only if that creates no duplicate.
import { setTimeout as sleep } from 'node:timers/promises';
import { ifPossible } from '../format/if-possible';
import type { Masker } from '../secrets/masker';
import { formatDuration } from '../text/numbers';
import { cutToFit, messageOf } from '../text/text';

export const DEFAULT_TIMEOUT = 30_000;
/** An upload of 2 Mbit/s is slow, not hung. */
const BYTES_PER_MILLISECOND = 250;
const TRIES = 3;
const TRIES_WHEN_LIMITED = 6;
const FIRST_PAUSE = 200;
const LONGEST_PAUSE = 60_000;
const QUOTED_REPLY = 400;
const NEVER_CONNECTED = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|UND_ERR_CONNECT_TIMEOUT)$/;
const NO_HANDSHAKE = /CERT|^ERR_SSL_WRONG_VERSION|^UNABLE_TO_VERIFY/;

/**
 * `refused`: the server stored nothing. `failed`: it said that it could not do it, though it may have begun.
 * `unknown`: no answer came from it.
 */
export type CallOutcome = 'refused' | 'failed' | 'unknown';

export class CallError extends Error {
  constructor(
    message: string,
    readonly outcome: CallOutcome,
    readonly details: { status?: number; isTemporary?: boolean; pause?: number } = {},
  ) {
    super(message);
  }
}

/** The server refused the content of the request, so the same request would be refused again. */
export function isInvalidRequest(error: unknown, otherStatuses: number[] = []): error is CallError {
  return error instanceof CallError && [400, 409, 412, 422, ...otherStatuses].includes(error.details.status ?? 0);
}

/** Picks what is wanted from the JSON answer. Returns undefined if the answer has an unexpected shape. */
// biome-ignore lint/suspicious/noExplicitAny: the server's JSON has whatever shape it has
type Read<T> = (answer: any) => T | undefined;

/** A method and a path, which has no spaces. */
type Route = `${'GET' | 'POST' | 'PATCH'} ${string}`;

/** JSON that any server stores: protobuf refuses half a surrogate pair, and databases a NUL. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_, part) => (typeof part === 'string' ? toStorableText(part) : part));
}

export function toStorableText(text: string): string {
  return text.toWellFormed().replaceAll('\0', '␀');
}

const parsed = (text: string) => ifPossible(() => JSON.parse(text)) ?? undefined;

/** The wait that a rate limit asks for, in its header or in its message. */
export function requestedPause(header: string | null, message: string): number | undefined {
  const inHeader = header ? Number(header) * 1000 : Number.NaN;
  const [, amount, unit = ''] = /(\d+(?:\.\d+)?) ?(ms|milli|s\b|sec|m\b|min)/i.exec(message) ?? [];
  const scale = /^(ms|milli)/i.test(unit) ? 1 : /^s/i.test(unit) ? 1000 : 60_000;
  return [inHeader, Date.parse(header ?? '') - Date.now(), Number(amount) * scale].find(Number.isFinite);
}

function sizeOf(body: string | FormData | undefined): number {
  if (typeof body !== 'object') return Buffer.byteLength(body ?? '');
  return [...body.values()].reduce((sum, part) => sum + (typeof part === 'string' ? part.length : part.size), 0);
}

export interface Connection {
  address: string;
  token: string;
  timeout?: number;
}

export class Server {
  constructor(
    private readonly connection: Connection,
    private readonly masker: Masker,
  ) {}

  get address(): string {
    return this.connection.address;
  }

  /** Rejects with a `CallError`. `isRepeatable`: repeating the call creates no duplicate. */
  async call<T>(
    route: Route,
    content: object | undefined,
    read: Read<T>,
    { isRepeatable = !route.startsWith('POST') } = {},
  ): Promise<T> {
    const body = content instanceof FormData ? content : content && toJson(content);
    for (let turn = 1; ; turn++) {
      try {
        return await this.callOnce(route, body, read);
      } catch (error) {
        if (!(error instanceof CallError)) throw error;
        const { status, isTemporary, pause = FIRST_PAUSE * 3 ** (turn - 1) } = error.details;
        const isSafe = error.outcome === 'refused' || isRepeatable;
        const tries = status === 429 ? TRIES_WHEN_LIMITED : TRIES;
        if (!isTemporary || !isSafe || turn >= tries || pause > LONGEST_PAUSE) throw error;
        await sleep(Math.max(0, pause));
      }
    }
  }

  private async callOnce<T>(route: Route, body: string | FormData | undefined, read: Read<T>): Promise<T> {
    const [method, path = ''] = route.split(' ');
    const { address, token, timeout = DEFAULT_TIMEOUT } = this.connection;
    const name = `${method} ${address}${path.split('?')[0]}`;
    const limit = timeout + Math.floor(sizeOf(body) / BYTES_PER_MILLISECOND);
    const headers = new Headers({ authorization: `Bearer ${token}` });
    if (typeof body === 'string') headers.set('content-type', 'application/json');
    const signal = AbortSignal.timeout(limit);
    let response: Response;
    let text: string;
    try {
      response = await fetch(address + path, { method, headers, body, signal, redirect: 'manual' });
      text = await response.text();
    } catch (error) {
      // The server may still be at work on it, so even a repeatable call is not made again now.
      if (signal.aborted) throw new CallError(`${name} got no answer within ${formatDuration(limit)}.`, 'unknown');
      throw this.broken(name, error);
    }
    if (!response.ok) throw this.rejection(name, response, text);
    const answer = parsed(text);
    const wanted = typeof answer === 'object' ? read(answer) : undefined;
    if (wanted !== undefined) return wanted;
    throw new CallError(`${name} got an unexpected answer: ${this.quote(text)}`, 'unknown', {
      status: response.status,
    });
  }

  private broken(name: string, error: unknown): CallError {
    const cause = ((error as Error).cause ?? error) as NodeJS.ErrnoException & { errors?: NodeJS.ErrnoException[] };
    const { code = '', syscall, message } = cause.errors?.[0] ?? cause;
    const reason = this.quote(message || messageOf(error));
    if (NEVER_CONNECTED.test(code) || NO_HANDSHAKE.test(code) || syscall === 'connect' || message === 'bad port') {
      const isTemporary = code === 'ECONNREFUSED' || code === 'EAI_AGAIN';
      return new CallError(`${name} could not connect: ${reason}`, 'refused', { isTemporary });
    }
    return new CallError(`${name} lost its connection: ${reason}`, 'unknown', { isTemporary: true });
  }

  private rejection(name: string, { status, headers }: Response, text: string): CallError {
    if (status < 400) {
      const target = this.quote(headers.get('location') ?? 'another address');
      const message = `${name} was redirected (${status}) to ${target}. Dossier does not follow redirects, so set the final address.`;
      return new CallError(message, 'refused', { status });
    }
    const answer = parsed(text);
    const said = [answer?.error?.message, answer?.error, answer?.message].find((part) => typeof part === 'string');
    const message = `${name} answered ${status}: ${this.quote(said ?? text)}`;
    if (status === 429) {
      const pause = requestedPause(headers.get('retry-after'), said ?? '');
      return new CallError(message, 'refused', { status, isTemporary: true, pause });
    }
    if (status < 500 || answer?.error?.name === 'ValidationError') return new CallError(message, 'refused', { status });
    // With the other codes, a gateway says that it lost the server's answer.
    return new CallError(message, status === 500 || status === 503 ? 'failed' : 'unknown', {
      status,
      isTemporary: true,
    });
  }

  /** Masked before it is cut, as a cut could leave half of a token. */
  private quote(reply: string): string {
    const line = this.masker.text(reply.slice(0, 100_000)).replace(/[\s\p{Cc}]+/gu, ' ');
    return cutToFit(line.trim(), QUOTED_REPLY) || '(no text)';
  }
}
