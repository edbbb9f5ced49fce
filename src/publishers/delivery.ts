// Neither service can tell a repeat from something new. So whatever creates goes through `Delivery.create`, which
// writes down what it sends, and on a later try asks the server about a call that ended badly before it repeats it.
import type { Journal } from './journal';
import { CallError, type Server } from './server';

export interface Creation<Item extends { key: string }> {
  /** For people, such as `the step "Log in"`. */
  what: string;
  items: Item[];
  /** Makes one call. Gives the server's id, if there is one item and it has one. */
  send(items: Item[]): Promise<string>;
  /** Asks the server what it holds. Gives the way to get an item's id: `''` if it has none, nothing if it is absent. */
  find?(): Promise<(item: Item) => string | undefined>;
}

/** Throws the error of a question again, unless the server does not understand it. One that is down may answer later. */
export function unlessUnanswerable(error: unknown): undefined {
  if (error instanceof CallError && [200, 400, 403, 404, 405, 501].includes(error.more.status ?? 0)) return undefined;
  throw error;
}

/** The flags of `dossier publish` that overrule what is known of earlier tries. */
export interface Later {
  /** The user has looked, and wants what is unconfirmed sent again. */
  resend?: boolean;
  /** Everything is sent, whatever was sent before. */
  again?: boolean;
}

export class Delivery {
  /** What may or may not have arrived, and so was not sent again. */
  readonly unconfirmed: string[] = [];
  /** Why screenshots or measurements were left out. The next try sends them. */
  readonly leftOut: string[] = [];
  /** Whether this try has changed anything on the server. */
  hasSent = false;

  constructor(
    readonly server: Server,
    readonly journal: Journal,
    /** Absent for the run's own try, which is always the first. */
    readonly later?: Later,
  ) {}

  /** Sends the items that the server does not have. Gives the first one's id, or nothing if it is unconfirmed. */
  async create<Item extends { key: string }>(creation: Creation<Item>): Promise<string | undefined> {
    const { journal } = this;
    const isSettled = await this.settle(creation);
    const unsent = creation.items.filter(({ key }) => !journal.isSent(key));
    // A server that cannot be asked is taken at its word: what it answered with an error, it does not have.
    const due = unsent.filter(({ key }) => isSettled || this.later?.resend || journal.get(key)?.state !== 'unknown');
    if (due.length < unsent.length) this.unconfirmed.push(creation.what);
    if (due.length > 0) await this.send(due, creation);
    return journal.get(creation.items[0]?.key ?? '')?.id;
  }

  private async send<Item extends { key: string }>(items: Item[], { send }: Creation<Item>): Promise<void> {
    const keys = items.map(({ key }) => key);
    this.journal.note(keys, { state: 'unknown' });
    try {
      this.journal.note(keys, { state: 'sent', id: await send(items) });
      this.hasSent = true;
    } catch (error) {
      // Any other error arose while the request was being put together.
      this.journal.note(keys, { state: error instanceof CallError ? error.fate : 'refused' });
      throw error;
    }
  }

  /** Finds out which items of an earlier, broken call arrived. Says whether that is now known. */
  private async settle<Item extends { key: string }>({ items, find }: Creation<Item>): Promise<boolean> {
    const doubtful = items.filter(({ key }) => /failed|unknown/.test(this.journal.get(key)?.state ?? ''));
    if (doubtful.length === 0) return true;
    const idOf = await find?.().catch(this.later?.resend ? () => undefined : unlessUnanswerable);
    if (!idOf) return false;
    for (const item of doubtful) {
      const id = idOf(item);
      if (id !== undefined) this.journal.note([item.key], { state: 'sent', id });
    }
    return true;
  }
}
