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
import { FORMAT_VERSION, METADATA, type Origin, type Run, type Test } from '../format/run';
import { anyFailed, type RunVerdict } from '../format/verdict';
import { originFromMetadata } from '../merge/identity';
import { learnEnvironment, learnProject, maskerFor } from '../secrets/sources';
import { maskTypings, quotedPasswordMasker } from '../secrets/typed-passwords';
import type { Report } from '../store/report';
import { Spool } from '../store/spool/spool';
import { messageOf, stripAnsi } from '../text/text';
import { attemptWithoutSteps, buildAttempt, type EndedAttempt } from './attempt';
import { Attachments } from './attempt/attachments';
import { LiveAttempt } from './attempt/live';
import { RecordsFolder } from './attempt/records-folder';
import { learnSecrets } from './attempt/secrets';
import { BlobRuns } from './blob-runs';
import { configMetadata } from './config-metadata';
import { isDeletedAtStart } from './emptied-folders';
import { describeError, toFailure } from './errors';
import { type Invocation, missingPartsNote } from './internals';
import type { Logo } from './logo';
import { asMetadata, detectMetadata } from './metadata';
import type { ReporterOptions } from './options';
import { projectEnvironment, suiteOrigin, targetOf } from './origin';
import { ServerOutput } from './server-output';
import { Sources } from './sources';
import { describeTest, withTestRecords } from './tests';

