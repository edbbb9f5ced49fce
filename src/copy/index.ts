// A copy of a report to send: one file, with only the chosen tests, and nothing at all of the others.
import { ERROR_CONTEXT, withoutTestSource } from '../failure/page-snapshot';
import { allEntries, attachmentsIn, type Detail, walk } from '../format/detail';
import type { HistoryGrid } from '../format/history';
import type { Attempt, Run, Test } from '../format/run';
import { countChecks, countVerdicts } from '../format/verdict';
import { isMergeNote } from '../merge/notes';
import { ownLineOnly } from '../read/failure';
import { countPhrases, runSentence } from '../read/run';
import { isNoteOnUnmaskedFiles, isUnmasked, notesOnUnmaskedFiles } from '../secrets/unmasked-files';
import { type BlobSink, type BlobSource, joinBlobs, MemoryBlobs, putJson, readBlob, readJson } from '../store/blobs';
import { blobsUsedBy } from '../store/references';
import { type Report, readDetail } from '../store/report';
import { formatCount, plural } from '../text/numbers';
import { addTriage } from '../triage';
import { pictureCopier } from './pictures';

/** Replaces by a note each attachment that the copy cannot or must not hold. Gives how many those are. */
function leaveFilesOut(detail: Detail, omitsTraces: boolean): number {
  let count = 0;
  walk(allEntries(detail), (entry) => {
    if (entry.type !== 'attachment' || !(entry.file || (omitsTraces && isUnmasked(entry)))) return;
    const note = { type: 'note', at: entry.at, message: `The attachment "${entry.name}" is left out of this copy.` };
    for (const key of Object.keys(entry)) Reflect.deleteProperty(entry, key);
    Object.assign(entry, note);
    count++;
  });
  return count;
}

/** The lines round a failure may be of another test, and Playwright's `error-context` has most of the file. */
async function leaveSourceOut(detail: Detail, from: BlobSource, to: BlobSink): Promise<void> {
  const failures = [...detail.failures];
  walk(allEntries(detail), (entry) => entry.type === 'check' && entry.excused && failures.push(entry.excused));
  for (const source of failures.flatMap(({ sources }) => sources)) Object.assign(source, ownLineOnly(source));
  for (const attachment of attachmentsIn(detail)) {
    if (attachment.name !== ERROR_CONTEXT || !attachment.blob) continue;
    const content = Buffer.from(withoutTestSource((await readBlob(from, attachment.blob)).toString()));
    Object.assign(attachment, { blob: await to.put(content, attachment.contentType), size: content.length });
  }
}

/** The fields are named one by one, so that a new one that tells of other tests is left out until somebody decides. */
function runWith(tests: Test[], run: Run): Run {
  const { formatVersion, id, title, logo, verdict, startedAt, duration, metadata, errors, outcomes } = run;
  const { shards, selection, mergedFrom, origins, dependents, failsOnFlaky, knownIssues, history } = run;
  const kept = new Set(tests);
  const others = run.tests.filter((test) => !kept.has(test));
  const namesOther = (note: string) => others.some((test) => note.includes(`"${test.declaredTitle}"`));
  const counts = countVerdicts(others, outcomes, run.copy).map(([verdict, count]) => ({ verdict, count }));
  return {
    ...{ formatVersion, id, title, logo, verdict, startedAt, duration, metadata, errors, outcomes },
    ...{ shards, selection, mergedFrom, origins, dependents, failsOnFlaky },
    notes: run.notes.filter((note) => !isMergeNote(note) && !note.startsWith('The attachment') && !namesOther(note)),
    copy: {
      totalTests: run.copy?.totalTests ?? run.tests.length,
      sentence: run.copy?.sentence ?? runSentence(run),
      others: { counts, ...countChecks({ tests: others, copy: run.copy }) },
    },
    tests,
    history: history?.map((past) => ({ ...past, measurements: [] })),
    knownIssues: knownIssues && {
      name: knownIssues.name,
      entries: knownIssues.entries.map((entry) => ({ ...entry, state: 'unmatched' })),
      mistakes: [],
    },
  };
}

function noteOnTests({ tests, copy, outcomes }: Run): string[] {
  if (!copy) return [];
  const others = countPhrases({ tests: [], outcomes, copy }).map(({ text }) => text);
  return [
    `This copy has ${formatCount(tests.length)} of the run's ${plural(copy.totalTests, 'test')}. It leaves out: ${others.join(', ')}.`,
  ];
}

/** `chosen` are tests of `report`, which must stay open until the copy is written. It is not changed. */
export async function copyOf(report: Report, chosen: Test[] | undefined, omitsTraces: boolean): Promise<Report> {
  const isPart = !!chosen && chosen.length < report.run.tests.length;
  const run = structuredClone(isPart ? runWith(chosen, report.run) : report.run);
  // Also if all are chosen, as the run may be partial: what a baseline carried has other tests, and parts of them.
  if (chosen) {
    run.leftOut = undefined;
    for (const test of run.tests) Object.assign(test, { lastPass: undefined, controls: undefined });
  }
  const written = new MemoryBlobs();
  const copyPictures = chosen ? pictureCopier(report.blobs, written) : async () => {};
  const notes = new Set(run.notes.filter((note) => !isNoteOnUnmaskedFiles(note) && !note.startsWith('This copy has')));
  let files = 0;
  await copyPictures(run);
  for (const attempt of run.tests.flatMap((test): Attempt[] => test.attempts)) {
    const detail = await readDetail(report, attempt);
    files += leaveFilesOut(detail, omitsTraces);
    await copyPictures(detail);
    if (chosen) await leaveSourceOut(detail, report.blobs, written);
    for (const note of notesOnUnmaskedFiles(detail)) notes.add(note);
    Object.assign(attempt, { detail: await putJson(written, detail), files: undefined });
  }
  if (isPart && report.run.grid) {
    const grid = await readJson<HistoryGrid>(report.blobs, report.run.grid);
    const ids = new Set(run.tests.map(({ id }) => id));
    run.grid = await putJson(written, { ...grid, rows: grid.rows.filter(({ id }) => ids.has(id)) });
  }
  const which = omitsTraces
    ? 'traces, videos and files that were beside the report'
    : 'files that were beside the report';
  run.notes = [...noteOnTests(run), ...notes];
  if (files > 0) run.notes.push(`This copy leaves out ${plural(files, 'attachment')}: ${which}.`);

  const all = joinBlobs([report.blobs, written], new Set());
  // A cause may have had its summary from another test.
  if (isPart) await addTriage({ run, blobs: all }, run.startedAt + run.duration);
  if (chosen && run.knownIssues)
    run.knownIssues.entries = run.knownIssues.entries.filter(({ state }) => state === 'matched');
  const used = await blobsUsedBy(run, all);
  return { run, folder: report.folder, blobs: { ids: () => used, stored: all.stored } };
}
