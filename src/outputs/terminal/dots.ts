import type { Run, Test } from '../../format/run';
import { describeVerdict } from '../../format/verdict';
import { formatCount } from '../../text/numbers';
import { oneLine } from '../../text/text';
import type { TerminalStyle } from './progress';
import type { Screen } from './screen';
import { widthOf } from './width';

const WIDEST = 80;

/** Each test as its verdict's code, in rows that end with how far the run is. */
export class DotsStyle implements TerminalStyle {
  private ended = 0;
  private used = 0;

  constructor(
    private readonly screen: Screen,
    private readonly run: Run,
  ) {}

  testEnded(test: Test): void {
    const { screen, run } = this;
    const outcome = describeVerdict(test.verdict, run.outcomes);
    const code = oneLine(outcome.code);
    const total = formatCount(run.tests.length);
    const room = Math.min(WIDEST, screen.columns) - 2 * total.length - 3;
    if (this.used > 0 && this.used + widthOf(code) > room) {
      screen.append(screen.paint.dim(` ${formatCount(this.ended).padStart(total.length)}/${total}`));
      screen.endLine();
      this.used = 0;
    }
    screen.append(screen.inColourOf(outcome, code));
    this.used += widthOf(code);
    this.ended++;
  }

  close(): void {
    this.screen.endLine();
  }
}
