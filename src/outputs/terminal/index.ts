import type { Run, Test } from '../../format/run';
import type { Report } from '../../store/report';
import { plural } from '../../text/numbers';
import { messageOf, oneLine, toPlainText } from '../../text/text';
import type { Results } from '../results/shape';
import type { OutputProgress, OutputResult } from '../writer';
import { printCauses } from './causes';
import { DotsStyle } from './dots';
import { printFailedTests, printKnownIssues } from './failures';
import { printOutput } from './output';
import { ProgressStyle, type TerminalStyle } from './progress';
import { ProgressMessage } from './progress-message';
import { ignoreClosedPipes, Screen, type Stream } from './screen';
import { fileKey, SpecStyle } from './spec';
import { printErrors, printFiles, printNotes, printSlowest, printTotals, shownPath } from './summary';

/**
 * What the run prints.
 * @example
 * const terminal: TerminalOptions = { style: 'dots', slowest: 5, summary: (run) => `${run.counts.flaky} flaky` };
 */
export interface TerminalOptions {
  /** `'spec'`, the default: each file with its tests. `'dots'`: a code per test. `'progress'`: a bar. */
  style?: 'spec' | 'dots' | 'progress';
  /** `false` leaves out the paths of test files. */
  paths?: boolean;
  /** How many of the slowest tests to list. By default none. */
  slowest?: number;
  /** Whose console output and log lines to print. By default `'failures'`. */
  output?: 'failures' | 'all' | 'none';
  /** A section of your own for the closing summary. `run` is shaped like results.json. */
  summary?: (run: Results) => string | undefined | Promise<string | undefined>;
}

/** What the run prints. With `false` for options it prints only errors, and with `isBrief` also the notes and the paths. */
export class Terminal {
  private readonly screen: Screen;
  private readonly shown = new Set<string>();
  private readonly retrying = new Map<string, Test>();
  private style?: TerminalStyle;
  private waiting?: ProgressMessage;

  constructor(
    private readonly options: TerminalOptions | false,
    private readonly mask: (text: string) => string,
    private readonly stream: Stream = process.stdout,
    private readonly isBrief = false,
  ) {
    ignoreClosedPipes();
    this.screen = new Screen(stream);
  }

  /** `run` lists the tests to come, and grows as they end. */
  began(run: Run): void {
    const { options, screen } = this;
    if (!options || run.tests.length === 0) return;
    screen.line(screen.paint.dim(`Running ${plural(run.tests.length, 'test')}`));
    if (options.style === 'dots') this.style = new DotsStyle(screen, run);
    else if (options.style === 'progress') this.style = new ProgressStyle(screen, run);
    else this.style = new SpecStyle(screen, run, options.paths ?? true);
  }

  /** The attempt is the test's last one so far. */
  attemptEnded(test: Test, { willRetry }: { willRetry: boolean }): void {
    if (willRetry) this.retrying.set(test.id, test);
    else this.retrying.delete(test.id);
    // Tests that did not run because of a failure will run with its retry.
    const isHeldUp = test.verdict === 'not-run' && [...this.retrying.values()].map(fileKey).includes(fileKey(test));
    if (willRetry || isHeldUp || this.shown.has(test.id)) return;
    this.shown.add(test.id);
    this.style?.testEnded(test);
  }

  /** Output from outside any test, which is not masked yet. */
  passOn(stream: 'stdout' | 'stderr', text: string): void {
    if (!this.options) return;
    // The status line would be drawn over a line that is left open.
    const ending = this.screen.isLive && !text.endsWith('\n') ? '\n' : '';
    this.screen.endLine();
    this.screen.aboveStatus(() => (stream === 'stdout' ? this.stream : process.stderr).write(this.mask(text) + ending));
  }

  /** Prints a command to the CI runner as it is, whatever the options. */
  command(line: string): void {
    this.screen.endLine();
    this.screen.aboveStatus(() => this.stream.write(`${line}\n`));
  }

  /** The tests have ended. Their last attempts may not be in the spool yet. */
  finishing(): void {
    if (this.options) this.waiting = new ProgressMessage(this.screen, 'Finishing the report…');
  }

  writing(progress: OutputProgress): void {
    this.closeStyle();
    this.waiting?.writing(progress);
  }

  /** `spool` is the folder that the run can be recovered from, if the report could not be written. */
  async ended(report: Report, written: OutputResult[], spool?: string): Promise<void> {
    this.closeStyle();
    this.waiting?.stop();
    if (this.options) await this.printSummary(report, written, this.options);
    else if (this.isBrief) {
      this.screen.line();
      printNotes(this.screen, report.run, 'Dossier: ');
      printFiles(this.screen, written);
    }
    const errors = new Screen(process.stderr);
    printErrors(errors, written, report.run);
    if (spool && written.some(({ output, error }) => output === 'html' && error)) {
      const folder = `"${shownPath(spool)}"`;
      errors.whole(
        `The run's data is kept. To build the report from it: npx playwright-dossier recover ${folder} -o <file>`,
      );
    }
  }

  private closeStyle(): void {
    // The run ended before their retries.
    for (const test of this.retrying.values()) this.attemptEnded(test, { willRetry: false });
    this.style?.close();
    this.style = undefined;
  }

  private async printSummary(report: Report, written: OutputResult[], options: TerminalOptions): Promise<void> {
    const { screen } = this;
    const { output = 'failures', paths = true, slowest = 0, summary } = options;
    const section = (name: string, printing: Promise<void>) =>
      printing.catch((error) => screen.line(screen.paint.yellow(`\n${name}: ${oneLine(this.mask(messageOf(error)))}`)));
    if (output !== 'none') await section("The tests' output cannot be shown", printOutput(screen, report, output));
    await section('The known issues cannot be shown', printKnownIssues(screen, report));
    printSlowest(screen, report.run, slowest);
    await section('The failures cannot be shown', printFailedTests(screen, report, paths));
    printCauses(screen, report.run);
    screen.line();
    printTotals(screen, report.run);
    if (summary) await section('The terminal.summary function threw', this.printOwn(report, summary));
    screen.line();
    printFiles(screen, written);
  }

  private async printOwn(report: Report, summary: NonNullable<TerminalOptions['summary']>): Promise<void> {
    const { resultsOf } = await import('../results/index.js');
    const text = String((await summary(await resultsOf(report))) ?? '');
    if (text.trim()) this.screen.line(`\n${toPlainText(this.mask(text)).trimEnd()}`);
  }
}
