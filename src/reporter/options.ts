import { z } from 'zod';
import type { TerminalOptions } from '../outputs/terminal';
import { JUNIT_NAMES, type JunitNames, OPTIONAL_OUTPUTS } from '../outputs/writer';
import type { PublisherOptions } from '../publishers';

/**
 * The second argument of a `titles` function.
 * @example
 * const titles = (title: string, test: DeclaredTest) => test.comment?.split('\n')[0] ?? title;
 */
export interface DeclaredTest {
  title: string;
  /** The titles of the `describe` blocks around it. */
  path: string[];
  file: string;
  line: number;
  project: string;
  /** The doc comment above it. */
  comment?: string;
}

/**
 * The options of `playwright-dossier/reporter`. Paths are relative to the config file.
 * @example
 * reporter: [['playwright-dossier/reporter', { title: 'Shop, nightly', junit: true } satisfies ReporterOptions]]
 */
export interface ReporterOptions extends PublisherOptions {
  /** By default `dossier-report/report.html`. `{date}` and `{time}` are filled in. `DOSSIER_OUTPUT_FILE` wins. */
  outputFile?: string;
  title?: string;
  /** Names what the tests run against, for merging and the history. By default each project's `baseURL`. */
  target?: string;
  /** The path of a picture. */
  logo?: string;
  /** Adds to what is detected: git, the CI build, host, operator, versions and the command. */
  metadata?: Record<string, string | number | boolean | null | undefined>;
  /** Where titles come from, unless `about` or `report.title` gives one. */
  titles?: 'declared' | 'comment' | 'sentence' | ((title: string, test: DeclaredTest) => string | undefined);
  /** `'exact'` keeps every pixel. Screenshots of failures and image comparisons always do. */
  images?: 'compact' | 'exact';
  /** More values or patterns to mask. `undefined`, as from an unset environment variable, is ignored. */
  secrets?: (string | RegExp | undefined)[];
  /** Values and patterns that are never masked on a guess. A declared secret stays masked. */
  notSecrets?: (string | RegExp | undefined)[];
  /** A larger attachment is saved beside the report. By default 25. */
  maxAttachmentMB?: number;
  /** Where traces and videos go, in which secrets are not masked. By default `'embed'`: into the report. */
  traces?: 'embed' | 'beside' | 'omit';
  terminal?: false | TerminalOptions;
  /** A path, or `true` for `results.json` beside the report. */
  json?: boolean | string;
  /**
   * A path, or `true` for `junit.xml` beside the report. With `names: 'playwright'` the tests have the `name` and
   * `classname` that Playwright's junit reporter gives them.
   */
  junit?: boolean | string | { outputFile?: string; names?: JunitNames };
  /** A path, or `true` for `summary.md` beside the report. */
  markdown?: boolean | string;
  /** A folder, or `true` for `logs/` beside the report. */
  logs?: boolean | string;
  /** A folder, or `true` for `pictures/` beside the report: every screenshot as a PNG file. */
  pictures?: boolean | string;
  /** A path, or `true` for `report.pdf` beside the report: every test with its steps and pictures. It needs Chromium. */
  pdf?: boolean | string;
  /** A path, or `true` for `report.zip` beside the report. */
  zip?: boolean | string;
  /** A path, or `true` for `history.jsonl` beside the report. */
  history?: boolean | string;
  /** Compares each failure with its last pass in an earlier report: a path, or `true` for the one that this run replaces. */
  baseline?: boolean | string;
  /** The path of a file of known issues. Failures that it lists are shown as known. It changes no verdict. */
  knownIssues?: string;
  /** When to open the report in a browser. Never in CI. */
  open?: 'never' | 'on-failure' | 'always';
}

/** Base64 of this much, and its text while it is masked, still fit in one string and in a 512 MB heap. */
const LARGEST_INSIDE_MB = 100;

const must = (expected: string) => ({ error: `must be ${expected}` });
const oneOf = <const T extends string>(...values: T[]) =>
  z.enum(values, must(`one of ${values.map((value) => `'${value}'`).join(', ')}`));
const path = z.string(must('a path')).min(1, must('a path'));
const output = z.union([z.boolean(), path], must('true, false or a path'));
const callable = z.custom((value) => typeof value === 'function', must('a function'));
const valuesOrPatterns = z.array(
  z.union([z.string(), z.instanceof(RegExp)], must('text or a regular expression')).optional(),
  must('a list'),
);
const megabytes = must(`a number from 0 to ${LARGEST_INSIDE_MB}`);

const terminal = z.strictObject(
  {
    style: oneOf('spec', 'dots', 'progress'),
    paths: z.boolean(must('true or false')),
    slowest: z.int(must('a whole number')).min(0, must('0 or more')),
    output: oneOf('failures', 'all', 'none'),
    summary: callable,
  },
  must('false or an object'),
);

const junit = z.strictObject(
  { outputFile: path, names: oneOf(...JUNIT_NAMES) },
  must('true, false, a path or an object'),
);

const reporter = z.strictObject({
  outputFile: path,
  title: z.string(must('text')),
  target: z.string(must('text')),
  logo: path,
  metadata: z.record(
    z.string(),
    z.union([z.string(), z.number(), z.boolean()], must('text, a number or a boolean')).nullish(),
    must('an object'),
  ),
  titles: z.union(
    [oneOf('declared', 'comment', 'sentence'), callable],
    must("'declared', 'comment', 'sentence' or a function"),
  ),
  images: oneOf('compact', 'exact'),
  traces: oneOf('embed', 'beside', 'omit'),
  secrets: valuesOrPatterns,
  notSecrets: valuesOrPatterns,
  maxAttachmentMB: z.number(megabytes).min(0, megabytes).max(LARGEST_INSIDE_MB, megabytes),
  terminal: z.preprocess((value) => (value === false ? {} : value), terminal.partial()),
  ...Object.fromEntries(OPTIONAL_OUTPUTS.map((name) => [name, output])),
  junit: z.preprocess((value) => (output.safeParse(value).success ? {} : value), junit.partial()),
  baseline: output,
  knownIssues: path,
  open: oneOf('never', 'on-failure', 'always'),
  ureport: z.unknown(),
  sift: z.unknown(),
});

/** Refuses unknown and ill-typed options by name. Values are never quoted, as one may be a secret. */
export function checkOptions(given: object): ReporterOptions {
  const problems = (reporter.partial().safeParse(given).error?.issues ?? []).flatMap((issue) => {
    if (issue.code !== 'unrecognized_keys') return `"${issue.path.join('.')}" ${issue.message}.`;
    const known = Object.keys(({ terminal, junit }[String(issue.path[0])] ?? reporter).shape).join(', ');
    return issue.keys.map((key) => `"${[...issue.path, key].join('.')}" is not an option. The options are: ${known}.`);
  });
  if (problems.length > 0) throw optionsError(problems);
  return given;
}

/** An error that stops the run before any test. It has no stack, as the mistake is in the config and not in our code. */
export function optionsError(problems: string[]): Error {
  const message = ['The options of playwright-dossier/reporter are not valid:', ...problems].join('\n  - ');
  return Object.assign(new Error(message), { stack: `Error: ${message}` });
}
