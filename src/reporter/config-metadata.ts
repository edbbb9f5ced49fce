// The `metadata` of Playwright's config and of its projects, as fields. Global setup may add to it, so it is read late.
import type { FullConfig, FullProject } from '@playwright/test/reporter';
import type { Field } from '../format/run';
import { cut } from '../text/text';
import { asMetadata } from './metadata';

/** In the config's metadata, a run's selection travels in Playwright's blob. */
export const SELECTION_KEY = 'dossierSelection';
const LIMIT = { depth: 6, fields: 200 };
/** What Playwright adds by itself. Dossier detects the commit and the build on its own, and a diff is too long. */
const PLAYWRIGHTS_OWN = /^(actualWorkers|gitDiff|gitCommit\..*|ci\.(\w+Href|\w+Hash|branch|prTitle))$/;

/** `{ api: { version: 2 } }` becomes `api.version`. A list of plain values stays one field. */
function* flattened(owner: object, above: object[] = [], prefix = ''): Generator<[string, unknown]> {
  for (const [key, given] of Object.entries(owner)) {
    const value = typeof given?.toJSON === 'function' ? given.toJSON() : given;
    const isPlain = (item: unknown) => typeof item !== 'object' || item === null;
    if (isPlain(value)) yield [prefix + key, value];
    else if (Array.isArray(value) && value.every(isPlain)) yield [prefix + key, value.join(', ')];
    else if (above.length < LIMIT.depth && !above.includes(value))
      yield* flattened(value, [...above, owner], `${prefix}${key}.`);
  }
}

export function metadataFields(metadata: object = {}): Field[] {
  const fields: Field[] = [];
  try {
    for (const [name, value] of flattened(metadata)) {
      if (fields.length === LIMIT.fields) return [...fields, { name: '…', value: 'More metadata is left out.' }];
      if (PLAYWRIGHTS_OWN.test(name) || name.startsWith(SELECTION_KEY)) continue;
      fields.push(...asMetadata({ [name]: typeof value === 'string' ? cut(value) : value }));
    }
  } catch {
    // A getter has thrown. The fields before it are still true.
  }
  return fields;
}

/** The config's fields, then those that each project has of its own, after the project's name. */
export function configMetadata({ metadata }: FullConfig, projects: FullProject[]): Field[] {
  const shared = metadataFields(metadata);
  const isOwn = (field: Field) => !shared.some(({ name, value }) => name === field.name && value === field.value);
  const ofProject = ({ name, metadata: own }: FullProject) =>
    metadataFields(own)
      .filter(isOwn)
      .map((field) => ({ ...field, name: name ? `${name}.${field.name}` : field.name }));
  return [...shared, ...projects.flatMap(ofProject)];
}
