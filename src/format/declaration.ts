// What `about` and `test.each` declare about a test. It is stored in an annotation, because skipped tests have those
// too.

import { ifPossible } from './if-possible';
import type { Test } from './run';

/** The annotation's type. Playwright's html report hides types that start with an underscore. */
export const DECLARATION = '_dossier';

/** The annotation's description is this as JSON. */
export type Declaration = Partial<
  Pick<Test, 'title' | 'description' | 'uid' | 'owner' | 'components' | 'links' | 'publish' | 'parameters'>
>;

interface Position {
  line: number;
  column: number;
}

/**
 * The declarations of the test or `describe` block at `position`. Without `position`, all that apply to a test,
 * outermost first. Playwright gives each annotation the location of its declaration.
 */
export function declarationsIn(
  annotations: { type: string; description?: string; location?: Position }[],
  position?: Position,
): Declaration[] {
  return annotations.flatMap(({ type, description, location }) => {
    const isThere = !position || (location?.line === position.line && location.column === position.column);
    return (type === DECLARATION && isThere && ifPossible(() => [JSON.parse(description ?? '') ?? {}])) || [];
  });
}

/** Playwright's own report hides an annotation or an attachment whose name starts with an underscore. So does ours. */
export function isHidden(name: unknown): boolean {
  return String(name).startsWith('_');
}
