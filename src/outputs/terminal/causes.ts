// The part of the closing summary that says which problems there are.
import type { Run } from '../../format/run';
import { formatTestName } from '../../read/test';
import { causeFacts, causesToList, TRIAGE_LABELS } from '../../read/triage';
import { formatCount, plural } from '../../text/numbers';
import { shortLine } from './marks';
import type { Screen } from './screen';

const SHOWN_CAUSES = 20;
const COLOURS = { new: 'red', changed: 'red', same: 'yellow', known: 'dim' } as const;

export function printCauses(screen: Screen, run: Run): void {
  const { paint } = screen;
  const causes = causesToList(run);
  if (causes.length === 0) return;
  screen.line();
  screen.line(paint.bold('Causes'));
  for (const cause of causes.slice(0, SHOWN_CAUSES)) {
    const { triage, summary, tests } = cause;
    const label = triage ? `${paint[COLOURS[triage]](TRIAGE_LABELS[triage])}: ` : '';
    const [first = ''] = tests.slice(0, 1).map(formatTestName);
    const names = shortLine(first) + (tests.length > 1 ? ` and ${formatCount(tests.length - 1)} more` : '');
    screen.line(label + shortLine(summary), '  ');
    screen.line(paint.dim([...causeFacts(cause, run).map(({ text }) => shortLine(text)), names].join(' · ')), '    ');
  }
  const more = causes.length - SHOWN_CAUSES;
  if (more > 0) screen.line(paint.dim(`… and ${plural(more, 'more cause')} in the report`), '  ');
}
