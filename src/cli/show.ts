import { errorContextIn, pageSnapshotIn } from '../failure/page-snapshot';
import type { PageElements } from '../format/page-elements';
import type { Attempt, Run, Test } from '../format/run';
import { byUrgency } from '../format/triage';
import { attemptToShow, countsAs, describeVerdict } from '../format/verdict';
import { headlineOf } from '../read/failure';
import { resolveElements, unreadElements } from '../read/page-elements';
import { runSentence } from '../read/run';
import { formatTestName } from '../read/test';
import { errorsAsMarkdown, inlineMarkdown, type ShownAttempt, testAsMarkdown } from '../read/test-markdown';
import { causeFacts, causesToList, knownIssueRemarks, TRIAGE_LABELS } from '../read/triage';
import { attachmentsIn } from '../read/visit';
import { readBlob, readJson } from '../store/blobs';
import { type Report, readAttempt } from '../store/report';
import { plural } from '../text/numbers';
import { clipped, messageOf } from '../text/text';
import { command, UsageError } from './arguments';
import { attemptNamed, openNamedReport, testsNamed } from './choosing';

const HELP = `Usage: dossier show [report] [options]

Prints the failed and flaky tests as Markdown, for a person or a coding agent. The text is short, and says what it
leaves out. Given a folder, it reads the newest report in it. The default is DOSSIER_OUTPUT_FILE, or else the folder
dossier-report. The exit code does not depend on the tests' verdicts.

Options:
  --test <id or text>   Print the tests with this id, or with this text in their title, file or tags
  --attempt <number>    With --test, print this attempt. The first is 1.
  --full                Leave nothing out

Example:
  dossier show --test "pays by card"
`;
const SYNTAX = { help: HELP, options: ['test', 'attempt'] as const, switches: ['full'] };

/** After this many characters, each further test gets one line, up to `lines` tests. */
const SHORT = { characters: 24_000, lines: 50, width: 200, causes: 20 };

async function load(report: Report, attempt: Attempt): Promise<ShownAttempt> {
  const detail = await readAttempt(report, attempt);
  const blob = errorContextIn(attachmentsIn(detail));
  const pages: ShownAttempt['pages'] = new Map();
  for (const failure of detail.failures) {
    const content = failure.elements && readJson<PageElements>(report.blobs, failure.elements);
    if (content)
      pages.set(failure, await content.then(resolveElements).catch((error) => unreadElements(messageOf(error))));
  }
  return {
    attempt,
    detail,
    pages,
    pageSnapshot: blob && pageSnapshotIn((await readBlob(report.blobs, blob)).toString()),
  };
}

function failedAndFlaky({ tests, outcomes }: Run): Test[] {
  const failed = tests.filter(({ verdict }) => countsAs(verdict, outcomes) === 'fail').sort(byUrgency);
  return [...failed, ...tests.filter(({ verdict }) => verdict === 'flaky')];
}

function causeList(run: Run, isFull: boolean): string[] {
  const causes = causesToList(run);
  const lines = causes.slice(0, isFull ? undefined : SHORT.causes).map((cause) => {
    const label = cause.triage ? `${TRIAGE_LABELS[cause.triage]}: ` : '';
    const facts = causeFacts(cause, run).map(({ text }) => text);
    return `- ${inlineMarkdown(`${label}${cause.summary} (${facts.join('; ')})`)}`;
  });
  if (causes.length > lines.length) lines.push(`- … and ${plural(causes.length - lines.length, 'more cause')}`);
  return lines.length > 0 ? [`Causes:\n\n${lines.join('\n')}`] : [];
}

function summary(run: Run, isFull: boolean): string {
  const { label } = describeVerdict(run.verdict, run.outcomes);
  const parts = [`# ${inlineMarkdown(`${run.title}: ${label}. ${runSentence(run)}`)}`];
  const notes = [...run.notes, ...knownIssueRemarks(run.knownIssues)];
  if (notes.length > 0) parts.push(notes.map((note) => `- Note: ${inlineMarkdown(note)}`).join('\n'));
  parts.push(...causeList(run, isFull));
  return `${parts.join('\n\n')}\n${run.errors.length > 0 ? `\n${errorsAsMarkdown(run, isFull)}` : ''}`;
}

function shortList(tests: Test[], { outcomes }: Run): string {
  const lines = tests.slice(0, SHORT.lines).map((test) => {
    const [failure] = attemptToShow(test, outcomes)?.failures ?? [];
    const said = [describeVerdict(test.verdict, outcomes).label, formatTestName(test), failure && headlineOf(failure)];
    return `- ${inlineMarkdown(clipped(said.filter(Boolean).join(': '), SHORT.width))} (id ${inlineMarkdown(test.id)})`;
  });
  const unlisted = tests.length > lines.length ? `, and the names of the last ${tests.length - lines.length}` : '';
  const advice = 'To see one, add `--test <id>`. To see everything, add `--full`.';
  const heading = `## ${plural(tests.length, 'more test')}`;
  return `${heading}\n\n${lines.join('\n')}\n\nLeft out: the details of these tests${unlisted}. ${advice}\n`;
}

export const show = command(SYNTAX, async (positionals, values, switches) => {
  const { test: named, attempt: number } = values;
  const isFull = switches.includes('full');
  if (number && !named) throw new UsageError('--attempt needs --test.');
  await using report = await openNamedReport(positionals);
  const { run } = report;
  const tests = named ? testsNamed(run, named) : failedAndFlaky(run);
  let printed = 0;
  const print = (text: string) => {
    process.stdout.write(printed > 0 ? `\n${text}` : text);
    printed += text.length;
  };
  if (!named) print(summary(run, isFull));
  for (const [index, test] of tests.entries()) {
    if (printed > SHORT.characters && !isFull) {
      print(shortList(tests.slice(index), run));
      break;
    }
    const attempt = number ? attemptNamed(test, number) : attemptToShow(test, run.outcomes);
    print(testAsMarkdown(test, run, attempt && (await load(report, attempt)), isFull));
  }
  return 0;
});
