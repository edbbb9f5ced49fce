import { lastFailedAttempt } from '../../format/verdict';
import { logText } from '../../read/entry';
import { formatTestName } from '../../read/test';
import { entriesOfType } from '../../read/visit';
import { type Report, readAttempt } from '../../store/report';
import { plural } from '../../text/numbers';
import { clipped, toPlainText } from '../../text/text';
import type { Screen } from './screen';

/** Of a failed test. `output: 'all'` prints everything. */
const LAST_LINES = 50;
const LONGEST_LINE = 1_000;

/** What tests printed and logged. It comes from the finished report, where every secret is masked. */
export async function printOutput(screen: Screen, report: Report, which: 'failures' | 'all'): Promise<void> {
  const { tests, outcomes } = report.run;
  const { dim } = screen.paint;
  for (const test of tests) {
    const failed = lastFailedAttempt(test, outcomes);
    for (const [index, attempt] of test.attempts.entries()) {
      if (which === 'failures' && attempt !== failed) continue;
      const logs = entriesOfType(await readAttempt(report, attempt), 'log');
      const lines = logs.flatMap((log) => (log.source === 'browser' ? [] : toPlainText(logText(log)).split('\n')));
      if (lines.length === 0) continue;
      const shown = which === 'all' ? lines : lines.slice(-LAST_LINES).map((line) => clipped(line, LONGEST_LINE));
      const hidden = lines.length - shown.length;
      screen.line();
      screen.line(
        `${dim('Output of')} ${formatTestName(test)}${test.attempts.length > 1 ? dim(`, attempt ${index + 1}`) : ''}`,
      );
      if (hidden > 0) screen.line(dim(`… the report has ${plural(hidden, 'earlier line')}`), '  ');
      for (let at = 0; at < shown.length; at += 1_000) screen.line(shown.slice(at, at + 1_000).join('\n'), '  ');
    }
  }
}