const DEFAULT_LARGEST_INSIDE_MB = 25;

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
  private readonly blobRuns?: BlobRuns;
  /** Not under `merge-reports`, where the records are in the blobs. */
  private readonly recordsFolder?: RecordsFolder;
  private readonly missingParts = new Set<string>();
  private readonly sources: Sources;
  private readonly attachments: Attachments;
  private readonly live = new WeakMap<TestResult, LiveAttempt>();
  private readonly browsers = new Set<string>();
  /** Attempts are stored one after another, in the order that they end. */
  private work: Promise<unknown>;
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
      areFilesPreserved,
    });
    this.noteShard(config);
    this.work = this.describeRun(config, logo);
  }

  private async describeRun(config: FullConfig, logo?: Logo): Promise<void> {
    const detected = await detectMetadata(config, this.invocation.configFolder);
    this.spool.add({ type: 'metadata', fields: detected });
    this.addOwnMetadata();
    if (logo)
      this.spool.add({ type: 'facts', facts: { logo: await this.spool.blobs.put(logo.bytes, logo.contentType) } });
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

  blobEnded(result: FullResult): void {
    this.blobRuns?.blobEnded(result);
  }

  private noteShard({ shard }: FullConfig): void {
    this.shard = shard?.current;
    if (!shard) return;
    const present = [...new Set([...(this.spool.run.shards?.present ?? []), shard.current])].sort((a, b) => a - b);
    this.spool.add({ type: 'facts', facts: { shards: { total: shard.total, present } } });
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
    this.work = this.work.then(() => this.addOwnMetadata());
    if (this.blobRuns) this.blobRuns.began(suite);
    else this.work = this.work.then(() => this.addOrigins(distinct.map((key) => JSON.parse(key))));
  }

  /** Call it after the metadata is stored. */
  private addOrigins(ofProjects: Origin[]): void {
    const shared = { ...originFromMetadata(this.spool.run), ...suiteOrigin(this.config) };
    const origins = ofProjects.length > 0 ? ofProjects.map((own) => ({ ...shared, ...own })) : [shared];
    this.spool.add({ type: 'facts', facts: { origins } });
  }

  attempt(test: TestCase, result: TestResult): LiveAttempt {
    const live =
      this.live.get(result) ?? new LiveAttempt(result, this.attachments, this.recordsFolder?.fileOf(test, result));
    this.live.set(result, live);
    return live;
  }

  /** Gives the test once the attempt is in the spool. */
  attemptEnded(test: TestCase, result: TestResult): Promise<Test> {
    const live = this.attempt(test, result);
    this.blobRuns?.testEnded(test);
    live.ended();
    this.live.delete(result);
    const annotations = [...(result.annotations.length > 0 ? result : test).annotations];
    const ended = { test, result, annotations, expectedStatus: test.expectedStatus, live, shard: this.shard };
    const stored = this.work.then(() =>
      this.store(ended).finally(() => this.recordsFolder?.doneWith(live.recordsFile)),
    );
    this.work = stored;
    return stored;
  }

  failed(error: TestError): void {
    const failure = toFailure({ ...describeError(error, false), kind: 'error' }, this.sources, error);
    const plain = stripAnsi(failure.message);
    failure.serverOutput = this.serverOutput.explaining(plain);
    this.spool.add(saysStoppedEarly(plain) ? { type: 'note', note: plain } : { type: 'error', error: failure });
  }

  async ended({ status, startTime, duration }: FullResult): Promise<Report> {
    await this.work.finally(() => this.recordsFolder?.close());
    const { spool, missingParts, config } = this;
    this.addOwnMetadata();
    if (missingParts.size > 0) spool.add({ type: 'note', note: missingPartsNote(config.version, [...missingParts]) });
    const verdictOf = (status: FullResult['status']) => runVerdict(status, spool.run);
    const times = { startedAt: startTime.getTime(), duration: Math.max(1, Math.round(duration)) };
    spool.add({ type: 'facts', facts: { ...times, verdict: verdictOf(status) } });
    if (this.blobRuns) spool.add({ type: 'facts', facts: this.blobRuns.merge(spool.run, status, verdictOf) });
    if (spool.run.verdict === 'failed' && isOnlyFlaky(spool.run)) spool.add({ type: 'note', note: FLAKY_FAILS });
    return spool.finish();
  }

  private describe(test: TestCase, annotations?: TestCase['annotations']): Test {
    try {
      return describeTest(test, this.sources, this.options.titles, annotations);
    } catch (error) {
      const note = `The titles function threw, so some tests keep their declared titles: ${messageOf(error)}`;
      if (!this.spool.run.notes.includes(note)) this.spool.add({ type: 'note', note });
      return describeTest(test, this.sources, 'declared', annotations);
    }
  }

  private async store(ended: EndedAttempt): Promise<Test> {
    const { spool, sources, attachments } = this;
    const sent = ended.live.sent();
    const typings = learnSecrets(sent.records, ended.live.steps, spool, sources);
    for (const part of sent.missingParts) this.missingParts.add(part);
    const secretsKnown = spool.masker.size;
    const declared = this.describe(ended.test, ended.annotations);
    try {
      // Playwright repeats the errors in this attachment.
      const errorContext = typings.length > 0 && ended.live.attached.find(({ name }) => name === ERROR_CONTEXT);
      if (errorContext) await attachments.maskWith(errorContext, quotedPasswordMasker(typings));
      const { facts, detail, remarks, outcomes } = await buildAttempt(ended, sent, { sources, attachments });
      maskTypings(detail, typings);
      const baseURL = remarks.find((remark) => remark.baseURL !== undefined)?.baseURL;
      if (baseURL !== undefined) this.blobRuns?.foundBaseURL(ended.test, baseURL);
      this.noteBrowser(remarks.find(({ browser }) => browser)?.browser?.description);
      return await spool.addAttempt(withTestRecords(declared, remarks), facts, detail, outcomes, secretsKnown);
    } catch (error) {
      const { facts, detail } = attemptWithoutSteps(ended, sources, messageOf(error));
      return spool.addAttempt(declared, facts, detail, {}, secretsKnown);
    }
  }

  private noteBrowser(description?: string): void {
    if (!description || this.browsers.has(description) || this.options.metadata?.[METADATA.browser]) return;
    this.browsers.add(description);
    this.spool.add({ type: 'metadata', fields: [{ name: METADATA.browser, value: [...this.browsers].join('; ') }] });
  }
}
