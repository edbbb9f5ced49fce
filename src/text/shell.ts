/** One argument for sh, bash or zsh. It gets quotes unless it matches `needsNoQuotes`. */
export function shellWord(word: string, needsNoQuotes = /^[\w@%+=:,./-]+$/): string {
  return needsNoQuotes.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
