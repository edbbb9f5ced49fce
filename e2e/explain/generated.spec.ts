// To search further: EXPLAIN_SEED=7 EXPLAIN_CASES=1000 npm test -- explain/generated
import { expect, test } from '../harness';
import { sharedRun } from '../harness/shared-run';
import { generateCases, judgeReason } from './generated';

const cases = generateCases(Number(process.env.EXPLAIN_SEED ?? 1), Number(process.env.EXPLAIN_CASES ?? 300));
/** As many as one test gets explained. */
const IN_A_TEST = 20;

const run = sharedRun(
  {
    'cases.json': JSON.stringify(cases),
    'generated.spec.ts': `import { expect as theirs } from '@playwright/test';
import { check, test } from 'playwright-dossier';
const [cases, expect] = [require('./cases.json'), theirs.configure({ timeout: 5 })];
let page;
test.use({ dossier: { screenshots: 'off' } });
test.beforeAll(async ({ browser }) => {
  page = await browser.newPage();
  page.setDefaultTimeout(5);
});
for (let first = 0; first < cases.length; first += ${IN_A_TEST}) {
  // A test that is expected to fail keeps its worker, and so its browser.
  test.fail('From ' + first, async () => {
    for (const [index, { html, locator, call }] of cases.slice(first, first + ${IN_A_TEST}).entries()) {
      await page.setContent(html, { timeout: 0 });
      await check.that(String(first + index), () => new Function('expect', 'page', 'const it = page.' + locator + '; return ' + call)(expect, page));
    }
  });
}`,
  },
  { use: { launchOptions: { executablePath: process.env.DOSSIER_BROWSER_PATH } }, timeout: 200_000 },
);

test('the reason names the change, and a suggestion finds the changed element or there is none', async ({ page }) => {
  const explanations = run.report.run.tests.flatMap(({ attempts }) =>
    attempts[0].failures.map(({ explanation }) => explanation),
  );
  expect(explanations).toHaveLength(cases.length);
  const judged = [];
  for (const [index, made] of cases.entries()) {
    const explanation = explanations[index];
    let suggestion = 'absent';
    if (explanation?.locator) {
      await page.setContent(made.html);
      const suggested = new Function('page', `return page.${explanation.locator}`)(page);
      const keys = await suggested.evaluateAll((all) => all.map((each) => each.dataset.key));
      suggestion = keys.join() === made.key ? 'right' : 'wrong';
    }
    const { change, locator, sign } = made;
    judged.push({
      index,
      change,
      locator,
      sign,
      ...explanation,
      was: locator,
      reason: judgeReason(made, explanation),
      suggestion,
    });
  }
  const having = (what, verdict, among = judged) => among.filter((each) => each[what] === verdict);
  for (const change of [...new Set(cases.map((each) => each.change)), undefined]) {
    const among = change ? having('change', change) : judged;
    const counts = (what) =>
      ['right', 'absent', 'wrong'].map((verdict) => `${having(what, verdict, among).length} ${verdict}`);
    console.log(
      `${change ?? 'all'}: reasons ${counts('reason').join(', ')}; suggestions ${counts('suggestion').join(', ')}`,
    );
  }
  await test.info().attach('cases.json', { body: JSON.stringify(judged, null, 1), contentType: 'application/json' });
  const wrong = judged.filter(({ reason, suggestion }) => reason === 'wrong' || suggestion === 'wrong');
  expect(wrong.length, JSON.stringify(wrong, null, 1)).toBeLessThan(cases.length / 100);
  expect(having('reason', 'right').length).toBeGreaterThan(0.85 * cases.length);
  expect(having('suggestion', 'right').length).toBeGreaterThan(0.15 * cases.length);
});
