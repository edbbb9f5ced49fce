import type { PublisherName, Test } from '../model/run';
import type { Report } from '../store/report';
import type { Delivery } from './delivery';
import type { DeliveryOptions } from './options';
import type { Setting } from './settings';

/** A publisher's options, with the environment and the flags applied. */
export type Settings = DeliveryOptions & { outputFile?: string; required?: boolean };

/** A report, the tests that are chosen from it, and how to send them. */
export interface Shipment<S extends Settings = Settings> {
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
  payload?(shipment: Shipment<S>): AsyncIterable<string>;
  /** Sends what the delivery has not sent yet. Gives the words that say where the results are. */
  deliver(shipment: Shipment<S>, delivery: Delivery): Promise<string>;
}

/** Loads a publisher's code, which a run without that publisher never pays for. */
export function loadPublisher(name: PublisherName): Publisher {
  return name === 'ureport' ? require('./ureport').ureport : require('./sift').sift;
}
