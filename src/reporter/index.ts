import { tmpdir } from 'node:os';
import { basename, isAbsolute, join, resolve } from 'node:path';
import type {
  FullConfig,
  FullResult,
  Suite,
  TestCase,
  TestError,
  TestResult,
  TestStep,
} from '@playwright/test/reporter';
import { addComparisons } from '../compare';
import { carryPasses } from '../compare/baseline';
import { playwrightIdOf } from '../merge/identity';
import { writeOutputs } from '../outputs';
import { openInBrowser } from '../outputs/open';
import { Terminal } from '../outputs/terminal';
import { configuredPublishers } from '../publishers';
import { tryLock } from '../store/lock';
import type { Report } from '../store/report';
import { removeEarlierFiles } from '../store/spool/finish';
import { describeLoss, type Loss } from '../store/spool/journal';
import { messageOf } from '../text/text';
import { readKnownIssues } from '../triage/known-file';
import { AddMaskWatcher } from './add-mask';
import { type BaselineFile, findBaseline } from './baseline';
import { isDeletedAtStart, warnOfEmptiedFolders } from './emptied-folders';
import { type Invocation, type ReporterV2, splitOptions } from './internals';
import { type Logo, readLogo } from './logo';
import { checkOptions, optionsError, type ReporterOptions } from './options';
import { anotherReporterPrints, stdoutIsTaken } from './other-reporters';
import { outputPathsOf, type RunPaths, withSuffix } from './output-paths';
import { openPrinter } from './printer';
import { Recorder } from './recorder';
import { rulesOf } from './rules';

/** What exists from the moment that Playwright gives the config. */
interface ActiveRun {
  config: FullConfig;
  recorder: Recorder;
  terminal: Terminal;
  addMask: AddMaskWatcher;
  stream: NodeJS.WriteStream;
  paths: RunPaths;
  baseline?: BaselineFile;
  release(): void;
}

/** Takes the configured names, or other names if another run is using those. */
function lockPaths(wanted: RunPaths, { shard }: FullConfig): Pick<ActiveRun, 'paths' | 'release'> {
  for (let turn = 1; ; turn++) {
    const suffix = shard && turn === 2 ? `shard-${shard.current}` : String(turn);
    const paths = turn === 1 ? wanted : withSuffix(wanted, suffix);
    const release = tryLock(paths.html);
    if (release) return { paths, release };
  }
}

/** Memory has results that neither the report nor the spool could take. Returns what to tell the user. */
async function writeElsewhere(report: Report, loss: Loss): Promise<string> {
  const html = join(tmpdir(), `dossier-${report.run.id}.html`);
  const [written] = await writeOutputs(report, { html });
  if (!written?.error) return `The report is in ${html} instead.`;
  return `The temporary folder cannot take the report either. ${describeLoss(loss)} "dossier recover" builds a report of the rest.`;
}

/** `merge-reports` ignores the status that a reporter returns, and exits with 0. */
function failProcess(): void {
  process.once('exit', (code) => {
    process.exitCode = code || 1;
  });
}

/**
 * Writes a run as one HTML file, and as whatever other outputs are switched on.
 * @example
 * export default defineConfig({ reporter: [['playwright-dossier/reporter', { title: 'Shop, nightly' }]] });
 */
class DossierReporter implements ReporterV2 {
  private readonly invocation: Invocation;
  private readonly options: ReporterOptions;
  private readonly wanted: RunPaths;
  private readonly logo?: Logo;
  private readonly publishers: ReturnType<typeof configuredPublishers>;
  /** Stays unset under `--list`, which must leave the last report alone. */
  private active?: ActiveRun;

  constructor(given: ReporterOptions = {}) {
    const { invocation, options } = splitOptions({ ...given });
    this.invocation = invocation;
    this.options = checkOptions(options);
    this.wanted = outputPathsOf(this.options, invocation.configFolder, new Date());
    this.logo = this.options.logo ? readLogo(this.options.logo, invocation.configFolder) : undefined;
    this.publishers = configuredPublishers(this.options);
    const problems = this.publishers.flatMap((publisher) => publisher.problems);
    if (problems.length > 0) throw optionsError(problems);
    if (invocation.mode === 'test' && !invocation.isInteractive) for (const each of this.publishers) each.prepare();
  }

