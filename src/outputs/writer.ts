// What every output is given, and what it returns.
import type { Attempt } from '../format/run';
import type { Progress } from '../store/container-writer';
import type { Report } from '../store/report';

/** How the terminal names each output, beside its path and while it is written, and the default name of its file. */
export const OUTPUTS = {
  html: { label: 'Report', noun: 'the report', file: 'report.html' },
  json: { label: 'JSON', noun: 'the JSON results', file: 'results.json' },
  junit: { label: 'JUnit', noun: 'the JUnit XML', file: 'junit.xml' },
  markdown: { label: 'Markdown', noun: 'the Markdown summary', file: 'summary.md' },
  logs: { label: 'Logs', noun: 'the logs', file: 'logs' },
  pictures: { label: 'Pictures', noun: 'the pictures', file: 'pictures' },
  pdf: { label: 'PDF', noun: 'the PDF', file: 'report.pdf' },
  zip: { label: 'Zip', noun: 'the zip', file: 'report.zip' },
  history: { label: 'History', noun: 'the history', file: 'history.jsonl' },
};

export type OutputName = keyof typeof OUTPUTS;

/** The outputs that an option of their name switches on. */
export const OPTIONAL_OUTPUTS = (Object.keys(OUTPUTS) as OutputName[]).filter((name) => name !== 'html');

/** The absolute path of each output that is wanted. */
export type OutputPaths = Partial<Record<OutputName, string>>;

export const JUNIT_NAMES = ['dossier', 'playwright'] as const;

export type JunitNames = (typeof JUNIT_NAMES)[number];

/** The PNG files that an output wrote. */
export interface PictureFiles {
  folder: string;
  /** Relative to `folder`. For `pictures` they are in the order of `screenshotsIn`, with a gap for one that is missing. */
  names: Map<Attempt, (string | undefined)[]>;
}

/** The result of writing one output. */
export interface OutputResult {
  output: OutputName;
  path: string;
  /** Why it could not be written. */
  error?: string;
  /** A message for the user. It does not fail the run. */
  warning?: string;
  /** It was not written, and `warning` says why. */
  isLeftOut?: boolean;
  pictures?: PictureFiles;
}

export interface OutputProgress {
  output: OutputName;
  done: number;
  total: number;
}

/** A running Chromium. It prints a page of HTML without scripts and without the network. */
export interface Printer {
  print(html: string): Promise<Buffer>;
  close(): Promise<void>;
}

/** What the outputs need to know beyond the report. */
export interface OutputContext {
  onProgress?: (progress: OutputProgress) => void;
  /** The report's file, if it has one already. */
  page?: string;
  /** What the paths of test files are relative to. By default the working folder. */
  configFolder?: string;
  /** The outputs show the history, but this run is not added to it. */
  isHistoryReadOnly?: boolean;
  /** Whose `name` and `classname` the tests have in JUnit XML. By default Dossier's. */
  junitNames?: JunitNames;
  /** Starts the browser that the PDF needs. */
  openPrinter?: () => Promise<Printer>;
  /** Prints a line that is a command for GitHub's runner. By default on stdout. */
  print?: (line: string) => void;
}

/** Writes one output. `written` has those that came before it. */
export type Writer = (
  report: Report,
  path: string,
  onProgress: Progress,
  context: OutputContext & { written: OutputResult[] },
) => Promise<Omit<OutputResult, 'output' | 'path'> | undefined>;
