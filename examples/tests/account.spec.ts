import { about, expect, test } from './fixtures';

test.describe('Account', about({ owner: 'identity', components: 'account' }), () => {
  test.describe.configure({ retries: 1 });

  /** What is typed into a password field is masked everywhere in the report, this file's source included. */
  test('A wrong password is refused', async ({ page, shop, check }) => {
    await shop.signIn('maya@example.com', 'not-her-passw0rd');
    await check.equal(await page.getByRole('alert').innerText(), 'Wrong email or password.', 'The message');
    await check.equal(await page.getByLabel('Password').inputValue(), '', 'The password is cleared');
  });

  /** The button was "Log in" when this test was written. The report says what it is called now, and gives its locator. */
  test('An empty form signs nobody in', { tag: '@planted-bug' }, async ({ page }) => {
    await page.goto('/sign-in');
    await page.getByRole('button', { name: 'Log in' }).click({ timeout: 2_000 });
    await expect(page).toHaveURL('/sign-in');
  });

  test('A customer is greeted by name', async ({ page, shop, step, log }, { retry }) => {
    // Stands in for a server that hiccups now and then, so that the report has a flaky test to compare with its pass.
    if (retry === 0) {
      log.warn('The session store is still warming up');
      const hiccup = { status: 503, contentType: 'text/html', body: '<h1>503 Service Unavailable</h1>' };
      await page.route('/sign-in', (route) =>
        route.request().method() === 'POST' ? route.fulfill(hiccup) : route.continue(),
      );
    }
    await shop.signIn('maya@example.com', 'fern-and-f1g');
    await step('See the greeting', () => expect(page.getByRole('link', { name: 'Maya' })).toBeVisible());
  });
});
