// Reads a spec that playwright-bdd made from a `.feature` file. Its first line names that file, and a table at its end
// says which line of the feature each test and step comes from:
//
//   // Generated from: features/shop.feature
//   …
//   const bddFileData = [ // bdd-data-start
//     {"pwTestLine":10,"pickleLine":6,"steps":[{"pwStepLine":7,"gherkinStepLine":4,"isBg":true}]},
//   ]; // bdd-data-end
import { z } from 'zod';
import { ifPossible } from '../format/if-possible';

const HEADING = /^\/\/ Generated from: (.+)$/;
const Scenarios = z.array(
  z.object({
    pwTestLine: z.number(),
    pickleLine: z.number(),
    steps: z.array(z.object({ pwStepLine: z.number(), gherkinStepLine: z.number(), isBg: z.boolean().optional() })),
  }),
);

export interface GeneratedSpec {
  /** Relative to the config. */
  featureFile: string;
  /** By a line of the spec, the line of the feature. */
  featureLines: Map<number, number>;
  /** The lines of the spec that run a step of a Background. */
  backgroundLines: Set<number>;
}

function scenariosIn(lines: string[]): z.infer<typeof Scenarios> {
  const start = lines.findLastIndex((line) => line.endsWith('// bdd-data-start'));
  const end = lines.findLastIndex((line) => line.endsWith('// bdd-data-end'));
  const rows = lines.slice(start + 1, end).join('');
  return ifPossible(() => Scenarios.parse(JSON.parse(`[${rows.replace(/,$/, '')}]`))) ?? [];
}

/** Gives nothing for any other file, and for a table in a form that we do not know. */
export function parseGeneratedSpec(lines: string[]): GeneratedSpec | undefined {
  const featureFile = HEADING.exec(lines[0] ?? '')?.[1]?.replaceAll('\\', '/');
  const scenarios = featureFile ? scenariosIn(lines) : [];
  if (!featureFile || scenarios.length === 0) return undefined;
  const steps = scenarios.flatMap((scenario) => scenario.steps);
  return {
    featureFile,
    featureLines: new Map([
      ...scenarios.map(({ pwTestLine, pickleLine }) => [pwTestLine, pickleLine] as const),
      ...steps.map(({ pwStepLine, gherkinStepLine }) => [pwStepLine, gherkinStepLine] as const),
    ]),
    backgroundLines: new Set(steps.filter(({ isBg }) => isBg).map(({ pwStepLine }) => pwStepLine)),
  };
}
