import type { TestHistory } from '../../format/history';
import { countsAs, type Outcomes, type Verdict } from '../../format/verdict';

/** Often flaky: in at least `least` of the last `among` runs that ran the test, and at least `percent` of them. */
const OFTEN = { among: 10, least: 2, percent: 30 };

interface Evidence {
  /** The verdicts that count in a rate, with the present one if it does. */
  rated: Verdict[];
  /** This run repeats some tests of the run in which the test last ran. A pass may then be luck. */
  isRerun: boolean;
}

/** A test's history with its trend. Runs that skipped the test are ignored for the trend. */
export function withTrend(
  verdicts: Verdict[],
  now: Verdict,
  outcomes: Outcomes,
  { rated, isRerun }: Evidence = { rated: [...verdicts, now], isRerun: false },
): TestHistory {
  const ran = (verdict: Verdict) => countsAs(verdict, outcomes) !== 'skip';
  const last = verdicts.findLast(ran);
  const change = `${last && countsAs(last, outcomes)} to ${countsAs(now, outcomes)}`;
  if (change === 'pass to fail') return { verdicts, trend: 'newly-failing' };
  // Marking a test as expected to fail does not fix it.
  if (change === 'fail to pass' && now !== 'flaky' && now !== 'expected-failure' && !isRerun)
    return { verdicts, trend: 'fixed' };
  const recent = rated.filter(ran).slice(-OFTEN.among);
  const flaky = recent.filter((verdict) => verdict === 'flaky').length;
  const isOften = flaky >= OFTEN.least && 100 * flaky >= OFTEN.percent * recent.length;
  return isOften ? { verdicts, trend: 'often-flaky' } : { verdicts };
}
