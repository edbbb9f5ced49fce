import { ifPossible } from '../format/if-possible';
import { shellWord } from '../text/shell';

// Writes arguments so that the user's shell passes them on unchanged.
//
// cmd, Windows PowerShell and PowerShell 7 each treat quotes, `$`, `%` and `&` differently, and we cannot know which
// one the command will be pasted into. So on Windows an argument with such a character is encoded, not escaped.
const ENCODED = 'base64:';

function forWindows(word: string): string {
  // PowerShell splits an argument that starts with one dash at a dot or a colon.
  const isPlain = /^[\w+=:./\\-]+$/.test(word) && !/^-[^-]/.test(word);
  // Before a closing quote, a backslash is an escape.
  const isQuotable = /^[\p{L}\p{M}\p{N} _+=:./\\@#'-]+$/u.test(word) && !word.endsWith('\\');
  if (isPlain && !word.startsWith(ENCODED)) return word;
  return isQuotable && !word.startsWith(ENCODED) ? `"${word}"` : ENCODED + encode(word);
}

/** As JSON, so that other text that starts with `base64:` is not mistaken for it. */
function encode(word: string): string {
  return Buffer.from(JSON.stringify([word])).toString('base64url');
}

export function commandLine(words: string[], platform = process.platform): string {
  return words.map((word) => (platform === 'win32' ? forWindows(word) : shellWord(word))).join(' ');
}

/** Restores the arguments that `commandLine` encoded. */
export function decodeArguments(args: string[]): string[] {
  return args.map((arg) => {
    if (!arg.startsWith(ENCODED)) return arg;
    const encoded = arg.slice(ENCODED.length);
    const word = ifPossible(() => JSON.parse(Buffer.from(encoded, 'base64url').toString())[0]);
    return typeof word === 'string' && encode(word) === encoded ? word : arg;
  });
}
