// Random test bodies, as trees of moves, and their source text. oracle.ts says what each must come to.
import fc from 'fast-check';

const HARMLESS = ['check', 'expect', 'known', 'passesInTheEnd'];
const FAILING = ['softCheck', 'softExpect', 'hardExpect', 'assert', 'throw'];
/** What these do depends on their timing when steps run side by side, or on who catches them. */
const SOLITARY = ['verify', 'skip', 'hang', 'waived', 'broken', 'blocked', 'misspelt'];

const leaf = (kinds) => fc.constantFrom(...kinds).map((kind) => ({ kind, parts: [] }));

function moves(depth, isSolitary) {
  const inner = (solitary) => moves(depth - 1, solitary);
  const around = (kinds, part, count) =>
    fc.record({
      kind: fc.constantFrom(...kinds),
      parts: fc.array(part, { minLength: count, maxLength: count === 1 ? 1 : 3 }),
    });
  const choices = [
    { weight: 8, arbitrary: leaf(HARMLESS) },
    { weight: 4, arbitrary: leaf(FAILING) },
    { weight: isSolitary ? 2 : 0, arbitrary: leaf(SOLITARY) },
  ];
  if (depth > 0) {
    choices.push(
      { weight: 6, arbitrary: around(['step', 'soft', 'firstTry'], inner(isSolitary), 1) },
      { weight: 2, arbitrary: around(['caught', 'that'], inner(false), 1) },
      { weight: 5, arbitrary: around(['anyOf', 'together', 'rows', 'failingRows'], inner(false), 2) },
    );
  }
  return fc.array(fc.oneof(...choices), { minLength: 1, maxLength: 3 });
}

const hook = fc.oneof({ weight: 3, arbitrary: fc.constant([]) }, { weight: 1, arbitrary: moves(1, false) });
const program = fc.record({ before: hook, body: moves(3, true), after: hook, retries: fc.constantFrom(0, 1) });

/** Every move gets an id, such as `M12`, which is its title and its message. */
export function programs(seed, count) {
  let ids = 0;
  const named = (list) => list.map(({ kind, parts }) => ({ kind, id: `M${++ids}`, parts: parts.map(named) }));
  return fc
    .sample(program, { seed, numRuns: count, unbiased: true })
    .map(({ before, body, after, retries }, index) => ({
      title: `T${index}`,
      before: named(before),
      body: named(body),
      after: named(after),
      retries,
    }));
}

const rows = (keep) => (id, parts) =>
  `await step.each([${parts}], (_, index) => '${id}.' + index, (row) => row(), { keep: '${keep}' })`;

const SOURCES = {
  check: (id) => `await check.equal(1, 1, '${id}')`,
  expect: (id) => `expect(1, '${id}').toBe(1)`,
  known: (id) => `await check.equal(1, 2, { title: '${id}', knownIssue: 'BUG-1' })`,
  passesInTheEnd: (id) =>
    `{ let tries = 0; await expect(async () => { await check.equal(++tries, 2, '${id}') }).toPass({ intervals: [1] }) }`,
  softCheck: (id) => `check.equal(1, 2, '${id}')`,
  softExpect: (id) => `expect.soft(1, '${id}').toBe(2)`,
  hardExpect: (id) => `expect(1, '${id}').toBe(2)`,
  assert: (id) => `require('node:assert').ok(false, '${id}')`,
  throw: (id) => `fail(new TypeError('${id}'))`,
  verify: () => 'check.verify()',
  skip: () => 'test.skip()',
  hang: () => 'test.setTimeout(1); await new Promise(() => {})',
  waived: () => "report.outcome('waived')",
  broken: (id) => `report.outcome('broken', '${id}')`,
  blocked: () => "report.outcome('blocked')",
  misspelt: (id) => `report.outcome('${id}')`,
  step: (id, [body]) => `await step('${id}', ${body})`,
  soft: (id, [body]) => `await step.soft('${id}', ${body})`,
  firstTry: (_, [body]) => `if (test.info().retry === 0) await (${body})()`,
  caught: (_, [body]) => `await (${body})().catch(() => {})`,
  that: (id, [body]) => `await check.that('${id}', ${body})`,
  anyOf: (id, parts) => `await step.anyOf('${id}', { ${parts.map((body, index) => `'${id}.${index}': ${body}`)} })`,
  together: (id, parts) => `await Promise.all([${parts.map((body, index) => `step.soft('${id}.${index}', ${body})`)}])`,
  rows: rows('all'),
  failingRows: rows('failures'),
};

function functionOf(list) {
  // The pause lets steps that run side by side take turns.
  const lines = list.map(({ kind, id, parts }) => `await pause(); ${SOURCES[kind](id, parts.map(functionOf))};`);
  return `async () => {\n${lines.join('\n')}\n}`;
}

export const OUTCOMES = { waived: { countsAs: 'pass' }, broken: { countsAs: 'fail' }, blocked: { countsAs: 'skip' } };

export function specOf(all) {
  const describes = all.map(
    ({ title, before, body, after, retries, isMeantToFail, tag }) => `test.describe(() => {
test.describe.configure({ retries: ${retries} });
test.beforeEach(${functionOf(before)});
test.afterEach(${functionOf(after)});
test${isMeantToFail ? '.fail' : ''}('${title}', { tag: '${tag}' }, ${functionOf(body)});
});`,
  );
  return `\nconst pause = () => new Promise(setImmediate), fail = (error) => { throw error };\n${describes.join('\n')}`;
}
