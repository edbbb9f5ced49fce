import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import type {
  FullConfig,
  FullProject,
  FullResult,
  Suite,
  TestCase,
  TestError,
  TestResult,
} from '@playwright/test/reporter';
import { ERROR_CONTEXT } from '../failure/page-snapshot';
import { saysStoppedEarly } from '../failure/recognise';
import { filtersIn } from '../format/filters';
import type { WorkerRecord } from '../format/records';
import { FORMAT_VERSION, METADATA, type Run, type Test } from '../format/run';
import { anyFailed, type RunVerdict } from '../format/verdict';
import { originFromMetadata } from '../merge/identity';
import { learnEnvironment, learnProject, maskerFor } from '../secrets/sources';
import {
  dropTypedValues,
  learnFailedTyping,
  maskTypings,
  quotedPasswordMasker,
  type Typing,
} from '../secrets/typed-passwords';
import type { Report } from '../store/report';
import { Spool } from '../store/spool/spool';
import { detailWithoutSteps } from '../store/summary';
import { firstLine, messageOf, stripAnsi } from '../text/text';
import { attemptWithoutSteps, type BuiltAttempt, buildAttempt, type EndedAttempt } from './attempt';
import { Attachments } from './attempt/attachments';
import { LiveAttempt } from './attempt/live';
import { RecordsFolder } from './attempt/records-folder';
import { learnSecrets } from './attempt/secrets';
import { BlobRuns } from './blob-runs';
import { configMetadata, SELECTION_KEY } from './config-metadata';
import { isDeletedAtStart } from './emptied-folders';
import { describeError, toFailure } from './errors';
import { hasOnly, type Invocation, missingPartsNote } from './internals';
import type { Logo } from './logo';
import { asMetadata, detectMetadata } from './metadata';
import type { ReporterOptions } from './options';
import { projectEnvironment, suiteOrigin, targetOf } from './origin';
import { writesBlob } from './other-reporters';
import { ServerOutput } from './server-output';
import { Sources } from './sources';
import { describeTest, withTestRecords } from './tests';
import { missesFixtures, UNWATCHED_NOTE } from './unwatched';

const DEFAULT_LARGEST_INSIDE_MB = 25;

/** As the number of known secrets, it has the spool finish the attempt again, and drop what its lost steps attached. */
const MASK_AGAIN = -1;

const FLAKY_FAILS = 'Flaky tests fail this run, because failOnFlakyTests (--fail-on-flaky-tests) is set.';

function newRun(title: string | undefined): Run {
  const startedAt = Date.now();
  return {
    formatVersion: FORMAT_VERSION,
    // Sorts by time.
    id: `${startedAt.toString(36)}-${randomBytes(6).toString('hex')}`,
    title: title ?? 'Test report',
    verdict: 'interrupted',
    startedAt,
    duration: 0,
    metadata: [],
    errors: [],
    notes: [],
    outcomes: {},
    tests: [],
  };
}

function runVerdict(status: FullResult['status'], { errors }: Run): RunVerdict {
  if (status === 'timedout') return 'timed-out';
  return status !== 'interrupted' && errors.length > 0 ? 'error' : status;
}

function isOnlyFlaky({ tests, outcomes }: Run): boolean {
  return tests.some(({ verdict }) => verdict === 'flaky') && !anyFailed(tests, outcomes);
}

/** Turns Playwright's events into a run in the spool. */
export class Recorder {
  readonly spool: Spool;
  readonly serverOutput = new ServerOutput();
  /** Only under `merge-reports`. */
  readonly blobRuns?: BlobRuns;
  /** Not under `merge-reports`, where the records are in the blobs. */
  private readonly recordsFolder?: RecordsFolder;
  private readonly missingParts = new Set<string>();
  private readonly sources: Sources;
  private readonly attachments: Attachments;
  private readonly live = new WeakMap<TestResult, LiveAttempt>();
  private readonly browsers = new Set<string>();
  /** Attempts are stored one after another, in the order that they end. */
  private work: Promise<unknown> = Promise.resolve();
  private readonly troubledJobs = new Set<string>();
  private readonly titles: ReporterOptions['titles'];
  private shard?: number;
  private projects: FullProject[] = [];

