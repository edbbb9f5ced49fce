// Tests end in any order, but each file is printed once, with its tests in declared order. One file at a time prints as
// its tests end. The other files wait.
import { basename } from 'node:path';
import { groupBy } from '../../format/group-by';
import type { Run, Test } from '../../format/run';
import { decidingAttempt } from '../../format/verdict';
import { expectedFailureWarning, titleSuffix } from '../../read/test';
import { oneLine } from '../../text/text';
import { measurementLines, shortLine, verdictLine } from './marks';
import { ProgressBar } from './progress';
import type { Screen } from './screen';

interface File {
  tests: Test[];
  printed: number;
}

/** A file runs once for each project, perhaps much later, so it gets a heading for each project. */
export function fileKey({ project, file }: Test): string {
  return `${project}\n${file}`;
}

export class SpecStyle extends ProgressBar {
  private readonly files = new Map<string, File>();
  private readonly queue = new Set<File>();
  private readonly done = new Set<Test>();

  constructor(
    screen: Screen,
    run: Run,
    private readonly paths: boolean,
  ) {
    super(screen, run);
    for (const [key, tests] of groupBy(run.tests, fileKey)) this.files.set(key, { tests, printed: 0 });
  }

  override testEnded(test: Test): void {
    this.done.add(test);
    const own = this.files.get(fileKey(test));
    if (own) this.queue.add(own);
    for (const file of this.queue) {
      this.print(file, (next) => this.done.has(next));
      if (file.printed < file.tests.length) break;
      this.queue.delete(file);
    }
    super.testEnded(test);
  }

  override close(): void {
    super.close();
    // A file that never began would only be a long list of tests that did not run.
    for (const file of this.queue) this.print(file, () => true);
  }

  private print(file: File, isReady: (test: Test) => boolean): void {
    for (let test = file.tests[file.printed]; test && isReady(test); test = file.tests[++file.printed]) {
      if (file.printed === 0) this.printHeading(test);
      this.printTest(test, file.tests[file.printed - 1]?.path ?? []);
    }
  }

  private printHeading({ file, project }: Test): void {
    const { screen } = this;
    const name = this.paths ? file : basename(file).replace(/(\.(spec|test))?\.\w+$/, '');
    screen.line();
    screen.line(screen.paint.bold(oneLine(name)) + (project && screen.paint.dim(` [${oneLine(project)}]`)));
  }

  private printTest(test: Test, pathBefore: string[]): void {
    const { screen } = this;
    const indent = (depth: number) => '  '.repeat(Math.min(depth, 6) + 1);
    const firstNew = test.path.findIndex((title, depth) => title !== pathBefore[depth]);
    for (const [depth, title] of test.path.entries()) {
      if (firstNew >= 0 && depth >= firstNew) screen.line(oneLine(title), indent(depth));
    }
    const { mark, text } = verdictLine(screen, this.run, test, oneLine(test.title) + titleSuffix(test));
    screen.line(text, `${indent(test.path.length)}${mark} `);
    const attempt = decidingAttempt(test);
    const warning = attempt && expectedFailureWarning(attempt);
    const lines = [
      ...(warning ? [screen.paint.yellow(warning)] : []),
      ...(attempt?.message ? [shortLine(attempt.message)] : []),
      ...test.properties.map(({ name, value }) => screen.paint.dim(shortLine(`${name}: ${value}`))),
      ...(attempt ? measurementLines(screen, attempt) : []),
    ];
    for (const line of lines) screen.line(line, `${indent(test.path.length)}    `);
  }
}
