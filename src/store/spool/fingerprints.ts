import { Masker } from '../../secrets/masker';

export type { Fingerprint } from '../../model/fingerprint';
export { fingerprintsOf as fingerprints } from '../../secrets/fingerprints';

/** A masker that learns its secrets from the text, by their fingerprints. */
export class FingerprintMasker extends Masker {
  expect = this.addFingerprints;
}
