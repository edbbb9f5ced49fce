// The last lines of a run, and of a command that writes a report.
import { isAbsolute, relative } from 'node:path';
import type { Run } from '../../format/run';
import { decidingAttempt, VERDICTS } from '../../format/verdict';
import { briefMetadata, gapPhrases, runSentence, tallyPhrases } from '../../read/run';
import { formatTestName } from '../../read/test';
import { knownIssueRemarks } from '../../read/triage';
import { formatDuration, plural } from '../../text/numbers';
import { oneLine, toPlainText } from '../../text/text';
import { OUTPUTS, type OutputResult } from '../writer';
import { countsLine, shortLine } from './marks';
import type { Screen } from './screen';
import { nonBreaking } from './width';

/** Relative if it is inside the current folder. */
export function shownPath(path: string): string {
  const near = relative(process.cwd(), path);
  return near.startsWith('..') || isAbsolute(near) ? path : near || '.';
}

export function printSlowest(screen: Screen, { tests }: Run, count: number): void {
  const slowest = tests
    .map((test) => ({ test, duration: decidingAttempt(test)?.duration ?? 0 }))
    .filter(({ duration }) => duration > 0)
    .sort((a, b) => b.duration - a.duration)
    .slice(0, count);
  if (slowest.length === 0) return;
  screen.line();
  screen.line(screen.paint.bold('Slowest'));
  const width = slowest.reduce((most, { duration }) => Math.max(most, formatDuration(duration).length), 0);
  for (const { test, duration } of slowest)
    screen.line(formatTestName(test), `  ${formatDuration(duration).padStart(width)}  `);
}

/** The run's title and verdict, its metadata, its counts and its notes. */
export function printTotals(screen: Screen, run: Run): void {
  const { bold, dim } = screen.paint;
  const outcome = VERDICTS[run.verdict];
  const size = dim(`${plural(run.tests.length, 'test')} in ${formatDuration(run.duration)}`);
  screen.line(`${bold(`${oneLine(run.title)}: ${screen.inColourOf(outcome, outcome.label)}`)}  ${size}`);
  // Otherwise the counts say as much as `2 of 40 tests failed`.
  const answer = gapPhrases(run).length > 0 || run.causes?.some(({ triage }) => triage) ? bold(runSentence(run)) : '';
  const lines = [answer, countsLine(screen, run.tests, run), tallyPhrases(run).map(nonBreaking).join(', ')];
  const metadata = briefMetadata(run).map(({ name, value }) => nonBreaking(shortLine(`${name}: ${value}`)));
  if (metadata.length > 0) lines.push(dim(metadata.join(' · ')));
  for (const line of lines) if (line) screen.line(line, '  ');
  // The mistakes are printed with the errors.
  const remarks = knownIssueRemarks(run.knownIssues && { ...run.knownIssues, mistakes: [] });
  printNotes(screen, { notes: [...run.notes, ...remarks] }, '  ');
}

export function printNotes(screen: Screen, { notes }: Pick<Run, 'notes'>, lead: string): void {
  for (const note of notes) screen.line(screen.paint.yellow(toPlainText(note).trim()), lead);
}

/** Where the outputs are that could be written. */
export function printFiles(screen: Screen, written: OutputResult[]): void {
  const files = written.filter(({ error, isLeftOut }) => !error && !isLeftOut);
  const width = Math.max(0, ...files.map(({ output }) => OUTPUTS[output].label.length));
  for (const { output, path } of files) {
    screen.whole(`${OUTPUTS[output].label.padEnd(width)}  ${screen.paint.cyan(oneLine(shownPath(path)))}`);
  }
}

export function printErrors(screen: Screen, written: OutputResult[], { knownIssues }: Run): void {
  const mistakes = knownIssues?.mistakes.map((warning) => ({ warning, error: undefined })) ?? [];
  for (const { error, warning } of [...mistakes, ...written]) {
    if (error) screen.whole(screen.paint.red(`Dossier: ${toPlainText(error)}`));
    if (warning) screen.whole(screen.paint.yellow(`Dossier: ${toPlainText(warning)}`));
  }
}
