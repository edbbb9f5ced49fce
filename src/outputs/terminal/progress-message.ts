import { OUTPUTS, type OutputProgress } from '../writer';
import type { Screen } from './screen';

const SHOW_AFTER_MILLISECONDS = 1_000;
const BETWEEN_REDRAWS = 100;
const BETWEEN_PLAIN_LINES = 10_000;

/** Shows progress for work that takes over a second: on a TTY as a status line, elsewhere as a line every 10 s. */
export class ProgressMessage {
  private timer: NodeJS.Timeout;

  constructor(
    private readonly screen: Screen,
    private doing: string,
  ) {
    this.timer = setTimeout(() => this.show(), SHOW_AFTER_MILLISECONDS).unref();
  }

  now(doing: string, done: number, total: number): void {
    this.doing = `${doing}… ${Math.floor((100 * done) / Math.max(1, total))}%`;
  }

  writing({ output, done, total }: OutputProgress): void {
    this.now(`Writing ${OUTPUTS[output].noun}`, done, total);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.screen.status();
  }

  private show(): void {
    const { screen } = this;
    if (screen.isLive) screen.status(screen.paint.dim(this.doing));
    else screen.line(this.doing);
    this.timer = setTimeout(() => this.show(), screen.isLive ? BETWEEN_REDRAWS : BETWEEN_PLAIN_LINES).unref();
  }
}
