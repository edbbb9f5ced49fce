// What `about` and `test.each` say of a test. It travels as an annotation, which skipped tests have too.
import type { Field, Link, PublisherName } from './run';

/** The annotation's type. Playwright's html report hides types that start with an underscore. */
export const DECLARATION = '_dossier';

/** The annotation's description is this as JSON. A test's own declarations come after those of its `describe` blocks. */
export interface Declaration {
  /** Where `about` was called, by which a `describe` block's title and uid are told from a test's. */
  line?: number;
  title?: string;
  description?: string;
  uid?: string;
  owner?: string;
  components?: string[];
  links?: Link[];
  publish?: boolean | PublisherName[];
  parameters?: Field[];
}
