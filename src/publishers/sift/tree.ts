// A run as Sift's tree: files, their describe blocks, tests, and the attempts of a test that had several.

import { fieldsOf } from '../../format/fields';
import { groupBy } from '../../format/group-by';
import type { Attempt, Run, Test } from '../../format/run';
import { countsAs, describeVerdict, type Verdict } from '../../format/verdict';
import { hasSeveralProjects } from '../../read/run';
import { authorsAnnotations } from '../../read/test';
import { type Report, readAttempt } from '../../store/report';
import { formatLocation } from '../../text/numbers';
import type { PublishInput } from '../publisher';
import { type RunProblem, runProblemsOf } from '../run-problems';
import { contentOfAttempt } from './attempt';
import { combinedStatus, type SiftStatus, type SiftStep, type StepContent } from './step';

const STATUS = { pass: 'PASSED', fail: 'FAILED', skip: 'SKIPPED' } as const;

function statusOf(verdict: Verdict, { outcomes }: Run): SiftStatus {
  if (verdict === 'error' || verdict === 'timed-out') return 'ERROR';
  // If a test that never ran were skipped, the steps above it would pass.
  if (verdict === 'interrupted' || verdict === 'not-run') return 'ABORTED';
  return STATUS[countsAs(verdict, outcomes)];
}

function spanOf(parts: Pick<SiftStep, 'start' | 'end'>[]): Pick<SiftStep, 'start' | 'end'> {
  return {
    start: parts.reduce((least, { start }) => Math.min(least, start), Infinity),
    end: parts.reduce((most, { end }) => Math.max(most, end), 0),
  };
}

function timesOf({ startedAt, duration }: Pick<Attempt, 'startedAt' | 'duration'>): Pick<SiftStep, 'start' | 'end'> {
  return { start: startedAt, end: startedAt + duration };
}

async function contentOf(report: Report, attempt: Attempt, excuse?: string): Promise<StepContent> {
  const isExpected = attempt.verdict === 'expected-failure';
  const detail = await readAttempt(report, attempt);
  return contentOfAttempt(detail, attempt.startedAt, isExpected ? 'expected to fail' : excuse);
}

function attemptStep(report: Report, attempt: Attempt, index: number, testStatus: SiftStatus): SiftStep {
  const status = statusOf(attempt.verdict, report.run);
  const isExcused = testStatus === 'PASSED' && status !== 'PASSED' && status !== 'SKIPPED';
  const { label } = describeVerdict(attempt.verdict, report.run.outcomes);
  return {
    name: `Attempt ${index + 1}${isExcused ? ` (${label.toLowerCase()})` : ''}`,
    type: 'GROUP',
    status: isExcused ? 'SKIPPED' : status,
    ...timesOf(attempt),
    description: attempt.message,
    metadata: fieldsOf({ verdict: attempt.verdict }),
    content: () => contentOf(report, attempt, isExcused ? 'another attempt passed' : undefined),
  };
}

function testStep(report: Report, test: Test, withProject: boolean): SiftStep {
  const { run } = report;
  const attempts = test.attempts.filter(({ verdict }) => verdict !== 'not-run');
  const status = statusOf(test.verdict, run);
  const [only] = attempts.length === 1 ? attempts : [];
  const facts = fieldsOf({
    verdict: test.verdict,
    location: formatLocation(test),
    project: test.project,
    uid: test.uid,
    owner: test.owner,
    components: test.components.join(', '),
    tags: test.tags.join(' '),
    links: test.links.map(({ url }) => url).join(' '),
  });
  const apart = [withProject && test.project, test.variant, test.repeat > 0 && `repeat ${test.repeat + 1}`].filter(
    Boolean,
  );
  const ranOut = { startedAt: run.startedAt + run.duration, duration: 0 };
  const failed = status === 'PASSED' ? undefined : attempts.findLast(({ verdict }) => verdict === test.verdict);
  return {
    name: apart.length > 0 ? `${test.title} [${apart.join(', ')}]` : test.title,
    type: 'ACTION',
    status,
    ...spanOf((attempts.length > 0 ? attempts : [ranOut]).map(timesOf)),
    description: [test.description, attempts.at(-1)?.message].filter(Boolean).join('\n\n'),
    metadata: [...authorsAnnotations(test), ...test.parameters, ...test.properties, ...facts],
    content: async () => {
      if (only) return contentOf(report, only);
      const children = attempts.map((attempt, index) => attemptStep(report, attempt, index, status));
      return { children, failures: failed && (await readAttempt(report, failed)).failures };
    },
  };
}

/** Groups by the first of the titles that each step has left, keeping the order in which they first occur. */
function grouped(placed: { titles: string[]; step: SiftStep }[], type: SiftStep['type']): SiftStep[] {
  return [...groupBy(placed, ({ titles, step }) => titles[0] ?? step)].map(([name, members]) => {
    if (typeof name !== 'string') return name;
    const inner = members.map(({ titles, step }) => ({ titles: titles.slice(1), step }));
    const children = grouped(inner, 'GROUP');
    return { name, type, status: combinedStatus(children), ...spanOf(children), content: async () => ({ children }) };
  });
}

function problemStep(run: Run, { title, isIncomplete, failures }: RunProblem): SiftStep {
  const status = isIncomplete ? 'ABORTED' : 'ERROR';
  return { name: title, type: 'SEQUENCE', status, ...timesOf(run), content: async () => ({ children: [], failures }) };
}

/** The steps at the top, and the status of the whole report. */
export function treeOf({ report, tests }: PublishInput): { roots: SiftStep[]; status: SiftStatus } {
  const { run } = report;
  const withProject = hasSeveralProjects(run);
  const placed = tests.map((test) => ({
    titles: [test.file, ...test.path],
    step: testStep(report, test, withProject),
  }));
  const roots = [...runProblemsOf(run).map((problem) => problemStep(run, problem)), ...grouped(placed, 'SEQUENCE')];
  const status = run.verdict === 'interrupted' ? 'ABORTED' : combinedStatus(roots);
  // A report ends only as passed, failed or aborted.
  return { roots, status: status === 'SKIPPED' ? 'PASSED' : status };
}
