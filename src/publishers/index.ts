import type { PublisherName } from '../format/run';
import type { ConfiguredPublisher } from './configured';
import type { PublisherOptions } from './options';

export type { PublisherOptions, SiftOptions, TestPattern, UReportOptions } from './options';

export const PUBLISHER_NAMES: PublisherName[] = ['ureport', 'sift'];

/** The publishers that a run's options switch on. Without any, this file is all that is loaded. */
export function configuredPublishers(options: PublisherOptions): ConfiguredPublisher[] {
  return PUBLISHER_NAMES.flatMap((name) => {
    const own = options[name] ?? false;
    if (own === false) return [];
    const loaded: typeof import('./configured') = require('./configured');
    return new loaded.ConfiguredPublisher(name, own);
  });
}
