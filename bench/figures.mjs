export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

const digits = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 });

export const count = (value) => value.toLocaleString('en');
export const megabytes = (bytes) => `${digits(bytes / 1e6)} MB`;

export function duration(milliseconds) {
  if (Number.isNaN(milliseconds)) return 'not measured';
  if (milliseconds < 0.1) return `${digits(milliseconds * 1000)} µs`;
  return milliseconds < 1000 ? `${digits(milliseconds)} ms` : `${digits(milliseconds / 1000)} s`;
}

export function ratio(value) {
  return value < 0.2 ? `1/${digits(1 / value)}` : `${value.toFixed(2)}×`;
}

function judge(value, limit) {
  return value <= limit ? 'met' : `**missed by ${digits((value / limit - 1) * 100)}%**`;
}

/** A row that holds one figure against another, whose ratio may be `most` at most. */
export function ratioRow(name, format, ours, theirs, most) {
  const target = most < 1 ? ratio(most) : `${most}×`;
  return [name, format(ours), format(theirs), ratio(ours / theirs), `at most ${target}`, judge(ours / theirs, most)];
}

/** A row whose first figure has a limit of its own. */
export function limitRow(name, format, ours, theirs, limit) {
  return [name, format(ours), format(theirs), '', `under ${format(limit)}`, judge(ours, limit)];
}

export function table(head, rows) {
  return [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** Progress goes to stderr, which leaves stdout to the tables. */
export function say(doing) {
  console.error(`${String(Math.round(process.uptime())).padStart(4)} s  ${doing}`);
}
