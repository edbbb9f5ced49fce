import { resolveElements } from '../../src/read/page-elements';
import { readJson } from '../../src/store/blobs';
import { expect, test } from '../harness';
import { allTextOf, bothWays, entriesOf } from '../harness/shared-run';
import { CASES } from './cases';

const cases = Object.entries(CASES);
const halves = [cases.slice(0, 18), cases.slice(18)];

// A test that is expected to fail keeps its worker, and so its browser.
const files = {
  'cases.spec.ts': `import { expect as theirs } from '@playwright/test';
import { check, test } from 'playwright-dossier';
const expect = theirs.configure({ timeout: 30 });
test.use({ dossier: { screenshots: 'off' } });
${halves
  .map(
    (half, index) => `test.fail('cases ${index}', async ({ page }) => {
  const [role, $] = [(role, name) => page.getByRole(role, { name }), (selector) => page.locator(selector)];
  page.setDefaultTimeout(30);
  ${half.map(([title, [html, call]]) => `await page.setContent(${JSON.stringify(html)}, { timeout: 0 }); await check.that(${JSON.stringify(title)}, () => ${call});`).join('\n')}
});`,
  )
  .join('\n')}`,

  'moments.spec.ts': `import { expect as theirs } from '@playwright/test';
import { check, expect, report, test } from 'playwright-dossier';
const SIGN_IN = '<body style="margin: 0"><button style="position: absolute; left: 20px; top: 30px; width: 100px; height: 40px">Sign in</button>';
const logIn = (page) => page.getByRole('button', { name: 'Log in' });
const quick = { timeout: 50 };
const serve = (context, pages) => context.route('**', (route) => route.fulfill({ contentType: 'text/html', body: pages[new URL(route.request().url()).pathname] ?? '' }));
test.use({ viewport: { width: 500, height: 300 }, deviceScaleFactor: 2 });
test.fail('a finally changes the page', async ({ page }) => {
  await page.setContent(SIGN_IN);
  await logIn(page).click(quick).finally(() => page.setContent('Other'));
});
test.fail('soft', async ({ page }) => {
  await page.setContent(SIGN_IN);
  await theirs.soft(logIn(page)).toBeVisible(quick);
  await page.setContent('Other');
});
test.fail('toPass', async ({ page }) => {
  await page.setContent(SIGN_IN);
  await theirs(() => logIn(page).click()).toPass({ timeout: 300 });
});
test("the test's timeout", async ({ page }) => {
  await page.setContent(SIGN_IN);
  test.setTimeout(1);
  await logIn(page).click();
});
test('caught', async ({ page }) => {
  await page.setContent(SIGN_IN);
  await logIn(page).click(quick).catch(() => {});
  await page.getByText('Sign in').click();
});
test.fail('a check', async ({ page }) => {
  await page.setContent(SIGN_IN);
  check.equal(1, 2);
});
test.fail('tabs and addresses', async ({ page, context }) => {
  await serve(context, { '/help': '<a href="/">Contact</a>', '/orders': '<script>history.replaceState(0, "", "/login?next=1")</script><h1>Welcome</h1>' });
  await (await context.newPage()).goto('http://127.0.0.1/help');
  await page.goto('http://127.0.0.1/orders');
  await theirs.soft(page.getByText('Contact')).toBeVisible(quick);
  await theirs.soft(page.getByRole('table')).toBeVisible(quick);
});
test.fail('a huge page', async ({ page }) => {
  await page.setContent('<div>' + '<p hidden></p>'.repeat(6000) + '</div><div style="margin-top: 900px"><b id="last" hidden></b></div>');
  await page.locator('#last').click(quick);
});
test.fail('an open dialog', async ({ page }) => {
  const opened = page.waitForEvent('dialog');
  page.evaluate(() => alert()).catch(() => {});
  await opened;
  await logIn(page).click(quick);
});
test.fail('a password that is shown', async ({ page }) => {
  await page.setContent('<input id="a" type="password"><input name="old_password" value="earlier"><input value="Ada">');
  await page.locator('#a').fill('wrong');
  await page.locator('#a').evaluate((field) => field.setAttribute('type', 'text'));
  await logIn(page).click(quick);
});
test.describe(() => {
  test.use({ dossier: { pageContent: false } });
  test.fail('switched off', ({ page }) => logIn(page).click(quick));
});
test.describe(() => {
  test.use({ dossier: { mask: ['.private'] } });
  test.fail('secrets', async ({ page }) => {
    const [s, declared] = [(name) => ['un', 'seen', name].join(''), ['de', 'clared-1234'].join('')];
    await page.setContent(\`<meta name="a" content="\${s('Meta')}"><p>Seen</p><a href="javascript:\${s('Link')}">Go</a><script>'\${s('Script')}'</script>
      <input type="password" value="\${s('Password')}"><input type="hidden" value="\${s('Hidden')}"><input hidden value="\${s('Undrawn')}">
      <button>Pay <span class="private" id="who" title="\${s('Title')}"><b>\${s('Name')}</b></span></button>
      <button aria-labelledby="who"></button><button class="private">\${s('Button')}</button><input class="private" value="\${s('Field')}">
      <div class="private"><iframe srcdoc="<button>\${s('Frame')}</button>"></iframe></div><button>Key \${declared}</button>\`);
    await page.evaluate(() => {
      Object.assign(window, { noticed: [], globals: Object.keys(window).length + 2 });
      new MutationObserver(() => noticed.push('change')).observe(document, { subtree: true, childList: true, attributes: true });
      for (const type of ['scroll', 'focusin', 'mouseover', 'resize']) addEventListener(type, () => noticed.push(type), true);
    });
    await page.getByRole('button', { name: 'Order' }).click(quick).finally(async () => {
      console.log('noticed', await page.evaluate(() => JSON.stringify([noticed, Object.keys(window).length - globals])));
      await page.setContent('');
      report.secret(declared);
    });
  });
});`,
};

