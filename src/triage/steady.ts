// A failure's words without what differs from test to test, or from run to run.

const STATUS = /^(20[0-46]|30[1-478]|4(0\d|1\d|2[1-689]|31|51|99)|5(0[0-8]|1[01]|2\d|30))$/;

export const isStatus = (text = '') => STATUS.test(text);

const UNSTEADY = new RegExp(
  [
    /\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b/,
    /\b\d{4}-\d\d-\d\d(?:[T ][\d:.]+(?:Z|[+-][\d:]+)?)?/,
    /\b(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,? )?(?:\d\d? )?(?:Jan|Feb|Mar|Apr|May|Ju[nl]|Aug|Sep|Oct|Nov|Dec)[a-z]* (?:\d\d?,? )?\d{4}\b/,
    /\b\d\d?(?::\d\d){1,2}(?: ?[AP]M)?\b/,
    // A port, or a line and a column.
    /(?<=\.\w{1,10}|localhost|\])(?::\d+)+/,
    /\b\d+(?:\.\d+)? ?(?:ms|s|seconds?|milliseconds?|pixels?|retry|retries|attempts?|try|tries|times?)\b/,
    /(?<=\b(?:attempt|retry|line|port) #?)\d+/,
    // A long word with several digits, such as a hash or a random name.
    /\b(?=[a-z\d]{8})(?:[a-z]*\d){2}[a-z\d]*/,
    /\d{4,}/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gi',
);

/** Without ids, times, ports, line numbers and counts of retries. Short numbers stay: `Item 2` is not `Item 3`. */
export function withoutIds(text: string): string {
  return text.replace(UNSTEADY, '#');
}

/** Without any number or word with a digit, other than an HTTP status that stands alone. */
export function withoutNumbers(text: string): string {
  return withoutIds(text)
    .replace(/[\w#/$€£.,-]+/g, (word) =>
      isStatus(word.replace(/[.,]$/, '')) ? word : word.replace(/-?[a-z]*\d[a-z\d]*/gi, '#'),
    )
    .replace(/#(?:[-:., ]?#)+/g, '#');
}
