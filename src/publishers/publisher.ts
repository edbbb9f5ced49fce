import type { PublisherName, Test } from '../format/run';
import type { Report } from '../store/report';
import type { Delivery } from './delivery';
import type { DeliveryOptions } from './options';

/** One option of a publisher, with its environment variable. */
export interface Setting {
  kind: 'server' | 'address' | 'token' | 'text' | 'path' | 'switch' | 'number' | 'names' | 'patterns' | 'object';
  variable?: string;
  required?: true;
  /** It cannot be an option. */
  onlyVariable?: true;
  /** It concerns the run, so `dossier publish` has no flag for it. */
  onlyInRun?: true;
  /** Normalises a value before it is validated. */
  normalise?(text: string): string;
  /** Narrows what its kind accepts. */
  rule?: Rule;
}

/** What a value must be. `expected` completes "must be …". */
export interface Rule {
  expected: string;
  accepts(value: unknown): boolean;
}

/** A publisher's options, with the environment and the flags applied. */
export type Settings = DeliveryOptions & { outputFile?: string; required?: boolean };

/** A report, the tests that are chosen from it, and how to send them. */
export interface PublishInput<S extends Settings = Settings> {
  report: Report;
  tests: Test[];
  settings: S;
}

/** What a service's folder gives to the code that all publishers share. */
export interface Publisher<S extends Settings = Settings> {
  name: PublisherName;
  label: string;
  /** Exactly one is of the kind `server`, and one of the kind `token`. */
  settings: Record<string, Setting>;
  /** A path that answers a GET if the server and the token are good. It is asked before the first test. */
  ping?: string;
  /** The content of `outputFile`. */
  payload?(input: PublishInput<S>): AsyncIterable<string>;
  /** Sends what the delivery has not sent yet. Returns a link, or a text that says where the results are. */
  deliver(input: PublishInput<S>, delivery: Delivery): Promise<string>;
}
