// Failures as GitHub Actions' workflow commands, which it shows on the lines of a pull request.
import { isAbsolute, relative, resolve } from 'node:path';
import type { Location, Run } from '../../format/run';
import { byUrgency } from '../../format/triage';
import { attemptToShow, countsAs } from '../../format/verdict';
import { failureText } from '../../read/failure-text';
import { resolveFailures } from '../../read/resolve';
import { formatTestName } from '../../read/test';
import { plural } from '../../text/numbers';
import { clipped, toPlainText } from '../../text/text';

/** GitHub shows this many of each level for each step, and silently drops the rest. */
const SHOWN = 10;
const LONGEST = { title: 250, message: 2_000 };

interface Annotation {
  title: string;
  message: string;
  location?: Location;
}

/** The folder that tests' files are relative to, and the one that GitHub's paths are. */
interface Folders {
  config: string;
  repository: string;
}

function command(level: string, { title, message, location }: Annotation, folders: Folders): string {
  const encoded = (text: string, special: RegExp) => toPlainText(text).replace(special, encodeURIComponent);
  const file = location && relative(folders.repository, resolve(folders.config, location.file)).replaceAll('\\', '/');
  const isInside = file && !file.startsWith('../') && !isAbsolute(file);
  const properties = { ...(isInside && { file, line: location.line }), title: clipped(title, LONGEST.title) };
  const pairs = Object.entries(properties).map(([name, value]) => `${name}=${encoded(String(value), /[%\n:,]/g)}`);
  return `::${level} ${pairs.join(',')}::${encoded(clipped(message, LONGEST.message), /[%\n]/g)}`;
}

/** Each test's first failure comes before any second one, so that the few that GitHub shows name the most tests. */
function failuresOf(run: Run, isWanted: (verdict: string) => boolean, lead = ''): Annotation[] {
  const numbered = run.tests
    .filter(({ verdict }) => isWanted(verdict))
    .sort(byUrgency)
    .flatMap((test) => {
      const failures = attemptToShow(test, run.outcomes)?.failures ?? [];
      return resolveFailures(failures.length > 0 ? failures : [{ kind: 'error', message: test.verdict }]).map(
        (failure, index) => ({
          index,
          annotation: {
            title: lead + formatTestName(test),
            message: failureText(failure, { message: 'both' }),
            location: failure.location ?? test,
          },
        }),
      );
    });
  return numbered.sort((a, b) => a.index - b.index).map(({ annotation }) => annotation);
}

/** Errors for the run's failures, and warnings for its flaky tests and its notes. */
export function annotationsOf(run: Run, folders: Folders): string[] {
  const outside = resolveFailures(run.errors).map((error) => ({
    title: 'Error outside any test',
    message: failureText(error, { message: 'both' }),
    location: error.location,
  }));
  const notes = [...(run.knownIssues?.mistakes ?? []), ...run.notes].map((message) => ({ title: run.title, message }));
  const levels: Record<string, Annotation[]> = {
    error: [...outside, ...failuresOf(run, (verdict) => countsAs(verdict, run.outcomes) === 'fail')],
    warning: [...notes, ...failuresOf(run, (verdict) => verdict === 'flaky', 'Flaky: ')],
  };
  return Object.entries(levels).flatMap(([level, annotations]) => {
    const commands = annotations.slice(0, SHOWN).map((annotation) => command(level, annotation, folders));
    if (annotations.length <= SHOWN) return commands;
    const message = `GitHub shows only ${plural(SHOWN, level)}. The report has the rest.`;
    return [...commands, command('notice', { title: run.title, message }, folders)];
  });
}
