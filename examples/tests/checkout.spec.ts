import { about, expect, test } from './fixtures';
import { Shop } from './pages/shop';

const GOOD_CARD = '4242 4242 4242 4242';

test.describe('Checkout', about({ owner: 'payments', components: 'checkout' }), () => {
  /**
   * The path that earns the money: from the catalogue to a paid order, **without an account**.
   */
  test('A guest can buy two plants', { tag: ['@smoke', '@phone'] }, async ({ driver, shop, step, check, report }) => {
    await step('Open the shop', () => driver.open('/'));
    await step('Fill the cart', async () => {
      await shop.add('Rubber plant');
      await shop.add('Aloe vera', 2);
      await shop.checkTotals({ subtotal: '€58.00', delivery: '€4.90', total: '€62.90' });
    });
    await shop.pay(report.secret(GOOD_CARD));
    await step.anyOf('The order is confirmed', {
      'by a dialog': () => expect(driver.page.getByRole('dialog')).toBeVisible({ timeout: 200 }),
      'by a page of its own': () => expect(driver.page.getByRole('status')).toContainText('is paid'),
    });
    await step('Read the receipt', async () => {
      const order = await driver.page.getByTestId('order').innerText();
      report.property('Order', order);
      await check.matches(order, /^FH-\d{4}$/, 'The order number');
      const receipt = await (await driver.page.request.get(`/receipts/${order}`)).text();
      await report.attach('receipt.txt', { body: receipt });
      expect(receipt.replace(order, 'FH-0000')).toMatchSnapshot('receipt.txt');
    });
  });

  /** The spring campaign promises 10% off **every plant** in the cart. Delivery is not discounted. */
  test(
    'A coupon takes 10% off the whole cart',
    about({ tag: 'planted-bug', links: [{ url: 'https://tracker.example/SHOP-208', label: 'SHOP-208' }] }),
    async ({ page, shop, step, check }) => {
      await step('Fill the cart', async () => {
        await shop.add('Snake plant');
        await shop.add('Boston fern', 2);
      });
      await shop.applyCoupon('SPRING10');
      await step('Review the totals', async () => {
        await check.equal(await page.getByLabel('Coupon').inputValue(), 'SPRING10', 'The coupon is kept');
        await shop.checkTotals({ subtotal: '€60.00', discount: '−€6.00', delivery: '€4.90', total: '€58.90' });
      });
      await step('Go on to payment', async () => {
        await page.getByRole('link', { name: 'Check out' }).click();
        await expect.soft(page.getByRole('button', { name: 'Pay' })).toHaveText('Pay €58.90', { timeout: 500 });
        await check.equal(await page.getByRole('listitem').count(), 2, 'Both plants are listed');
      });
    },
  );

  test('The cart holds no more than is in stock', { tag: '@planted-bug' }, async ({ shop, step, log }) => {
    log.info('The nursery has 3 money plants left');
    await shop.add('Money plant', 5);
    await step('The quantity is cut to the stock', () => shop.expectCartCount(3));
    await shop.pay(GOOD_CARD);
  });

  test('A declined card keeps the cart', async ({ page, shop, check }) => {
    await shop.add('Desert candle');
    await shop.pay('4000 0000 0000 0002');
    await check.contains(await page.getByRole('alert').innerText(), 'declined', 'The reason is shown');
    await shop.expectCartCount(1);
  });

  /** Two people at once: the customer in one browser session, the packing table in another. */
  test('A customer sees that staff shipped the order', async ({ driver, page, shop, step, report }) => {
    await shop.add('Parlour palm', 3);
    await shop.pay(GOOD_CARD);
    const order = await page.getByTestId('order').innerText();
    await step('Staff ship the order', async () => {
      const staff = await driver.newSession('staff');
      driver.focus(staff);
      await new Shop(staff).signIn('staff@example.com', 'p0tting-shed');
      await staff.getByRole('row', { name: order }).getByRole('button', { name: 'Ship' }).click();
      await expect(staff.getByRole('row', { name: order })).toContainText('shipped');
    });
    await step('The customer looks again', async () => {
      driver.focus(page);
      await page.reload();
      await expect(page.getByRole('status')).toContainText('is shipped');
    });
    report.message(`${order} was paid and shipped`);
  });

  test('A customer can pay from a wallet', async ({ request, report }) => {
    const sandbox = await request.get('/api/wallet');
    if (!sandbox.ok()) report.outcome('blocked', (await sandbox.json()).error);
    expect(await sandbox.json()).toHaveProperty('balance');
  });

  test('A gift card covers part of an order', async ({ page, shop }) => {
    test.skip(!process.env.GIFT_CARDS, 'Gift cards are switched off on staging');
    await shop.add('Rubber plant');
    await shop.applyCoupon('GIFT-20');
    await expect(page.getByTestId('total')).toHaveText('€18.90');
  });
});
