import { check, expect, log, type Page, step } from 'playwright-dossier';

export const MAYA = { name: 'Maya Lindqvist', email: 'maya@example.com', street: 'Gartenweg 12', postcode: '04109' };

/** A page object. `step`, `check` and `log` are plain imports here: they act on whichever test is running. */
export class Shop {
  constructor(readonly page: Page) {}

  get plants() {
    return this.page.getByRole('list', { name: 'Plants' }).getByRole('heading');
  }

  async search(words: string) {
    await step(`Search for "${words}"`, async () => {
      await this.page.getByRole('searchbox').fill(words);
      await this.page.getByRole('searchbox').press('Enter');
      await this.page.getByRole('heading', { name: 'Results for' }).waitFor();
    });
  }

  async add(plant: string, quantity = 1) {
    const body = async () => {
      await this.page.goto('/');
      await this.page.getByRole('link', { name: plant }).click();
      await this.page.getByLabel('Quantity').fill(String(quantity));
      await this.page.getByRole('button', { name: 'Add to cart' }).click();
      await this.page.waitForURL('/cart');
    };
    await step(`Add ${plant} to the cart`, body, { params: { quantity } });
  }

  async applyCoupon(code: string) {
    await step(`Apply the coupon ${code}`, async () => {
      log.info('Applying a coupon', { code });
      await this.page.getByLabel('Coupon').fill(code);
      await this.page.getByRole('button', { name: 'Apply' }).click();
      await this.page.waitForLoadState();
    });
  }

  async pay(card: string, customer = MAYA) {
    await step('Check out', async () => {
      await step('Fill in the address', async () => {
        await this.page.getByRole('link', { name: 'Check out' }).click();
        await this.page.getByLabel('Full name').fill(customer.name);
        await this.page.getByLabel('Email').fill(customer.email);
        await this.page.getByLabel('Street').fill(customer.street);
        await this.page.getByLabel('Postcode').fill(customer.postcode);
      });
      await step('Pay by card', async () => {
        await this.page.getByLabel('Card number').fill(card);
        await this.page.getByRole('button', { name: 'Pay' }).click();
        await this.page.waitForLoadState();
      });
    });
  }

  async signIn(email: string, password: string) {
    await step(`Sign in as ${email}`, async () => {
      await this.page.goto('/sign-in');
      await this.page.getByLabel('Email').fill(email);
      await this.page.getByLabel('Password').fill(password);
      await this.page.getByRole('button', { name: 'Sign in' }).click();
      await this.page.waitForLoadState();
    });
  }

  async checkTotals(expected: Record<string, string>) {
    const shown: Record<string, string> = {};
    for (const name of Object.keys(expected)) shown[name] = await this.page.getByTestId(name).innerText();
    await check.equal(shown, expected, 'The totals');
  }

  async expectCartCount(count: number) {
    await expect(this.page.getByTestId('cart-count')).toHaveText(String(count));
  }
}
