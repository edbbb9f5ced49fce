import { allEntries, type Detail, type Failure, type Screenshot, walk } from './detail';

/** A check or a step may hold the same screenshot as a failure. After JSON they are two objects. */
function keyOf({ at, title, cause, picture }: Screenshot): string {
  return `${at} ${cause} ${picture.frame} ${title}`;
}

/**
 * Every screenshot of an attempt, once, in time order: those of steps, checks, comparisons and failures.
 * That of a failure has the cause `failure` or `check`, even if it was taken at the test's end.
 */
export function screenshotsIn(detail: Detail): Screenshot[] {
  const found: Screenshot[] = [];
  const failures: Failure[] = [...detail.failures];
  walk(allEntries(detail), (entry) => {
    if (entry.type === 'check' && entry.screenshot) found.push(entry.screenshot);
    if (entry.type === 'check' && entry.excused) failures.push(entry.excused);
    const parts = entry.type === 'comparison' ? [entry.expected, entry.actual, entry.difference] : [entry];
    for (const part of parts) if (part?.type === 'screenshot') found.push(part);
  });
  const ofFailures = new Map(
    failures.flatMap(({ screenshot }) => (screenshot ? [[keyOf(screenshot), screenshot]] : [])),
  );
  const listed = new Set(found.map(keyOf));
  for (const [key, screenshot] of ofFailures) if (!listed.has(key)) found.push(screenshot);
  return found
    .map(
      (each): Screenshot =>
        each.cause !== 'check' && ofFailures.has(keyOf(each)) ? { ...each, cause: 'failure' } : each,
    )
    .sort((a, b) => a.at - b.at);
}
