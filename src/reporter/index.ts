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
import { Publishers } from '../publishers';
import { tryLock } from '../store/lock';
import { removeEarlierFiles } from '../store/spool/finish';
import { AddMaskWatcher } from './add-mask';
import { type BaselineFile, findBaseline } from './baseline';
import { isDeletedAtStart, warnOfEmptiedFolders } from './emptied-folders';
import { type Invocation, type ReporterV2, splitOptions } from './internals';
import { type Logo, readLogo } from './logo';
import { checkOptions, optionsError, type ReporterOptions } from './options';
import { anotherReporterPrints, stdoutIsTaken } from './other-reporters';
import { openPrinter } from './printer';
import { Recorder } from './recorder';
import { type RunTargets, targetsOf, withSuffix } from './targets';

/** What exists from the moment that Playwright gives the config. */
interface ActiveRun {
  config: FullConfig;
  recorder: Recorder;
  terminal: Terminal;
  addMask: AddMaskWatcher;
  stream: NodeJS.WriteStream;
  targets: RunTargets;
  baseline?: BaselineFile;
  release(): void;
}

/** Takes the configured names, or other names if another run is using those. */
function lockTargets(wanted: RunTargets, { shard }: FullConfig): Pick<ActiveRun, 'targets' | 'release'> {
  for (let turn = 1; ; turn++) {
    const suffix = shard && turn === 2 ? `shard-${shard.current}` : String(turn);
    const targets = turn === 1 ? wanted : withSuffix(wanted, suffix);
    const release = tryLock(targets.html);
    if (release) return { targets, release };
  }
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
  private readonly wanted: RunTargets;
  private readonly logo?: Logo;
  private readonly publishers: Publishers;
  /** Stays unset under `--list`, which must leave the last report alone. */
  private active?: ActiveRun;

  constructor(given: ReporterOptions = {}) {
    const { invocation, options } = splitOptions({ ...given });
    this.invocation = invocation;
    this.options = checkOptions(options);
    this.wanted = targetsOf(this.options, invocation.configFolder, new Date());
    this.logo = this.options.logo ? readLogo(this.options.logo, invocation.configFolder) : undefined;
    this.publishers = new Publishers(this.options);
    const problems = this.publishers.problems();
    if (problems.length > 0) throw optionsError(problems);
    if (invocation.mode === 'test' && !invocation.isInteractive) this.publishers.prepare();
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
    const { targets, release } = lockTargets(this.wanted, config);
    const secrets = [...(options.secrets ?? []), ...this.publishers.secrets()];
    const recorder = new Recorder(config, invocation, { ...options, secrets }, { reportPath: targets.html, logo });
    const shown = options.terminal ?? (anotherReporterPrints(config) ? false : {});
    const stream = stdoutIsTaken(config) ? process.stderr : process.stdout;
    const terminal = new Terminal(shown, (text) => recorder.spool.masker.text(text), stream);
    const addMask = new AddMaskWatcher(recorder.spool.masker, (line) => terminal.command(line));
    const places = { reportPath: targets.html, configFolder: invocation.configFolder, config };
    const baseline = options.baseline ? findBaseline(options.baseline, places) : undefined;
    this.active = { config, recorder, terminal, addMask, stream, targets, baseline, release };
  }

  onReportConfigure({ config }: { config: FullConfig }): void {
    this.active?.recorder.blobBegan(config);
  }

  onReportEnd({ result }: { result: FullResult }): void {
    this.active?.recorder.blobEnded(result);
  }

  onBegin(...args: [Suite] | [FullConfig, Suite]): void {
    if (args.length === 2) this.onConfigure(args[0]);
    const suite = args.length === 2 ? args[1] : args[0];
    if (!this.active) return;
    const { config, recorder, terminal, targets } = this.active;
    this.active.addMask.setupEnded();
    // Playwright has deleted the first lock.
    if (isDeletedAtStart(targets.html, config)) tryLock(targets.html);
    recorder.began(suite);
    const { spool } = recorder;
    spool.add({ type: 'facts', facts: this.publishers.facts() });
    // Blobs that repeat a test are joined only at the end, so a list that grows meanwhile would show it twice.
    if (new Set(spool.run.tests.map(playwrightIdOf)).size === spool.run.tests.length) terminal.began(spool.run);
  }

  onStepBegin(test: TestCase, result: TestResult, step: TestStep): void {
    this.active?.recorder.attempt(test, result).stepBegan(step);
  }

  onStepEnd(test: TestCase, result: TestResult, step: TestStep): void {
    this.active?.recorder.attempt(test, result).stepEnded(step);
  }

  onStdOut(chunk: string | Buffer, test: TestCase | undefined, result: TestResult | undefined): void {
    this.active?.addMask.workerWrote('stdout', chunk, result?.workerIndex);
    if (test && result) this.active?.recorder.attempt(test, result).wrote('stdout', chunk);
    else this.wroteOutsideTests('stdout', chunk.toString());
  }

  onStdErr(chunk: string | Buffer, test: TestCase | undefined, result: TestResult | undefined): void {
    this.active?.addMask.workerWrote('stderr', chunk, result?.workerIndex);
    if (test && result) this.active?.recorder.attempt(test, result).wrote('stderr', chunk);
    else this.wroteOutsideTests('stderr', chunk.toString());
  }

  private wroteOutsideTests(source: 'stdout' | 'stderr', text: string): void {
    this.active?.recorder.serverOutput.wrote(text);
    this.active?.terminal.passOn(source, text);
  }

  onTestEnd(test: TestCase, result: TestResult): void {
    const willRetry = test.outcome() === 'unexpected' && result.retry < test.retries;
    this.active?.recorder
      .attemptEnded(test, result)
      .then((stored) => this.active?.terminal.attemptEnded(stored, { willRetry }))
      // The same error is thrown again when the run ends, and is reported then.
      .catch(() => {});
  }

  onError(error: TestError): void {
    this.active?.recorder.failed(error);
  }

  async onEnd(result: FullResult): Promise<{ status: 'failed' } | undefined> {
    if (!this.active) return undefined;
    const { config, recorder, terminal, stream, targets, baseline, release } = this.active;
    const { configFolder, mode, isInteractive } = this.invocation;
    let [isWritten, areAllWritten] = [false, false];
    try {
      terminal.finishing();
      const report = await recorder.ended(result);
      const { masker, blobs } = recorder.spool;
      if (baseline) await carryPasses(report.run, { ...baseline, masker }, blobs);
      await addComparisons(report);
      const { junit } = this.options;
      const written = await writeOutputs(report, targets, {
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
      if (isWritten) await removeEarlierFiles(report, targets.html);
      await terminal.ended(report, written, recorder.spool.folder);
      if (isInteractive) this.tellWhatIsSkipped(stream);
      else await this.publishers.publish(report, { reportPath: targets.html, isWritten, configFolder, masker, stream });
      const { open } = this.options;
      const wanted = open === 'always' || (open === 'on-failure' && report.run.verdict !== 'passed');
      if (wanted && isWritten && !process.env.CI) await openInBrowser(targets.html).catch(() => {});
      return result.status === 'passed' && !areAllWritten ? { status: 'failed' } : undefined;
    } finally {
      this.active = undefined;
      // If the report was not written, the spool is the only copy of the run.
      recorder.spool.close({ keep: !isWritten });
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
