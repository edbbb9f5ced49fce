// Plants each fault, and holds the first difference against the one that was expected.
import { say, table } from '../figures.mjs';
import { FAULTS } from './planted-faults.mjs';
import { runDemo, withReport } from './projects.mjs';

const only = (titles) => ['--project=desktop', '--project=api', '--workers=1', '--grep', titles.join('|')];

function isExpected(found, { kind, step = found?.step, summary = /./ }) {
  return found?.kind === kind && found.step === step && summary.test(found.summary);
}

export async function measureFaults() {
  say('The demo without a fault');
  const baseline = await runDemo('without-fault', { args: only([...new Set(FAULTS.map(({ test }) => test))]) });
  const rows = [];
  for (const [index, { name, test, edit, expected }] of FAULTS.entries()) {
    say(name);
    const report = await runDemo(`fault-${index + 1}`, { args: only([test]), edit, baseline });
    const { verdict, comparison } = await withReport(report, ({ run }) => run.tests[0]);
    if (!comparison) throw new Error(`"${name}" has no comparison. Its test's verdict is ${verdict}.`);
    const [first] = comparison.differences;
    const found = first ? `${first.step ? `In ${first.step}: ` : ''}${first.summary}` : 'None';
    rows.push([name, found, isExpected(first, expected) ? 'yes' : '**no**']);
  }
  const met = rows.filter((row) => row[2] === 'yes').length;
  return `${table(['Fault', 'First difference', 'As expected'], rows)}\n\n${met} of ${rows.length} are as expected.`;
}
