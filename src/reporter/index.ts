import type {
  FullConfig,
  FullResult,
  Suite,
  TestCase,
  TestError,
  TestResult,
  TestStep,
} from '@playwright/test/reporter';
import { writeOutputs } from '../outputs';
import { openInBrowser } from '../outputs/open';
import { Terminal } from '../outputs/terminal';
import { Publishers } from '../publishers';
import { tryLock } from '../store/lock';
import { removeEarlierFiles } from '../store/spool/finish';
import { type Invocation, type ReporterV2, splitOptions } from './internals';
import { type Logo, readLogo } from './logo';
import { anotherReporterPrints, stdoutIsTaken } from './neighbours';
import { checkOptions, type ReporterOptions, refusal } from './options';
import { Recorder } from './recorder';
import { type RunTargets, targetsOf, withSuffix } from './targets';

/** What exists from the moment that Playwright gives the config. */
interface Underway {
  recorder: Recorder;
  terminal: Terminal;
  stream: NodeJS.WriteStream;
  targets: RunTargets;
  release(): void;
}

/** Takes the configured names, or others if a run that is still at work has those. */
function claimTargets(wanted: RunTargets, { shard }: FullConfig): Pick<Underway, 'targets' | 'release'> {
  for (let turn = 1; ; turn++) {
    const suffix = shard && turn === 2 ? `shard-${shard.current}` : String(turn);
    const targets = turn === 1 ? wanted : withSuffix(wanted, suffix);
    const release = tryLock(targets.html);
    if (release) return { targets, release };
  }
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
  private underway?: Underway;

  constructor(given: ReporterOptions = {}) {
    const { invocation, options } = splitOptions({ ...given });
    this.invocation = invocation;
    this.options = checkOptions(options);
    this.wanted = targetsOf(this.options, invocation.configFolder, new Date());
    this.logo = this.options.logo ? readLogo(this.options.logo, invocation.configFolder) : undefined;
    this.publishers = new Publishers(this.options);
    const problems = this.publishers.problems();
    if (problems.length > 0) throw refusal(problems);
    if (invocation.mode === 'test') this.publishers.prepare();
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
    const { targets, release } = claimTargets(this.wanted, config);
    const secrets = [...(options.secrets ?? []), ...this.publishers.secrets()];
    const recorder = new Recorder(config, invocation, { ...options, secrets }, { reportPath: targets.html, logo });
    const shown = options.terminal ?? (anotherReporterPrints(config) ? false : {});
    const stream = stdoutIsTaken(config) ? process.stderr : process.stdout;
    const terminal = new Terminal(shown, (text) => recorder.spool.masker.text(text), stream);
    this.underway = { recorder, terminal, stream, targets, release };
  }

  onReportConfigure({ config }: { config: FullConfig }): void {
    this.underway?.recorder.shardBegan(config);
  }

  onBegin(suite: Suite): void {
    this.underway?.recorder.began(suite);
    this.underway?.recorder.spool.add({ type: 'facts', facts: this.publishers.facts() });
    this.underway?.terminal.began(this.underway.recorder.spool.run);
  }

  onStepBegin(_: TestCase, result: TestResult, step: TestStep): void {
    this.underway?.recorder.attempt(result).stepBegan(step);
  }

  onStepEnd(_: TestCase, result: TestResult, step: TestStep): void {
    this.underway?.recorder.attempt(result).stepEnded(step);
  }

  onStdOut(chunk: string | Buffer, _: unknown, result: TestResult | undefined): void {
    if (result) this.underway?.recorder.attempt(result).wrote('stdout', chunk);
    else this.underway?.terminal.passOn('stdout', chunk.toString());
  }

  onStdErr(chunk: string | Buffer, _: unknown, result: TestResult | undefined): void {
    if (result) this.underway?.recorder.attempt(result).wrote('stderr', chunk);
    else this.underway?.terminal.passOn('stderr', chunk.toString());
  }

  onTestEnd(test: TestCase, result: TestResult): void {
    const willRetry = test.outcome() === 'unexpected' && result.retry < test.retries;
    this.underway?.recorder
      .attemptEnded(test, result)
      .then((stored) => this.underway?.terminal.attemptEnded(stored, { willRetry }))
      // The recorder meets any trouble again when the run ends, and tells of it then.
      .catch(() => {});
  }

  onError(error: TestError): void {
    this.underway?.recorder.failed(error);
  }

  async onEnd(result: FullResult): Promise<{ status: 'failed' } | undefined> {
    if (!this.underway) return undefined;
    const { recorder, terminal, stream, targets, release } = this.underway;
    let isWritten = false;
    try {
      terminal.finishing();
      const report = await recorder.ended(result);
      const written = await writeOutputs(report, targets, {
        onProgress: (progress) => terminal.writing(progress),
        configFolder: this.invocation.configFolder,
        print: (line) => terminal.command(line),
      });
      isWritten = written.some(({ output, error }) => output === 'html' && !error);
      if (isWritten) await removeEarlierFiles(report, targets.html);
      await terminal.ended(report, written, recorder.spool.folder);
      const { masker } = recorder.spool;
      const { configFolder } = this.invocation;
      await this.publishers.publish(report, { reportPath: targets.html, isWritten, configFolder, masker, stream });
      const { open } = this.options;
      const wanted = open === 'always' || (open === 'on-failure' && report.run.verdict !== 'passed');
      if (wanted && isWritten && !process.env.CI) await openInBrowser(targets.html).catch(() => {});
      return result.status === 'passed' && written.some(({ error }) => error) ? { status: 'failed' } : undefined;
    } finally {
      this.underway = undefined;
      // Without its report, the spool is all that is left of the run.
      recorder.spool.close({ keep: !isWritten });
      release();
    }
  }
}

export = DossierReporter;
