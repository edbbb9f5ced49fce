import type { Run, Test } from '../../model/run';
import type { Report } from '../../store/report';
import type { Writing, Written } from '..';

export interface TerminalOptions {
  style?: 'spec' | 'dots' | 'progress';
  paths?: boolean;
  slowest?: number;
  output?: 'failures' | 'all' | 'none';
  summary?: (run: Run) => string;
}

/** What the run prints. With `false` for options it prints only that an output could not be written. */
export class Terminal {
  constructor(
    private readonly options: TerminalOptions | false,
    private readonly mask: (text: string) => string,
  ) {}

  /** `run` lists the tests to come, and grows as they end. */
  began(_run: Run): void {}

  /** The attempt is the test's last one so far. */
  attemptEnded(test: Test, _: { willRetry: boolean }): void {
    if (this.options) console.log(`${test.verdict} ${test.title}`);
  }

  /** Output from outside any test, which is not masked yet. */
  passOn(stream: 'stdout' | 'stderr', text: string): void {
    if (this.options) process[stream].write(this.mask(text));
  }

  writing(_progress: Writing): void {}

  async ended({ run }: Report, written: Written[]): Promise<void> {
    for (const { message } of run.errors) if (this.options) console.log(message);
    for (const { path, error } of written) if (error || this.options) console.log(error ?? path);
  }
}
