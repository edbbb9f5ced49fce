// What makes two results the same test. Merging, the history and any comparison of two reports use this one rule.
//
// Playwright's id covers the project, the file, the titles and the repeat. That is not enough: two suites can both have
// "login.spec.ts › logs in", and one suite can run against staging and against production. So the origin must agree too.
//
// Absolute paths, hosts, commits and the command are not compared, because they change in a rerun. The origin is
// compared field by field and not as one hash, because older reports and Playwright's blobs know only some fields.
import { groupBy } from '../format/group-by';
import { METADATA, type Origin, type Run, type Test } from '../format/run';

/** The origin of one test. `testTags` and `file` are compared if `configTags` and `testDir` are not known. */
export interface Identity extends Origin {
  testTags?: string;
  file?: string;
}

export type IdentityField = keyof Identity;

/** Every field with its name in messages. Those that say most to a reader come first. */
export const IDENTITY_FIELDS: Record<IdentityField, string> = {
  configTags: 'tag',
  testTags: 'tag',
  environment: 'environment',
  target: 'baseURL',
  browser: 'browser',
  packageName: 'package name',
  title: 'title',
  folderInRepository: 'config folder',
  folderInPackage: 'config folder',
  repository: 'repository',
  configName: 'config file',
  testDir: 'testDir',
  file: 'file',
};

const FIELDS = Object.keys(IDENTITY_FIELDS) as IdentityField[];
const THIS_MACHINE = /^(localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/;

/** The id without the suffix of a merge: ours is `_2`, and that of `merge-reports` is the number of the blob. */
export function playwrightIdOf({ id }: Pick<Test, 'id'>): string {
  return id.replace(/_\d+$/, '').replace(/^([0-9a-f]{20}-[0-9a-f]{20})\d+$/, '$1');
}

/** A `baseURL` as a target: its host and path. A port of this machine is left out, because it changes between runs. */
export function targetOfUrl(baseURL: string): string {
  const address = /^[a-z][\w+.-]*:\/\//i.test(baseURL) ? baseURL : `http://${baseURL}`;
  if (!URL.canParse(address)) return baseURL;
  const { hostname, host, pathname } = new URL(address);
  const server = THIS_MACHINE.test(hostname) ? 'localhost' : hostname.endsWith('.localhost') ? hostname : host;
  return server + pathname.replace(/\/+$/, '');
}

/** The environment that a run's metadata names, or empty text. */
export function environmentIn(metadata: Run['metadata']): string {
  return metadata.findLast(({ name }) => /^(env|environment|stage)$/i.test(name))?.value ?? '';
}

/** What a run's title and metadata tell of its origin. It is all that is known for a report of Dossier 0.1. */
export function originFromMetadata({ title, metadata }: Run): Origin {
  const remote = metadata.find(({ name }) => name === METADATA.repository)?.value;
  // Only the last part is the same in the https address, the ssh address and a fork.
  const repository = remote?.replace(/[\\/]*(\.git)?[\\/]*$/, '').replace(/^.*[\\/:]/, '');
  return { title, environment: environmentIn(metadata), repository };
}

function originOf(run: Run, index = 0): Origin {
  return run.origins?.[index] ?? originFromMetadata(run);
}

export function identityOf(test: Test, run: Run): Identity {
  return {
    ...originOf(run, test.origin),
    browser: test.attempts.find(({ browser }) => browser)?.browser,
    testTags: test.tags.toSorted().join(' '),
    file: (test.generatedSpec ?? test).file,
  };
}

function differs(field: IdentityField, a: Identity, b: Identity): boolean {
  const [one, other] = [a[field], b[field]];
  if (one === undefined || other === undefined || one === other) return false;
  const bothKnow = (better: IdentityField) => a[better] !== undefined && b[better] !== undefined;
  if (field === 'testTags') return !bothKnow('configTags');
  // The nearest package.json may be outside the checkout.
  if (field === 'folderInPackage') return !bothKnow('folderInRepository');
  if (field === 'title') {
    // A title often holds a date, a build or a shard, so it counts only for a suite that has no name.
    const words = (title: string) => title.replace(/[^\p{L}]+/gu, '').toLowerCase();
    return !(a.packageName && b.packageName) && words(one) !== words(other);
  }
  if (field === 'file') {
    // Dossier 0.1 could store a path that starts in a folder above or below the config.
    const [first = '', second = ''] = [one, other].map((file) => `/${file.replace(/^(\.\.\/)+/, '')}`);
    return !bothKnow('testDir') && !first.endsWith(second) && !second.endsWith(first);
  }
  return true;
}

/** The fields in which two results differ. A field that one of them lacks is not compared. */
export function differencesBetween(a: Identity, b: Identity): IdentityField[] {
  return FIELDS.filter((field) => differs(field, a, b));
}

/** The fewest differences between one of `some` and one of `others`. Empty if any two agree, or a list is empty. */
export function closestDifferences(some: Identity[], others: Identity[]): IdentityField[] {
  const all = some.flatMap((one) => others.map((other) => differencesBetween(one, other)));
  return all.sort((a, b) => a.length - b.length)[0] ?? [];
}

function originsByProject(run: Run): Map<string, Origin[]> {
  const indexes = new Map<string, Set<number>>();
  for (const { project, origin = 0 } of run.tests)
    indexes.set(project, (indexes.get(project) ?? new Set()).add(origin));
  return new Map([...indexes].map(([project, own]) => [project, [...own].map((index) => originOf(run, index))]));
}

/**
 * Why two runs are of different suites or targets. Empty if they are not.
 * @example
 * const reasons = differencesBetweenRuns(run, baseline).map((field) => IDENTITY_FIELDS[field]); // ['package name']
 */
export function differencesBetweenRuns(a: Run, b: Run): IdentityField[] {
  const theirs = originsByProject(b);
  const shared = [...originsByProject(a)].flatMap(([project, origins]) => {
    const others = theirs.get(project);
    return others ? [closestDifferences(origins, others)] : [];
  });
  // Each project has its own baseURL, so it says nothing if the runs share no project.
  const withoutTarget = (run: Run) => (run.origins ?? [originOf(run)]).map(({ target: _, ...rest }) => rest);
  return shared.sort((x, y) => x.length - y.length)[0] ?? closestDifferences(withoutTarget(a), withoutTarget(b));
}

/** The one candidate that agrees with `identity`. If several do, it is not known which is meant, so none is returned. */
export function onlyMatch<T extends { identity: Identity }>(identity: Identity, candidates: T[] = []): T | undefined {
  const agreeing = candidates.filter((each) => differencesBetween(identity, each.identity).length === 0);
  if (agreeing.length < 2) return agreeing[0];
  const isKnownAlike = (other: Identity) =>
    FIELDS.every((key) => (identity[key] === undefined) === (other[key] === undefined));
  const exact = agreeing.filter((each) => isKnownAlike(each.identity));
  return exact.length === 1 ? exact[0] : undefined;
}

/**
 * Returns a function that finds a test of `run` in `other`.
 * @example
 * const earlier = sameTestFinder(run, baseline)(test);
 */
export function sameTestFinder(run: Run, other: Run): (test: Test) => Test | undefined {
  const results = other.tests.map((test) => ({ test, identity: identityOf(test, other) }));
  const candidates = groupBy(results, ({ test }) => playwrightIdOf(test));
  return (test) => onlyMatch(identityOf(test, run), candidates.get(playwrightIdOf(test)))?.test;
}
