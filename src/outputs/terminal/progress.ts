import type { Run, Test } from '../../format/run';
import { anyFailed, countsAs } from '../../format/verdict';
import { formatTestName } from '../../read/test';
import { formatCount, formatDuration } from '../../text/numbers';
import { countsLine, verdictLine } from './marks';
import type { Screen } from './screen';

const BETWEEN_REDRAWS = 100;
const BETWEEN_PLAIN_LINES = 30_000;
const COUNTED_AS = { pass: 'passed', fail: 'failed', skip: 'skipped' };
const BAR = { widest: 30, narrowest: 10 };

/** How tests are shown while the run lasts. */
export interface TerminalStyle {
  /** Called once for each test, however many attempts it takes. */
  testEnded(test: Test): void;
  close(): void;
}

/** How far the run is and how long the rest will take. On a TTY it keeps that as a bar at the bottom. */
export class ProgressBar implements TerminalStyle {
  protected readonly ended: Test[] = [];
  private readonly startedAt = Date.now();
  private lastEndedAt = this.startedAt;
  private readonly timer?: NodeJS.Timeout;

  constructor(
    protected readonly screen: Screen,
    protected readonly run: Run,
  ) {
    if (screen.isLive && run.tests.length > 0) this.timer = setInterval(() => this.draw(), BETWEEN_REDRAWS).unref();
  }

  testEnded(test: Test): void {
    this.ended.push(test);
    this.lastEndedAt = Date.now();
  }

  close(): void {
    clearInterval(this.timer);
    this.screen.status();
  }

  /** `12/40 · 35s left · 1 failed, 11 passed`: what matters most comes first, as a narrow terminal cuts the end. */
  protected words(): string {
    const { ended, run, screen } = this;
    const toGo = run.tests.length - ended.length;
    const each = (this.lastEndedAt - this.startedAt) / ended.length;
    const seconds = Math.max(1, Math.round((each * toGo - (Date.now() - this.lastEndedAt)) / 1000));
    const left =
      ended.length > 0 && toGo > 0 && `${seconds < 60 ? `${seconds}s` : formatDuration(seconds * 1000)} left`;
    const count = `${formatCount(ended.length)}/${formatCount(run.tests.length)}`;
    // Every verdict by name would leave the bar no room.
    const counted = ended.map(({ verdict }) => ({ verdict: COUNTED_AS[countsAs(verdict, run.outcomes)] }));
    return [count, left, countsLine(screen, counted, run)].filter(Boolean).join(screen.paint.dim(' · '));
  }

  private draw(): void {
    const { ended, run, screen } = this;
    if (ended.length >= run.tests.length) return;
    const width = Math.min(BAR.widest, Math.floor(screen.columns / 4));
    const full = Math.min(width, Math.floor((width * ended.length) / run.tests.length));
    const color = anyFailed(ended, run.outcomes) ? 'red' : 'green';
    const bar = screen.inColourOf({ color }, '█'.repeat(full)) + screen.paint.dim('░'.repeat(width - full));
    screen.status(width >= BAR.narrowest ? `${bar} ${this.words()}` : this.words());
  }
}

/** Failed tests as they end, with the bar on a TTY, and elsewhere a plain line at each tenth of the run. */
export class ProgressStyle extends ProgressBar {
  private said = { tenth: 0, at: Date.now() };

  override testEnded(test: Test): void {
    const { screen, run, ended, said } = this;
    super.testEnded(test);
    if (countsAs(test.verdict, run.outcomes) === 'fail') {
      const { mark, text } = verdictLine(screen, run, test, formatTestName(test));
      screen.line(text, `${mark} `);
    }
    const tenth = Math.floor((10 * ended.length) / run.tests.length);
    if (screen.isLive || (tenth === said.tenth && Date.now() - said.at < BETWEEN_PLAIN_LINES)) return;
    this.said = { tenth, at: Date.now() };
    screen.line(this.words());
  }
}
