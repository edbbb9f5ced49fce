import type { Test } from '../../format/run';

/** How tests are shown while the run lasts. */
export interface TerminalStyle {
  /** Called once for each test, however many attempts it takes. */
  testEnded(test: Test): void;
  close(): void;
}
