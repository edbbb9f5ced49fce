// What the viewer and the static pages both say under a test's title.
import './about.css';
import type { Attempt, Field, Test } from '../../src/format/run';
import { testFields } from '../../src/read/test';
import { formatDuration, formatTally } from '../../src/text/numbers';
import { ExternalLink, Fields, joinWithDots } from './text';

export function attemptLine({ checks, assertions, duration }: Attempt): string {
  return joinWithDots(formatTally(checks, 'check'), formatTally(assertions, 'assertion'), formatDuration(duration));
}

/** Whether this is Playwright's annotation for `test.skip` or `test.fail`, and the verdict says the same already. */
function isShownByVerdict({ name, value }: Field, { verdict, attempts }: Test): boolean {
  if (name === 'fail') return !value && ['expected-failure', 'failed'].includes(verdict);
  return name === 'skip' && (value ? value === attempts.at(-1)?.message : verdict === 'skipped');
}

/** A test's parameters, properties, annotations and links. */
export function TestFacts({ test }: { test: Test }) {
  const annotations = test.annotations.filter((annotation) => !isShownByVerdict(annotation, test));
  return (
    <div class="line about">
      <Fields fields={testFields({ ...test, annotations })} inline />
      {test.links.map((link) => (
        <div>
          <ExternalLink {...link} />
        </div>
      ))}
    </div>
  );
}
