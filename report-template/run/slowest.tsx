import './slowest.css';
import type { Test } from '../../src/format/run';
import { decidingAttempt, type Verdict } from '../../src/format/verdict';
import { formatDuration } from '../../src/text/numbers';
import { Link, toTest } from '../navigation/route';
import { useShowMore } from '../parts/more';
import { joinWithDots } from '../parts/text';
import { VerdictMark } from '../parts/verdict';

interface Timed {
  test: Test;
  title: string;
  about: string;
  /** Not set for a step, because the test's verdict would mislead. */
  verdict?: Verdict;
  duration: number;
}

interface RankingProps {
  what: string;
  title?: string;
  all: Timed[];
  /** What to say if nothing took any time. Without it, those are listed too. */
  empty?: string;
}

export function Ranking({ what, title = `Slowest ${what}`, all, empty }: RankingProps) {
  const ranked = all.filter(({ duration }) => duration > 0 || !empty).sort((a, b) => b.duration - a.duration);
  const [shown, more] = useShowMore(ranked, 15, what);
  return (
    <section class="stack" aria-label={title}>
      <h2>{title}</h2>
      <div class="card test-list">
        {shown.map(({ test, title, about, duration, verdict }, index) => (
          <Link to={toTest(test.id)} class="test-row" data-test={`${what} ${index} ${test.id}`}>
            {verdict && <VerdictMark verdict={verdict} />}
            <span class="grow clipped">
              {title} <small>{about}</small>
            </span>
            <span class="meter" style={{ '--share': duration / (ranked[0]?.duration || 1) }} />
            <small class="figure test-time">{duration ? formatDuration(duration) : '–'}</small>
          </Link>
        ))}
        {shown.length === 0 && <p class="empty">{empty}</p>}
      </div>
      {more}
    </section>
  );
}

export function Slowest({ tests }: { tests: Test[] }) {
  const timed = tests.map((test) => ({
    test,
    title: test.title,
    about: test.project,
    verdict: test.verdict,
    duration: decidingAttempt(test)?.duration ?? 0,
  }));
  const steps = tests.flatMap(
    (test) =>
      decidingAttempt(test)?.slowestSteps.map((step) => ({
        test,
        about: joinWithDots(test.title, test.project),
        ...step,
      })) ?? [],
  );
  return (
    <div class="columns">
      <Ranking what="tests" all={timed} empty="None of these tests ran." />
      <Ranking what="steps" all={steps} empty="These tests have no steps. Wrap their parts in step()." />
    </div>
  );
}