  constructor(
    private readonly config: FullConfig,
    private readonly invocation: Invocation,
    private readonly options: ReporterOptions,
    { reportPath, logo }: { reportPath: string; logo?: Logo },
  ) {
    this.spool = new Spool(reportPath, newRun(options.title), maskerFor(options, process.env), {
      opensLater: isDeletedAtStart(reportPath, config),
    });
    if (invocation.mode === 'merge') this.blobRuns = new BlobRuns(options);
    else this.recordsFolder = RecordsFolder.open();
    // Blobs from another machine, merged without a config, name a folder that is not here.
    const isForeign = invocation.mode === 'merge' && !existsSync(config.rootDir);
    this.sources = new Sources(isForeign ? config.rootDir : invocation.configFolder);
    const largestInside = (options.maxAttachmentMB ?? DEFAULT_LARGEST_INSIDE_MB) * 2 ** 20;
    const areFilesPreserved = invocation.mode === 'merge' || config.preserveOutput === 'always';
    this.attachments = new Attachments(this.spool, {
      exact: options.images === 'exact',
      largestInside,
      traces: options.traces,
      areFilesPreserved,
    });
    const { titles } = options;
    this.titles =
      typeof titles !== 'function'
        ? titles
        : (title, test) => {
            try {
              return titles(title, test);
            } catch (error) {
              this.spool.addNote(
                `The titles function threw, so some tests keep their declared titles: ${messageOf(error)}`,
              );
              return title;
            }
          };
    this.noteShard(config);
    this.later('describe the run', async () => {
      this.spool.add({ type: 'metadata', fields: await detectMetadata(config, invocation.configFolder) });
      this.addOwnMetadata();
      if (logo) this.spool.addFacts({ logo: await this.spool.blobs.put(logo.bytes, logo.contentType) });
    });
  }

  /**
   * Playwright fails the run if a reporter throws. So an error of `work`, thrown or rejected, becomes a note on the run,
   * once for each job. `job` completes the sentence "Dossier could not …".
   */
  async guard<T>(job: string, work: () => T): Promise<Awaited<T> | undefined> {
    try {
      return await work();
    } catch (error) {
      if (this.troubledJobs.has(job)) return;
      this.troubledJobs.add(job);
      const reason = firstLine(messageOf(error));
      this.spool.addNote(`Dossier could not ${job}, so some evidence may be missing. The error was: ${reason}`);
    }
  }

  /** Does `work` after all that was asked for before. */
  private later<T>(job: string, work: () => T): Promise<Awaited<T> | undefined> {
    const done = this.work.then(() => this.guard(job, work));
    this.work = done;
    return done;
  }

  /** The reporter's option wins over the config. It is called again whenever the config may have more. */
  private addOwnMetadata(): void {
    const fields = [...configMetadata(this.config, this.projects), ...asMetadata(this.options.metadata ?? {})];
    this.spool.add({ type: 'metadata', fields });
  }

  blobBegan(config: FullConfig): void {
    this.noteShard(config);
    this.blobRuns?.blobBegan(config);
  }

  private noteShard({ shard }: FullConfig): void {
    this.shard = shard?.current;
    if (!shard) return;
    const present = [...new Set([...(this.spool.run.shards?.present ?? []), shard.current])].sort((a, b) => a - b);
    this.spool.addFacts({ shards: { total: shard.total, present } });
  }

  /** `testCount` is known only before Playwright has taken its shard from `suite`. */
  selected(suite: Suite, testCount?: number): void {
    if (this.invocation.mode !== 'test' || this.invocation.isInteractive || this.spool.run.selection) return;
    const filters = [...filtersIn(process.argv), ...(hasOnly(suite) ? ['test.only'] : [])].sort();
    this.spool.addFacts({ selection: { filters, testCount } });
    if (writesBlob(this.config)) this.config.metadata[SELECTION_KEY] = this.spool.run.selection;
  }

  began(suite: Suite): void {
    const { spool } = this;
    // By now Playwright has emptied its output folders.
    spool.open();
    // Global setup may have set more.
    learnEnvironment(spool.masker, process.env);
    for (const project of suite.suites) learnProject(spool.masker, project.project()?.use);
    this.projects = suite.suites.flatMap((project) => project.project() ?? []);
    const ofProjects = this.projects.map((project) => {
      const baseURL = project.use.baseURL ?? process.env.PLAYWRIGHT_TEST_BASE_URL;
      return { ...projectEnvironment(project, this.config), target: targetOf(this.options.target, baseURL) ?? '' };
    });
    const keys = ofProjects.map((origin) => JSON.stringify(origin));
    const distinct = [...new Set(keys)];
    const tests = suite.suites.flatMap((project, index) => {
      const origin = distinct.indexOf(keys[index] ?? '') || undefined;
      return project.allTests().map((test) => ({ ...this.describe(test), origin }));
    });
    spool.add({ type: 'planned', tests });
    this.blobRuns?.began(suite);
    this.later('describe the run', () => {
      this.addOwnMetadata();
      if (this.blobRuns) return;
      const shared = { ...originFromMetadata(spool.run), ...suiteOrigin(this.config) };
      const origins = distinct.map((key) => ({ ...shared, ...JSON.parse(key) }));
      spool.addFacts({ origins: origins.length > 0 ? origins : [shared] });
    });
  }

