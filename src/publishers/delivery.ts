// Neither service detects duplicates. So every call that creates something goes through `Delivery.create`, which
// records it in the journal. Before a failed call is repeated, the server is asked whether it arrived.
import type { Journal } from './journal';
import { CallError, type Server } from './server';

export interface CreateRequest<Item extends { key: string }> {
  /** For people, such as `the step "Log in"`. */
  what: string;
  items: Item[];
  /** Makes one call. Returns the server's id, if there is one item and it has one. */
  send(items: Item[]): Promise<string>;
  /** Asks the server what it holds. The function returns an item's id: `''` if it has none, undefined if absent. */
  find?(): Promise<(item: Item) => string | undefined>;
}

/** Ignores the error if the server does not support the query. Throws any other error, which may be temporary. */
export function ignoreUnsupportedQuery(error: unknown): undefined {
  if (error instanceof CallError && [200, 400, 403, 404, 405, 501].includes(error.details.status ?? 0))
    return undefined;
  throw error;
}

/** The flags of `dossier publish` that overrule what is known of earlier tries. */
export interface ResendFlags {
  /** The user has looked, and wants what is unconfirmed sent again. */
  resend?: boolean;
  /** Everything is sent, whatever was sent before. */
  again?: boolean;
}

export class Delivery {
  /** What may or may not have arrived, and so was not sent again. */
  readonly unconfirmed: string[] = [];
  /** Why screenshots, measurements or metadata were left out. The next try sends them. */
  readonly leftOut: string[] = [];
  /** Whether this try has changed anything on the server. */
  hasSent = false;

  constructor(
    readonly server: Server,
    readonly journal: Journal,
    /** Set by `dossier publish`. Not set when the run itself publishes, which is always the first try. */
    readonly resendFlags?: ResendFlags,
  ) {}

  /** Sends the items that the server does not have. Returns the first one's id, or nothing if it is unconfirmed. */
  async create<Item extends { key: string }>(request: CreateRequest<Item>): Promise<string | undefined> {
    const { journal } = this;
    const isSettled = await this.settle(request);
    const unsent = request.items.filter(({ key }) => !journal.isSent(key));
    // If the server cannot be asked, assume that it did not store what it answered with an error.
    const due = unsent.filter(
      ({ key }) => isSettled || this.resendFlags?.resend || journal.get(key)?.state !== 'unknown',
    );
    if (due.length < unsent.length) this.unconfirmed.push(request.what);
    if (due.length > 0) await this.send(due, request);
    return journal.get(request.items[0]?.key ?? '')?.id;
  }

  /** Makes a call that creates nothing, unless an earlier try has made it. */
  async once(key: string, call: () => Promise<unknown>): Promise<void> {
    if (this.journal.isSent(key)) return;
    await call();
    this.journal.note([key], { state: 'sent' });
    this.hasSent = true;
  }

  private async send<Item extends { key: string }>(items: Item[], { send }: CreateRequest<Item>): Promise<void> {
    const keys = items.map(({ key }) => key);
    this.journal.note(keys, { state: 'unknown' });
    try {
      this.journal.note(keys, { state: 'sent', id: await send(items) });
      this.hasSent = true;
    } catch (error) {
      // Any other error arose while the request was being put together.
      this.journal.note(keys, { state: error instanceof CallError ? error.outcome : 'refused' });
      throw error;
    }
  }

  /** Finds out which items of an earlier, broken call arrived. Returns whether that is now known. */
  private async settle<Item extends { key: string }>({ items, find }: CreateRequest<Item>): Promise<boolean> {
    const doubtful = items.filter(({ key }) => /failed|unknown/.test(this.journal.get(key)?.state ?? ''));
    if (doubtful.length === 0) return true;
    const idOf = await find?.().catch(this.resendFlags?.resend ? () => undefined : ignoreUnsupportedQuery);
    if (!idOf) return false;
    for (const item of doubtful) {
      const id = idOf(item);
      if (id !== undefined) this.journal.note([item.key], { state: 'sent', id });
    }
    return true;
  }
}
