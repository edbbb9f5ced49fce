import type { Run, Test } from '../../format/run';
import {
  attemptToShow,
  countsAs,
  decidingAttempt,
  describeVerdict,
  VERDICTS,
  type Verdict,
  worstFirst,
} from '../../format/verdict';
import type { Failure } from '../../read/attempt';
import { headlineOf } from '../../read/failure';
import { causeLines, failureText, numberedFailure } from '../../read/failure-text';
import { likelyCauseLine, likelyCauseLines } from '../../read/likely-cause';
import { resolveFailures } from '../../read/resolve';
import { briefMetadata, countPhrases, runSentence, TRENDS, tallyPhrases } from '../../read/run';
import { formatTestName } from '../../read/test';
import {
  causeFacts,
  causesToList,
  type Fact,
  knownIssueRemarks,
  type ResolvedCause,
  TRIAGE_LABELS,
  triageFacts,
} from '../../read/triage';
import { type Report, readAttempt } from '../../store/report';
import { differenceLines } from '../../text/diff-excerpt';
import { safeLinkUrl } from '../../text/links';
import { formatCount, formatDuration, formatLocation, formatTally, plural } from '../../text/numbers';
import { clipped } from '../../text/text';
import { block, link, row, text } from './syntax';

/** In bytes. A comment on GitHub holds 65,536 characters, and this leaves room for a few lines around it. */
const ROOM = {
  all: 60_000,
  metadata: 3_000,
  notes: 3_000,
  errors: 8_000,
  causes: 5_000,
  failures: 26_000,
  list: 3_000,
};
const SHOWN = { failures: 10, lines: 20, characters: 1_200, counts: 20, names: 3 };
const MARKS = { pass: '✅', fail: '❌', skip: '⏭️' };

function markOf(verdict: Verdict, { outcomes }: Run): string {
  return verdict === 'flaky' || verdict === 'interrupted' ? '⚠️' : MARKS[countsAs(verdict, outcomes)];
}

/** As many of the items as fit in `room`, and how many do not. */
async function takeWhatFits<T>(items: T[], room: number, show: (item: T) => string | Promise<string>) {
  const shown: string[] = [];
  let left = room;
  for (const item of items) {
    const part = await show(item);
    left -= Buffer.byteLength(part) + 3;
    if (left < 0) break;
    shown.push(part);
  }
  return { shown, more: items.length - shown.length };
}

function andMore(count: number, noun: string): string[] {
  return count > 0 ? [`… and ${plural(count, `more ${noun}`)} in the report.`] : [];
}

function failuresBlock(failures: Failure[]): string[] {
  const texts = failures.slice(0, SHOWN.failures).map((failure) => {
    const lines = failureText(failure, { message: 'both' })
      .split('\n')
      .filter((line) => line.trim());
    const whole = lines.join('\n');
    const start = clipped(
      lines.slice(0, SHOWN.lines).join('\n') + (lines.length > SHOWN.lines ? '\n…' : ''),
      SHOWN.characters,
    );
    const isCut = start !== whole;
    // The causes are at the end, so a cut would lose them.
    const causes = isCut
      ? causeLines(failure)
          .map((line) => clipped(line, SHOWN.characters / 4))
          .filter((line) => !start.includes(line))
      : [];
    const message = [start, ...differenceLines(failure, isCut && !failure.isReworded), ...causes].join('\n');
    const { kind, number, headline, isReworded, location, steps } = failure;
    const short = { kind, number, headline, isReworded, location, steps, sources: [], message };
    return clipped(numberedFailure(short), 2 * SHOWN.characters);
  });
  // A character may take three bytes, so one test could use all the room.
  while (texts.length > 1 && Buffer.byteLength(texts.join()) > ROOM.errors) texts.pop();
  return [
    ...(texts.length > 0 ? [block(texts.join('\n\n'))] : []),
    ...andMore(failures.length - texts.length, 'failure'),
  ];
}

function factText({ text: words, url }: Fact): string {
  return url ? link(words, url) : text(words);
}

/** The known ones are folded. */
async function causeList(run: Run): Promise<string[]> {
  const causes = causesToList(run);
  const item = (cause: ResolvedCause) => {
    const { triage, summary, tests } = cause;
    const names = tests.slice(0, SHOWN.names).map((test) => text(formatTestName(test)));
    const facts = [
      ...causeFacts(cause, run).map(factText),
      names.join('; ') + (tests.length > names.length ? '; …' : ''),
    ];
    return `- ${triage ? `**${TRIAGE_LABELS[triage]}:** ` : ''}${text(summary)}\\\n  ${facts.join(' · ')}`;
  };
  const listed = async (some: ResolvedCause[], room: number) => {
    const { shown, more } = await takeWhatFits(some, room, item);
    return [shown.join('\n'), ...andMore(more, 'cause')];
  };
  const known = causes.filter(({ triage }) => triage === 'known');
  const fold = `<details><summary>Known (${plural(known.length, 'cause')})</summary>`;
  return [
    causes.length > 0 ? '### Causes' : '',
    ...(await listed(causes.slice(0, causes.length - known.length), ROOM.causes)),
    ...(known.length > 0 ? [fold, ...(await listed(known, ROOM.list)), '</details>'] : []),
  ];
}

