import { about, rowsFrom, test } from './fixtures';

test.describe('Cart totals', about({ owner: 'payments', components: 'checkout' }), () => {
  /** Finance keeps these carts in `data/carts.csv`. Delivery is free from €75. */
  test.each(rowsFrom('data/carts.csv'))(
    '$quantity × $plant comes to $total',
    (row) => ({ tag: row.delivery === 'Free' ? '@free-delivery' : [] }),
    async ({ shop }, { plant, quantity, ...totals }) => {
      await shop.add(plant, Number(quantity));
      await shop.checkTotals(totals);
    },
  );

  /** The winter campaign has no coupons yet, so its table is empty. */
  test.each(rowsFrom('data/winter-coupons.csv'))('A winter coupon is accepted', async ({ shop }, row) => {
    await shop.add('Rubber plant');
    await shop.applyCoupon(row.code);
    await shop.checkTotals({ discount: row.discount });
  });
});
