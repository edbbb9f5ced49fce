const LONGEST_COMMENT = 200;

/** The doc comment that ends on the line above `line`, without its stars. */
export function docCommentAbove(lines: string[], line: number): string | undefined {
  const above = lines.slice(Math.max(0, line - 1 - LONGEST_COMMENT), Math.max(0, line - 1));
  if (!above.at(-1)?.trimEnd().endsWith('*/')) return undefined;
  const start = above.findLastIndex((text) => text.trimStart().startsWith('/*'));
  const body = /^\/\*\*(.*)\*\/$/s.exec(above.slice(start).join('\n').trim())?.[1];
  if (start < 0 || body === undefined || body.includes('*/')) return undefined;
  const text = body.split('\n').map((row, index) => (index === 0 ? row : row.replace(/^\s*(\*( |$))?/, '')));
  return text.join('\n').trim() || undefined;
}

/** `test_logs_in` and `testLogsIn` become "Logs in". A title that has spaces is a sentence already. */
export function nameToSentence(title: string): string {
  const [, name = '', rest = ''] = /^(\S+)((?: \[.*\])?(?: #\d+)?)$/s.exec(title) ?? [];
  const words = name
    .replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, '_')
    .split(/[_-]+/)
    .filter(Boolean)
    .map((word) => (/^\p{Lu}[\p{Lu}\d]+$/u.test(word) ? word : word.toLowerCase()));
  if (words.length > 1 && words[0] === 'test') words.shift();
  return words.length === 0 ? title : words.join(' ').replace(/^./u, (first) => first.toUpperCase()) + rest;
}