  version(): 'v2' {
    return 'v2';
  }

  printsToStdio(): boolean {
    return this.options.terminal !== false && this.invocation.mode !== 'list';
  }

  onConfigure(config: FullConfig): void {
    const { invocation, options, logo } = this;
    if (invocation.mode === 'list') return;
    const { paths, release } = lockPaths(this.wanted, config);
    const secrets = [...(options.secrets ?? []), ...this.publishers.flatMap((each) => each.secrets())];
    const recorder = new Recorder(config, invocation, { ...options, secrets }, { reportPath: paths.html, logo });
    const shown = options.terminal ?? (anotherReporterPrints(config) ? false : {});
    const stream = stdoutIsTaken(config) ? process.stderr : process.stdout;
    const terminal = new Terminal(
      shown,
      (text) => recorder.spool.masker.text(text),
      stream,
      options.terminal === undefined,
    );
    const addMask = new AddMaskWatcher(recorder.spool.masker, (line) => terminal.command(line));
    const places = { reportPath: paths.html, configFolder: invocation.configFolder, config };
    const baseline = options.baseline ? findBaseline(options.baseline, places) : undefined;
    if (baseline && resolve(invocation.configFolder, baseline.name) === paths.html)
      recorder.spool.addFacts({ replacesBaseline: true });
    this.active = { config, recorder, terminal, addMask, stream, paths, baseline, release };
  }

  /** Every event from Playwright between the config and the end enters here. */
  private guard(job: string, work: (active: ActiveRun) => unknown): void {
    const { active } = this;
    active?.recorder.guard(job, () => work(active));
  }

  onReportConfigure({ config }: { config: FullConfig }): void {
    this.guard('follow a blob', ({ recorder }) => recorder.blobBegan(config));
  }

  onReportEnd({ result }: { result: FullResult }): void {
    this.guard('follow a blob', ({ recorder }) => recorder.blobRuns?.blobEnded(result));
  }

  async preprocess({ suite }: { suite: Suite }): Promise<void> {
    this.guard('count the tests', ({ recorder }) => recorder.selected(suite, suite.allTests().length));
  }

  onBegin(...args: [Suite] | [FullConfig, Suite]): void {
    if (args.length === 2) this.onConfigure(args[0]);
    const suite = args.length === 2 ? args[1] : args[0];
    this.guard('list the tests', ({ config, recorder, terminal, addMask, paths }) => {
      addMask.setupEnded();
      // Playwright has deleted the first lock.
      if (isDeletedAtStart(paths.html, config)) tryLock(paths.html);
      recorder.began(suite);
      recorder.selected(suite);
      const { spool } = recorder;
      const flags = this.publishers.map((publisher) => [publisher.name, publisher.flags()]);
      spool.addFacts(rulesOf(config, suite));
      if (flags.length > 0) spool.addFacts({ publishFlags: Object.fromEntries(flags) });
      // Blobs that repeat a test are joined only at the end, so a list that grows meanwhile would show it twice.
      if (new Set(spool.run.tests.map(playwrightIdOf)).size === spool.run.tests.length) terminal.began(spool.run);
    });
  }

  onStepBegin(test: TestCase, result: TestResult, step: TestStep): void {
    this.guard('follow a step', ({ recorder }) => recorder.attempt(test, result).stepBegan(step));
  }

  onStepEnd(test: TestCase, result: TestResult, step: TestStep): void {
    this.guard('follow a step', ({ recorder }) => recorder.attempt(test, result).stepEnded(step));
  }

  onStdOut(chunk: string | Buffer, test?: TestCase, result?: TestResult): void {
    this.wrote('stdout', chunk, test, result);
  }

  onStdErr(chunk: string | Buffer, test?: TestCase, result?: TestResult): void {
    this.wrote('stderr', chunk, test, result);
  }

