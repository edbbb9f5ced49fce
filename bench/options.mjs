import { parseArgs } from 'node:util';

const PARTS = [
  'workload',
  'trace',
  'wait',
  'failure',
  'checks',
  'scale',
  'pdf',
  'sites',
  'history',
  'causes',
  'real-cost',
];
const PEERS = ['html', 'allure', 'monocart'];
const NUMBERS = { tests: 40, rounds: 2, workers: 1, checks: 200_000, live: 10 };

export const USAGE = `Usage: npm run bench -- [part…] [flags]

Parts (default: all): ${PARTS.join(', ')}

  --peers=LIST   which of ${PEERS.join(',')} run the workload (default: all)
  --tests=N      tests in the workload (${NUMBERS.tests})
  --rounds=N     runs of each contender whose time is compared (${NUMBERS.rounds})
  --workers=N    workers in the workload (${NUMBERS.workers})
  --checks=N     passing checks (${NUMBERS.checks})
  --live=N       tests that run in the browser at the end of the tenfold run (${NUMBERS.live})
  --apps=LIST    the real applications whose causes are scored (default: all)
  --faults=LIST  their faults, joined by spaces (default: all)`;

function choose(kind, given, known) {
  const unknown = given.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`There is no ${kind} "${unknown}".`);
  return known.filter((name) => given.length === 0 || given.includes(name));
}

function wholeNumber(name, text) {
  if (!/^[1-9]\d*$/.test(text)) throw new Error(`--${name} takes a whole number from 1, not "${text}".`);
  return Number(text);
}

/** Throws if an argument is unknown or ill-formed. */
export function readOptions(args) {
  const flags = Object.fromEntries(
    [...Object.keys(NUMBERS), 'peers', 'apps', 'faults'].map((name) => [name, { type: 'string' }]),
  );
  const options = { ...flags, help: { type: 'boolean' } };
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const { help, peers, apps, faults, ...numbers } = values;
  return {
    ...NUMBERS,
    ...Object.fromEntries(Object.entries(numbers).map(([name, text]) => [name, wholeNumber(name, text)])),
    help,
    apps: apps?.split(','),
    faults: faults?.split(' '),
    parts: choose('part', positionals, PARTS),
    peers: choose('peer', peers?.split(',') ?? [], PEERS),
  };
}