const use = { launchOptions: { executablePath: process.env.DOSSIER_BROWSER_PATH } };
const said = ({ explanation }) => explanation && `${explanation.kind}: ${explanation.summary}`;
const RENAMED = 'renamed: The page has no button "Log in". The nearest is the button "Sign in".';

bothWays(files, { use, timeout: 100_000 }, (run) => {
  const failuresOf = async (title) => (await run.report.detail(title)).failures;
  const elementsOf = async ({ elements }) => resolveElements(await readJson(run.report.blobs, elements));
  const notesOf = async (title) => entriesOf('note', await run.report.detail(title)).map(({ message }) => message);

  test('each failed locator has its reason, and a suggestion only where one element is clearly meant', async () => {
    const failures = [...(await failuresOf('cases 0')), ...(await failuresOf('cases 1'))];
    const found = failures.map((each) => [each.checkTitle, [said(each), each.explanation?.locator]]);
    const expected = cases.map(([title, [, , summary, locator]]) => [title, [summary, locator]]);
    expect(Object.fromEntries(found)).toEqual(Object.fromEntries(expected));
  });

  test('the page is read at the moment of the failure, however the call ends', async () => {
    for (const title of ['a finally changes the page', 'soft', 'toPass', "the test's timeout"]) {
      const [failure] = await failuresOf(title);
      expect.soft(said(failure), title).toBe(RENAMED);
      const outline = { x: 40, y: 60, width: 200, height: 80 };
      expect.soft(failure.explanation?.marks, title).toMatchObject([{ kind: 'suggested', outline }]);
      expect
        .soft((await elementsOf(failure)).near, title)
        .toMatchObject([{ role: 'button', name: 'Sign in', box: outline }]);
    }
    expect(said(run.report.test('soft').attempts[0].failures[0])).toBe(RENAMED);
  });

  test('a failure without a locator has the elements, and a passing test or pageContent: false has none', async () => {
    const [failure] = await failuresOf('a check');
    expect(failure.explanation).toBeUndefined();
    expect((await elementsOf(failure)).all.map(({ tag }) => tag)).toEqual(['body', 'button']);
    expect(run.report.test('caught').verdict).toBe('passed');
    for (const title of ['caught', 'switched off'])
      expect(JSON.stringify(await run.report.detail(title))).not.toMatch(/"(elements|explanation)"/);
  });

  test('another tab is named, and so is an address that the test did not ask for', async () => {
    expect((await failuresOf('tabs and addresses')).map(said)).toEqual([
      'moved: It is in another tab, at /help.',
      'elsewhere: The test opened /orders, but the page is at /login. The page has no table. It shows the heading "Welcome".',
    ]);
  });

  test('a huge page and an open dialog get a note', async () => {
    expect(await notesOf('a huge page')).toContainEqual(
      expect.stringContaining('has 6,004 elements. The limit is 5,000'),
    );
    expect((await failuresOf('a huge page')).map(said)).toEqual([
      expect.stringContaining('<b id="last"> has the attribute hidden'),
    ]);
    expect(await notesOf('an open dialog')).toContainEqual(expect.stringContaining('A dialog may be open'));
    expect((await elementsOf((await failuresOf('an open dialog'))[0])).note).toBe(
      "The page's elements are not recorded: the page did not answer within 1.8 s.",
    );
  });

  test('a password is not recorded after its field has become a text field', async () => {
    const [failure] = await failuresOf('a password that is shown');
    expect((await elementsOf(failure)).all.flatMap(({ value }) => value ?? [])).toEqual(['Ada']);
  });

  test('nothing that is secret or masked is recorded, and the page notices nothing', async () => {
    const [failure] = await failuresOf('secrets');
    expect(said(failure)).toBe(
      'absent: The page has no button "Order". It has the buttons "Pay [masked]", "[masked]", "Key [masked]" and 1 more.',
    );
    expect((await elementsOf(failure)).all.map(({ text }) => text)).toContain('Seen');
    expect(await allTextOf(run.report)).not.toMatch(/unseen|declared-1234/);
    expect(entriesOf('log', await run.report.detail('secrets')).map(({ message }) => message.trim())).toContain(
      'noticed [[],0]',
    );
  });
});
