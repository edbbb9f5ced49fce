// The screenshots of failures, as files beside the XML and as the lines that CI servers look for in <system-out>.
import { rmdir } from 'node:fs/promises';
import { dirname, join, parse, relative, resolve, sep } from 'node:path';
import type { Picture, Test } from '../../format/run';
import { attemptToShow, countsAs } from '../../format/verdict';
import type { Detail } from '../../read/attempt';
import { comparedPictures } from '../../read/entry';
import { entriesOfType } from '../../read/visit';
import type { Progress } from '../../store/container-writer';
import { isInside } from '../../store/files';
import { type Report, readAttempt } from '../../store/report';
import { messageOf } from '../../text/text';
import { PictureFolder, testSlug } from '../pictures/folder';
import type { PictureFiles } from '../writer';

const MOST_FOR_A_TEST = 10;

/** The first failure's picture comes first, because GitLab shows only that one. */
function picturesOfFailures(detail: Detail): Picture[] {
  const screenshots = [
    ...detail.failures.flatMap(({ screenshot }) => screenshot ?? []),
    ...entriesOfType(detail, 'comparison').flatMap((mismatch) => comparedPictures(mismatch).reverse()),
  ];
  return [...new Map(screenshots.map(({ picture }) => [picture.frame, picture])).values()].slice(0, MOST_FOR_A_TEST);
}

/** GitLab looks for the file from its project's folder. Azure looks from the XML file, and Jenkins in both ways. */
function attachmentLine(file: string, xmlPath: string): string {
  const project = process.env.CI_PROJECT_DIR && resolve(process.env.CI_PROJECT_DIR);
  const base = project && isInside(file, project) ? project : dirname(xmlPath);
  return `[[ATTACHMENT|${relative(base, file).replaceAll(sep, '/')}]]\n`;
}

/** Writes the pictures of failed and flaky tests. `lines` has the text that attaches them to each test. */
export async function writeAttachments(report: Report, xmlPath: string, onProgress?: Progress) {
  const { tests, outcomes } = report.run;
  const path = join(dirname(xmlPath), `${parse(xmlPath).name}-pictures`);
  const folder = new PictureFolder(path, 'junit', report.blobs);
  let leftOver: string | undefined;
  try {
    if ((await folder.clear()) > 0) await rmdir(path).catch(() => {});
  } catch (error) {
    // Otherwise the XML of an earlier run would stay, and the CI server would show its verdicts.
    leftOver = `Pictures of an earlier run could not be removed. ${messageOf(error)}`;
  }
  const pictures: PictureFiles = { folder: path, names: new Map() };
  const lines = new Map<Test, string>();
  for (const [done, test] of tests.entries()) {
    const attempt = attemptToShow(test, outcomes);
    if (!attempt || countsAs(attempt.verdict, outcomes) !== 'fail') continue;
    const names: string[] = [];
    for (const picture of picturesOfFailures(await readAttempt(report, attempt)))
      names.push(...(await folder.write(picture, [await folder.name(testSlug(test))])));
    pictures.names.set(attempt, names);
    lines.set(test, names.map((name) => attachmentLine(join(path, name), xmlPath)).join(''));
    onProgress?.(done + 1, tests.length);
  }
  return { pictures, lines, warnings: [leftOver, folder.trouble()] };
}
