// Measures the comparison of a failure with its last pass, and prints Markdown. docs/performance.md tells the method.
import { loadavg } from 'node:os';
import { setUp } from '../../scripts/setup.mjs';
import { say } from '../figures.mjs';
import { measureCost } from './cost.mjs';
import { measureFaults } from './faults.mjs';
import { measureHealthy } from './healthy.mjs';
import { measureWeighing } from './weighing.mjs';

const PARTS = { faults: measureFaults, healthy: measureHealthy, cost: measureCost, weighing: measureWeighing };

const asked = process.argv.slice(2);
if (asked.some((name) => !Object.hasOwn(PARTS, name))) {
  console.error(
    `Usage: node bench/comparison/run.mjs [part…]\n\nParts (default: all): ${Object.keys(PARTS).join(', ')}`,
  );
  process.exit(2);
}
console.log(`Load average at the start: ${loadavg()[0].toFixed(1)}.\n`);
say('Building');
setUp();
for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) console.log(`${await PARTS[name]()}\n`);
say('Done. The reports are in .tmp/comparison.');
