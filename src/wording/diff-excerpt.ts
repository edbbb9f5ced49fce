// The part of two long values that differs, short enough for one line.

/** Characters that two values may start with in common, and still be told apart on one short line. */
const ALIKE = 56;

const LEAD_IN = 20;

/** Two values that start alike for long, from shortly before they first differ. Nothing for any others. */
export function fromDifference(expected = '', actual = ''): { expected: string; actual: string } | undefined {
  if (expected === actual) return undefined;
  let at = 0;
  while (expected[at] === actual[at]) at++;
  if (at <= ALIKE) return undefined;
  // From the start of a word if one is near: the end of a number would read as another number.
  const space = expected.lastIndexOf(' ', at - LEAD_IN);
  const from = space >= at - 2 * LEAD_IN ? space : at - LEAD_IN;
  const rest = (value: string) => `…${value.slice(from).replace(/^[\udc00-\udfff]/, '')}`;
  return { expected: rest(expected), actual: rest(actual) };
}

/** The lines of a diff that differ, to stand in a list for values that Playwright gives only as a diff. */
export function changedLines(diff = ''): { expected: string; actual: string } | undefined {
  const lines = diff.split('\n');
  const side = (sign: string) => lines.flatMap((line) => (line.startsWith(sign) ? line.slice(2).trim() : [])).join(' ');
  const [expected, actual] = [side('- '), side('+ ')];
  const shown = (text: string) => (text ? `… ${text} …` : '(not there)');
  return expected || actual ? { expected: shown(expected), actual: shown(actual) } : undefined;
}
