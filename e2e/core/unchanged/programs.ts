// Deals the moves into programs, so that each move is made however few programs there are.
import fc from 'fast-check';
import { FAILING, PASSING } from './moves';

const MOVES = { ...PASSING, ...FAILING };
const PAGES = ['fresh', 'reused', 'connected'];
const MOVES_IN_A_PROGRAM = 10;

/** What `use.dossier` is. */
export const OPTIONS = {
  screenshots: { screenshots: 'all' },
  mask: { mask: ['.secret'] },
  fullPage: { fullPage: true },
};

export function generate(seed, count) {
  const names = Object.keys(MOVES);
  const shuffled = fc.shuffledSubarray(names, { minLength: names.length });
  const deck = fc.sample(shuffled, { seed, numRuns: count }).flat();
  const traits = fc.record({ kit: fc.constantFrom('imported', 'mapped'), listens: fc.boolean() });
  return fc.sample(traits, { seed, numRuns: count, unbiased: true }).map((trait, index) => ({
    ...trait,
    title: `P${index}`,
    page: PAGES[(index + Math.abs(seed)) % PAGES.length],
    moves: deck.splice(0, MOVES_IN_A_PROGRAM),
  }));
}

/** A program that must fail is declared so, because an unexpected failure costs a new worker and browser. */
export function sourceOf({ title, kit, page, listens, moves }) {
  return `for (const [name, dossier] of options) kits.${kit}.test.describe(() => {
const { test, expect, mergeExpects } = kits.${kit};
test.use({ dossier });
test${moves.some((name) => name in FAILING) ? '.fail' : ''}('${title} ' + name, async ({ ${page === 'connected' ? 'connected: ' : ''}page, site, seen }) => {
const watched = () => test.step('Watched', () => {});
const look = async () => seen(await page.evaluate('noticed()'));
await page.goto(site + '${listens ? '/?listens' : '/'}');
await look();
${moves.map((name) => `{ seen('${name}');\n${MOVES[name]}\nawait look(); }`).join('\n')}
seen('end');
});
});`;
}

export function specOf(programs) {
  return `import * as kits from './fixtures';
const { heldPost } = kits;
const options = Object.entries(process.env.PLAIN ? { plain: {} } : ${JSON.stringify(OPTIONS)});
${programs.map(sourceOf).join('\n')}`;
}
