// Reads the file of known issues. A mistake never throws: it becomes a sentence, and its entry matches nothing.
import { readFile, stat } from 'node:fs/promises';
import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import type { KnownIssue, KnownIssuesFile } from '../format/triage';
import type { Masker } from '../secrets/masker';
import { describeFileError } from '../store/files';
import { decodeText, markedEncoding } from '../text/decode-text';
import { formatSize } from '../text/numbers';
import { clipped, oneLine } from '../text/text';

const LARGEST_FILE = 5e6;
const MOST_MISTAKES = 20;
const REQUIRED = ['issue', 'failure'];
const KEYS = [...REQUIRED, 'test', 'until', 'owner', 'url'];
const EXAMPLE = '{ "issue": "SHOP-12", "failure": "was not found" }';

type Complain = (offset: number, mistake: string) => void;

function isDate(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) === true;
}

/** Values are never quoted, as one may be a secret. */
function mistakeIn(key: string, { type, value }: Node): string | undefined {
  if (!KEYS.includes(key)) return `is not a key of an entry. The keys are: ${KEYS.join(', ')}`;
  if (type !== 'string') return 'must be text in double quotes';
  if (!value.trim()) return REQUIRED.includes(key) ? 'is empty' : 'is empty. Fill it in, or leave it out';
  if (key === 'until' && !isDate(value)) return 'must be a date that exists, written as 2027-01-31';
  if (key === 'url' && !/^https?:\/\/[^\s\p{Cc}]+$/iu.test(value))
    return 'must be an address that starts with https:// or http://';
  return undefined;
}

function entryIn(node: Node, complain: Complain): Omit<KnownIssue, 'line'> | undefined {
  if (node.type !== 'object') return void complain(node.offset, `An entry must be an object, such as ${EXAMPLE}`);
  const values = new Map<string, string>();
  let isValid = true;
  const refuse: Complain = (...mistake) => {
    isValid = false;
    complain(...mistake);
  };
  for (const { offset, children } of node.children ?? []) {
    const [{ value: key }, value] = children as [Node, Node];
    const mistake = values.has(key) ? 'is there twice' : mistakeIn(key, value);
    if (mistake) refuse(offset, `"${oneLine(key)}" ${mistake}`);
    values.set(key, value.value);
  }
  for (const key of REQUIRED) if (!values.has(key)) refuse(node.offset, `The entry has no "${key}"`);
  return isValid ? (Object.fromEntries(values) as Omit<KnownIssue, 'line'>) : undefined;
}

/** After a mistake of syntax, no entry counts: one that has lost its `test` would match every test. */
export function parseKnownIssues(bytes: Uint8Array, name: string): KnownIssuesFile {
  const text = decodeText(bytes, '')
    .replace(/\r{1,2}\n|\r/g, '\n')
    .replace(/^\ufeff+/gm, '')
    .replace(/\cZ$/, '');
  const file: KnownIssuesFile = { name, entries: [], mistakes: [] };
  let last = { offset: 0, line: 1 };
  const lineAt = (offset: number) => {
    const from = offset < last.offset ? { offset: 0, line: 1 } : last;
    last = { offset, line: from.line + text.slice(from.offset, offset).split('\n').length - 1 };
    return last.line;
  };
  const complain: Complain = (offset, mistake) => {
    if (file.mistakes.length < MOST_MISTAKES) file.mistakes.push(`${name}:${lineAt(offset)}: ${mistake}.`);
  };
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  const unreadable = markedEncoding(bytes) === 'utf-32' ? 0 : text.search(/[\0\ufffd]/);
  if (unreadable >= 0) complain(unreadable, 'The encoding of the text is not known. Save the file as UTF-8');
  else if (error) {
    const what = printParseErrorCode(error.error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    complain(error.offset, `This is not JSON: ${what}`);
  } else if (root && root.type !== 'array') complain(root.offset, `The file must be a list, such as [${EXAMPLE}]`);
  else
    for (const node of root?.children ?? []) {
      const line = lineAt(node.offset);
      const entry = entryIn(node, complain);
      if (entry) file.entries.push({ ...entry, line, state: 'unmatched' });
    }
  return file;
}

/** `name` is what the report calls the file. Its texts are masked, as the failures are that they must match. */
export async function readKnownIssues(path: string, name: string, masker: Masker): Promise<KnownIssuesFile> {
  let file: KnownIssuesFile;
  try {
    const stats = await stat(path);
    if (stats.isFile() && stats.size > LARGEST_FILE) throw new Error(`it is over ${formatSize(LARGEST_FILE)}`);
    file = parseKnownIssues(await readFile(path), name);
  } catch (error) {
    file = { name, entries: [], mistakes: [`${name} cannot be read: ${describeFileError(error)}.`] };
  }
  masker.model(file);
  return { ...file, mistakes: file.mistakes.map((mistake) => clipped(mistake, 500)) };
}