  attempt(test: TestCase, result: TestResult): LiveAttempt {
    const live =
      this.live.get(result) ?? new LiveAttempt(result, this.attachments, this.recordsFolder?.fileOf(test, result));
    this.live.set(result, live);
    return live;
  }

  /** Gives the test once the attempt is in the spool. */
  attemptEnded(test: TestCase, result: TestResult): Promise<Test | undefined> {
    const live = this.attempt(test, result);
    this.blobRuns?.testEnded(test);
    this.guard('read the records of a test', () => live.ended());
    this.live.delete(result);
    const annotations = [...(result.annotations.length > 0 ? result : test).annotations];
    const ended = { test, result, annotations, expectedStatus: test.expectedStatus, live, shard: this.shard };
    return this.later(`store an attempt of "${test.title}"`, () =>
      this.store(ended).finally(() => this.recordsFolder?.doneWith(live.recordsFile)),
    );
  }

  failed(error: TestError): void {
    const failure = toFailure({ ...describeError(error, false), kind: 'error' }, this.sources, error);
    const plain = stripAnsi(failure.message);
    learnFailedTyping(failure, this.spool.masker);
    failure.serverOutput = this.serverOutput.explaining(plain);
    this.spool.add(saysStoppedEarly(plain) ? { type: 'note', note: plain } : { type: 'error', error: failure });
  }

  async ended({ status, startTime, duration }: FullResult): Promise<Report> {
    await this.work.finally(() => this.recordsFolder?.close());
    const { spool, missingParts, config } = this;
    this.addOwnMetadata();
    if (missingParts.size > 0) spool.addNote(missingPartsNote(config.version, [...missingParts]));
    const verdictOf = (status: FullResult['status']) => runVerdict(status, spool.run);
    const times = { startedAt: startTime.getTime(), duration: Math.max(1, Math.round(duration)) };
    spool.addFacts({ ...times, verdict: verdictOf(status) });
    // Not guarded: blobs that are not joined could give a false verdict.
    if (this.blobRuns) spool.addFacts(this.blobRuns.merge(spool.run, status, verdictOf));
    if (spool.run.verdict === 'failed' && isOnlyFlaky(spool.run)) spool.addNote(FLAKY_FAILS);
    return spool.finish();
  }

  private describe(test: TestCase, annotations?: TestCase['annotations']): Test {
    try {
      return describeTest(test, this.sources, this.titles, annotations);
    } catch (error) {
      this.guard('read the annotations of a test', () => Promise.reject(error));
      return describeTest(test, this.sources, this.titles, []);
    }
  }

  private async store(ended: EndedAttempt): Promise<Test> {
    const { spool, sources, attachments } = this;
    const declared = this.describe(ended.test, ended.annotations);
    let records: WorkerRecord[] = [];
    let typings: Typing[] = [];
    const add = async ({ facts, detail, remarks, outcomes }: BuiltAttempt, secretsKnown: number) => {
      maskTypings(detail, typings);
      return spool.addAttempt(withTestRecords(declared, remarks), facts, detail, outcomes, secretsKnown);
    };
    try {
      const sent = ended.live.sent();
      records = sent.records;
      if (records.length === 0 && missesFixtures(ended.test, ended.live.steps)) spool.addNote(UNWATCHED_NOTE);
      typings = learnSecrets(records, ended.live.steps, spool, sources);
      dropTypedValues(records, typings);
      for (const part of sent.missingParts) this.missingParts.add(part);
      const secretsKnown = spool.masker.size;
      // Playwright repeats the errors in this attachment.
      const errorContext = typings.length > 0 && ended.live.attached.find(({ name }) => name === ERROR_CONTEXT);
      if (errorContext) await attachments.maskWith(errorContext, quotedPasswordMasker(typings));
      const built = await buildAttempt(ended, sent, { sources, attachments, spool });
      this.blobRuns?.foundRemarks(ended.test, built.remarks);
      this.noteBrowser(built.remarks.find(({ browser }) => browser)?.browser?.description);
      return await add(built, secretsKnown);
    } catch (error) {
      this.guard('store the steps of every attempt', () => Promise.reject(error));
      const bare = attemptWithoutSteps(ended, records, sources, error);
      // If the errors themselves cannot be stored, the verdict still is.
      return add(bare, MASK_AGAIN).catch((trouble) =>
        add({ ...bare, detail: detailWithoutSteps([], trouble) }, MASK_AGAIN),
      );
    }
  }

  private noteBrowser(description?: string): void {
    if (!description || this.browsers.has(description) || this.options.metadata?.[METADATA.browser]) return;
    this.browsers.add(description);
    this.spool.add({ type: 'metadata', fields: [{ name: METADATA.browser, value: [...this.browsers].join('; ') }] });
  }
}
