// The problems of a run, the most urgent first.
import { formatTestName } from '../../src/read/test';
import { causeFacts, causesToList, TRIAGE_LABELS } from '../../src/read/triage';
import { plural } from '../../src/text/numbers';
import { clipped } from '../../src/text/text';
import { useRun } from '../data/run';

const MOST = { causes: 50, tests: 3, characters: 200 };

export function Causes() {
  const run = useRun();
  const causes = causesToList(run);
  if (causes.length === 0) return null;
  return (
    <>
      <h2>Causes</h2>
      <ol class="causes">
        {causes.slice(0, MOST.causes).map((cause) => (
          <li>
            {cause.triage && <b class={cause.triage === 'known' ? 'skip' : 'fail'}>{TRIAGE_LABELS[cause.triage]}: </b>}
            {cause.summary}
            <br />
            <small>
              {causeFacts(cause, run).map(({ text, url }) => [url ? <a href={url}>{text}</a> : text, ' · '])}
              {cause.tests
                .slice(0, MOST.tests)
                .map((test) => clipped(formatTestName(test), MOST.characters))
                .join('; ')}
              {cause.tests.length > MOST.tests && '; …'}
            </small>
          </li>
        ))}
      </ol>
      {causes.length > MOST.causes && <p>… and {plural(causes.length - MOST.causes, 'more cause')}.</p>}
    </>
  );
}
