/** The one thing that most likely made a test fail. A test has none if the evidence is weak. */
export interface LikelyCause {
  kind: 'request' | 'socket' | 'log' | 'element' | 'text' | 'step';
  /** One line, such as `GET /stock answered 503; it was 200`. */
  summary: string;
  /** Why it is thought to be the cause, as whole sentences: `All 12 tests that fail have this, and none that pass.` */
  reason: string;
  /**
   * Equal for tests that share this cause, in this run and in others, with or without a baseline. It differs for
   * another status or element. It is not for people to read.
   */
  key: string;
  /** An index into the test's attempts: the last that failed. */
  attempt: number;
  /** Milliseconds since that attempt started. */
  at: number;
  /** The title of the innermost step of the author, or of the hook, that it is in. */
  step?: string;
}
