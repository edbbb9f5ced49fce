import type { PublisherName } from '../format/run';
import type { Publisher } from './publisher';

/** Loads a publisher's code on demand, so that a run without publishers starts faster. */
export function loadPublisher(name: PublisherName): Publisher {
  return name === 'ureport' ? require('./ureport').ureport : require('./sift').sift;
}
