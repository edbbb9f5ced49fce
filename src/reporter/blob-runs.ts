// `merge-reports` replays several blobs as one run, and lists a test once for each blob that has it. This splits that
// run into the runs that the blobs were, so that they can be joined by the same rules as in `dossier merge`.
import type { FullConfig, FullResult, Suite, TestCase } from '@playwright/test/reporter';
import type { TestRecord } from '../format/records';
import type { Origin, Run, Test } from '../format/run';
import { anyFailed, type RunVerdict } from '../format/verdict';
import { environmentIn, originFromMetadata, playwrightIdOf } from '../merge/identity';
import { mergeRuns } from '../merge/run';
import { SELECTION_KEY } from './config-metadata';
import { asMetadata } from './metadata';
import type { ReporterOptions } from './options';
import { projectEnvironment, suiteOrigin, targetOf } from './origin';

function projectSuiteOf(test: TestCase): Suite {
  let suite = test.parent;
  while (suite.type !== 'project' && suite.parent) suite = suite.parent;
  return suite;
}

export class BlobRuns {
  /** Empty on a Playwright that does not say where a blob begins and ends, such as 1.56. */
  private readonly blobs: { config: FullConfig; result?: FullResult }[] = [];
  /** One for each project of each blob, in the order of the blobs. */
  private projects: Suite[] = [];
  private readonly blobOfProject = new Map<Suite, number>();
  private readonly remarks = new Map<Suite, TestRecord>();

  constructor(private readonly options: ReporterOptions) {}

  began(root: Suite): void {
    this.projects = root.suites;
  }

  blobBegan(config: FullConfig): void {
    this.blobs.push({ config });
  }

  blobEnded(result: FullResult): void {
    Object.assign(this.blobs.at(-1) ?? {}, { result });
  }

  testEnded(test: TestCase): void {
    if (this.blobs.length > 0) this.blobOfProject.set(projectSuiteOf(test), this.blobs.length - 1);
  }

  /** Blobs leave out `baseURL` and the command, so those come in a record of the fixtures. */
  foundRemarks(test: TestCase, remarks: TestRecord[]): void {
    const remark = remarks.find(({ baseURL }) => baseURL !== undefined);
    if (remark) this.remarks.set(projectSuiteOf(test), remark);
  }

  /** Joins the blobs of `replayed`. `verdictOf` turns one of Playwright's statuses into the verdict of a run. */
  merge(replayed: Run, status: FullResult['status'], verdictOf: (status: FullResult['status']) => RunVerdict) {
    const recorded = new Map(replayed.tests.map((test) => [test.id, test]));
    const hasFailedTest = anyFailed(replayed.tests, replayed.outcomes);
    const runs = this.projectsByBlob().map((projects, index): Run => {
      const { config, result } = this.blobs[index] ?? {};
      const origin = this.originOf(replayed, config);
      const tests = projects.flatMap((project, place) =>
        project.allTests().flatMap(({ id }): Test | [] => {
          const test = recorded.get(id);
          return test ? { ...test, id: playwrightIdOf(test), origin: place } : [];
        }),
      );
      const origins = projects.map((project) => ({
        ...origin,
        ...projectEnvironment(project.project(), config),
        target: targetOf(this.options.target, this.remarks.get(project)?.baseURL),
      }));
      const filters = projects.map((project) => this.remarks.get(project)?.filters).find(Boolean);
      const failedElsewhere = status === 'failed' && hasFailedTest && !anyFailed(tests, replayed.outcomes);
      return {
        ...replayed,
        id: String(index).padStart(6, '0'),
        verdict: verdictOf(result?.status ?? (failedElsewhere ? 'passed' : status)),
        ...(result && { startedAt: result.startTime.getTime(), duration: Math.round(result.duration) }),
        shards: config?.shard ? { total: config.shard.total, present: [config.shard.current] } : undefined,
        selection: config?.metadata[SELECTION_KEY] ?? (filters && { filters }),
        origins: origins.length > 0 ? origins : [origin],
        tests,
      };
    });
    const { id, mergedFrom, startedAt, metadata, ...merged } = mergeRuns(runs, this.projectsWithoutReruns());
    return { ...merged, duration: Math.max(1, merged.duration) };
  }

  private originOf(replayed: Run, config?: FullConfig): Origin {
    const shared = originFromMetadata(replayed);
    if (!config) return shared;
    const metadata = asMetadata({ ...config.metadata, ...this.options.metadata });
    return { ...shared, environment: environmentIn(metadata), ...suiteOrigin(config) };
  }

  /** If Playwright did not say which blob a project is from, a name that comes again starts the next blob. */
  private projectsByBlob(): Suite[][] {
    const byBlob: Suite[][] = Array.from({ length: Math.max(1, this.blobs.length) }, () => []);
    let index = 0;
    for (const project of this.projects) {
      const isRepeated = byBlob[index]?.some(({ title }) => title === project.title);
      index = this.blobOfProject.get(project) ?? index + Number(isRepeated);
      byBlob[index] = [...(byBlob[index] ?? []), project];
    }
    return byBlob;
  }

  /** Setup and teardown run in every shard. If the shards are not known, their later pass may not be a rerun. */
  private projectsWithoutReruns(): string[] {
    if (this.blobs.length > 0) return [];
    return this.projects.flatMap((suite) => {
      const { dependencies = [], teardown } = suite.project() ?? {};
      return [...dependencies, ...(teardown ? [teardown] : [])];
    });
  }
}