  private wrote(source: 'stdout' | 'stderr', chunk: string | Buffer, test?: TestCase, result?: TestResult): void {
    this.guard('record console output', ({ recorder, terminal, addMask }) => {
      addMask.workerWrote(source, chunk, result?.workerIndex);
      if (test && result) return recorder.attempt(test, result).wrote(source, chunk);
      recorder.serverOutput.wrote(chunk.toString());
      terminal.passOn(source, chunk.toString());
    });
  }

  onTestEnd(test: TestCase, result: TestResult): void {
    this.guard('show the result of a test', async ({ recorder, terminal }) => {
      const willRetry = test.outcome() === 'unexpected' && result.retry < test.retries;
      const stored = await recorder.attemptEnded(test, result);
      if (stored) terminal.attemptEnded(stored, { willRetry });
    });
  }

  onError(error: TestError): void {
    this.guard('record an error outside tests', ({ recorder }) => recorder.failed(error));
  }

  async onEnd(result: FullResult): Promise<{ status: 'failed' } | undefined> {
    if (!this.active) return undefined;
    const { config, recorder, terminal, stream, paths, baseline, release } = this.active;
    const { configFolder, mode, isInteractive } = this.invocation;
    const { spool } = recorder;
    let [isWritten, areAllWritten] = [false, false];
    try {
      terminal.finishing();
      const report = await recorder.ended(result);
      const { masker, blobs } = spool;
      await recorder.guard('compare failures with their last pass', async () => {
        if (baseline) await carryPasses(report.run, { ...baseline, masker }, blobs);
        await addComparisons(report);
      });
      const { junit, knownIssues } = this.options;
      if (knownIssues) {
        const name = isAbsolute(knownIssues) ? basename(knownIssues) : knownIssues;
        report.run.knownIssues = await readKnownIssues(resolve(configFolder, knownIssues), name, masker);
      }
      const written = await writeOutputs(report, paths, {
        onProgress: (progress) => terminal.writing(progress),
        configFolder,
        junitNames: typeof junit === 'object' ? junit.names : undefined,
        openPrinter: () => openPrinter(config),
        isHistoryReadOnly: isInteractive,
        print: (line) => terminal.command(line),
      });
      isWritten = written.some(({ output, error }) => output === 'html' && !error);
      areAllWritten = !written.some(({ error }) => error);
      warnOfEmptiedFolders(written, config, configFolder);
      const loss = isWritten ? undefined : spool.loss();
      const rescue = loss && (await writeElsewhere(report, loss));
      // The report is written, so only the terminal can show trouble from here on.
      const tell = (error: unknown) => process.stderr.write(`Dossier: ${masker.text(messageOf(error))}\n`);
      if (isWritten) await removeEarlierFiles(report, paths.html).catch(tell);
      await terminal.ended(report, written, loss ? undefined : spool.folder).catch(tell);
      if (rescue) tell(rescue);
      const finished = { reportPath: paths.html, isWritten, configFolder, masker, stream };
      if (isInteractive) this.tellWhatIsSkipped(stream);
      else for (const publisher of this.publishers) await publisher.publish(report, finished).catch(tell);
      const { open } = this.options;
      const wanted = open === 'always' || (open === 'on-failure' && report.run.verdict !== 'passed');
      if (wanted && isWritten && !process.env.CI) await openInBrowser(paths.html).catch(() => {});
      return result.status === 'passed' && !areAllWritten ? { status: 'failed' } : undefined;
    } finally {
      this.active = undefined;
      // If the report was not written, the spool is the only copy of the run.
      spool.close({ keep: !isWritten });
      baseline?.release();
      release();
      if (mode === 'merge' && !areAllWritten) failProcess();
    }
  }

  private tellWhatIsSkipped(stream: NodeJS.WriteStream): void {
    const { history, ureport, sift, terminal } = this.options;
    if (terminal !== false && (history || ureport || sift))
      stream.write('A run from UI mode, watch mode or an editor is not published, and is not added to the history.\n');
  }
}

export = DossierReporter;