async function failedTest(test: Test, report: Report): Promise<string> {
  const { run } = report;
  const attempt = decidingAttempt(test);
  const facts = [
    describeVerdict(test.verdict, run.outcomes).label,
    test.history?.trend && TRENDS[test.history.trend],
    formatLocation(test),
    test.owner,
    attempt && formatTally(attempt.checks, 'check'),
    attempt?.message,
  ];
  const failures = attempt ? (await readAttempt(report, attempt)).failures : [];
  const about = [...facts.flatMap((fact) => (fact ? text(fact) : [])), ...triageFacts(test, run).map(factText)].join(
    ' · ',
  );
  const lines = likelyCauseLines(test, attempt).map(text);
  const compared = lines.length > 0 ? [`> ${lines.join('\\\n> ')}`] : [];
  return [
    `#### ${markOf(test.verdict, run)} ${text(formatTestName(test))}`,
    about,
    ...failuresBlock(failures),
    ...compared,
  ].join('\n\n');
}

function testRow(test: Test, run: Run): string {
  const attempt = attemptToShow(test, run.outcomes);
  const remarks = [
    test.history?.trend && TRENDS[test.history.trend],
    test.triage && TRIAGE_LABELS[test.triage],
    attempt && formatTally(attempt.checks, 'check'),
    attempt?.message ?? clipped(headlineOf(attempt?.failures[0] ?? { message: '' }), 120),
  ];
  return row([
    `${markOf(test.verdict, run)} ${text(describeVerdict(test.verdict, run.outcomes).label)}`,
    text(formatTestName(test)),
    attempt ? formatDuration(attempt.duration) : '',
    text(remarks.filter(Boolean).join(' · ')),
  ]);
}

async function opening(run: Run): Promise<string[]> {
  const counts = countPhrases(run).slice(0, SHOWN.counts);
  const metadata = await takeWhatFits(briefMetadata(run), ROOM.metadata, ({ name, value }) =>
    safeLinkUrl(value) ? link(name, value) : text(`${name}: ${value}`),
  );
  const notes = await takeWhatFits(
    [...run.notes, ...knownIssueRemarks(run.knownIssues)],
    ROOM.notes,
    (note) => `> ⚠️ ${text(note)}`,
  );
  return [
    `## ${markOf(run.verdict, run)} ${text(run.title)}: ${VERDICTS[run.verdict].label}`,
    `**${runSentence(run)}** in ${formatDuration(run.duration)}`,
    [...counts.map((count) => text(clipped(count.text, 50))), ...tallyPhrases(run)].join(' · '),
    ...notes.shown,
    ...andMore(notes.more, 'note'),
    metadata.shown.join(' · '),
  ];
}

async function list(heading: string, tests: Test[]): Promise<string[]> {
  if (tests.length === 0) return [];
  const { shown, more } = await takeWhatFits(tests, ROOM.list, (test) => {
    const cause = test.likelyCause ? `\n  - ${text(likelyCauseLine(test.likelyCause))}` : '';
    return `- ${text(formatTestName(test))}${cause}`;
  });
  return [`### ${heading}`, shown.join('\n'), ...andMore(more, 'test')];
}

/** The run for a pull request: what went wrong in full, then a table of as many tests as there is room for. */
export async function summaryOf(report: Report): Promise<string> {
  const { run } = report;
  const tests = worstFirst(run);
  const failed = tests.filter(
    ({ verdict, triage }) => countsAs(verdict, run.outcomes) === 'fail' && triage !== 'known',
  );
  const flaky = tests.filter(({ verdict }) => verdict === 'flaky');
  const fixed = tests.filter(({ history }) => history?.trend === 'fixed');
  const failures = await takeWhatFits(failed, ROOM.failures, (test) => failedTest(test, report));
  const parts = [
    ...(await opening(run)),
    ...(run.errors.length > 0 ? ['### Errors outside any test', ...failuresBlock(resolveFailures(run.errors))] : []),
    ...(await causeList(run)),
    ...(failed.length > 0 ? ['### Failures', ...failures.shown, ...andMore(failures.more, 'failed test')] : []),
    ...(await list('Flaky', flaky)),
    ...(await list('Fixed', fixed)),
  ].filter(Boolean);
  const table = await takeWhatFits(tests, ROOM.all - Buffer.byteLength(parts.join('\n\n')) - 300, (test) =>
    testRow(test, run),
  );
  if (table.shown.length > 0) {
    parts.push(`<details><summary>All tests (${formatCount(tests.length)})</summary>`);
    parts.push(['| Verdict | Test | Time | Remarks |', '| --- | --- | --- | --- |', ...table.shown].join('\n'));
    parts.push(...andMore(table.more, 'test'), '</details>');
  }
  return `${parts.join('\n\n')}\n`;
}
