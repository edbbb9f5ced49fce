// What a test is called in JUnit XML. Test management tools use `classname` and `name` together as its key.

import { createHash } from 'node:crypto';
import { groupBy } from '../../format/group-by';
import type { Run, Test } from '../../format/run';
import { formatTestTitle } from '../../read/test';
import { oneLine } from '../../text/text';
import type { JunitNames } from '../writer';

export interface Names {
  suite: string;
  classname: string;
  name: string;
}

/**
 * Jenkins splits `classname` at the last dot into a package and a class, so the file's extensions are dropped.
 * GitLab keeps only one test of each name, so the second gets ` #2`.
 */
function dossierNames(): (test: Test) => Names {
  const turns = new Map<string, number>();
  function distinct(classname: string, title: string): string {
    const turn = (turns.get(`${classname}\n${title}`) ?? 0) + 1;
    turns.set(`${classname}\n${title}`, turn);
    return turn === 1 ? title : distinct(classname, `${title} #${turn}`);
  }
  return (test) => {
    const { project, file } = test;
    const stem = file.replace(/(\.(spec|test))?\.\w+$/, '').replaceAll('.', '_');
    const classname = oneLine(project ? `${project}.${stem}` : stem);
    return {
      suite: oneLine(project ? `${file} [${project}]` : file),
      classname,
      name: distinct(classname, formatTestTitle(test)),
    };
  };
}

/** A report of Dossier 0.1 has no `declaredPath`. Its ids start with a hash of the file's path inside `testDir`. */
function fileInTestDir({ id, file }: Test): string {
  const endings = file.split('/').map((_, start, parts) => parts.slice(start).join('/'));
  return endings.find((path) => id.startsWith(createHash('sha1').update(path).digest('hex').slice(0, 20))) ?? file;
}

/** What a parser reads from Playwright's XML: Playwright drops control characters, and white space becomes spaces. */
function asParsed(text: string): string {
  return text.replace(/(?![\t\n\r\x85])\p{Cc}/gu, '').replace(/\r\n?|[\t\n]/g, ' ');
}

function playwrightNames({ tests }: Run): (test: Test) => Names {
  const hasProjects = new Set(tests.map(({ project }) => project)).size > 1;
  const withProject = !/^(|0|false)$/.test(process.env.PLAYWRIGHT_JUNIT_INCLUDE_PROJECT_IN_TEST_NAME ?? '');
  return (test) => {
    const { project, declaredPath, declaredTitle } = test;
    const [file = '', ...describes] = declaredPath ?? [fileInTestDir(test), ...test.path];
    const prefix = withProject && project ? `[${project}] ` : '';
    return {
      // GitLab would keep only one project's result if the suites had the same name too.
      suite: asParsed(hasProjects && project ? `${file} [${project}]` : file),
      classname: asParsed(file),
      name: asParsed(prefix + [...describes, declaredTitle].join(' › ')),
    };
  };
}

/** The run's tests with their names, by the name of their suite. */
export function namedSuites(run: Run, style: JunitNames = 'dossier'): Map<string, (Names & { test: Test })[]> {
  const namesOf = style === 'playwright' ? playwrightNames(run) : dossierNames();
  const cases = run.tests.map((test) => ({ ...namesOf(test), test }));
  return groupBy(cases, ({ suite }) => suite);
}
