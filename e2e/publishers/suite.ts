/** A suite with every kind of result that a publisher has to put into words. */
export const SUITE = {
  'shop/cart.spec.ts': `
test.describe('Cart', about({ owner: 'payments', components: ['cart'] }), () => {
  test.beforeEach(() => step('Sign in', () => {}));
  test.afterEach(() => step('Sign out', () => {}));

  test('pays', about({ title: 'A guest pays', description: 'By card.', uid: 'CART-1', tag: 'smoke' }), async ({ page }) => {
    report.property('order', 'A-17');
    report.property('db.host', 'primary');
    await step('Open the cart', () => page.setContent('<body style="background: lime">'), { description: 'From the menu.', params: { items: 2 } });
    await step('Call the API', async () => {
      await report.attach('answer', { body: '{"ok":true}', contentType: 'application/json' });
      await report.attach('invoice', { body: '<invoice/>', contentType: 'application/xml' });
      await report.attach('request', { body: 'curl /pay', contentType: 'text/x-curl' });
      await report.attach('notes', { body: 'Paid', contentType: 'text/plain' });
      await report.attach('archive', { body: Buffer.from([1, 2]), contentType: 'application/zip' });
      await step('Inner', () => check.equal(2, 2, 'Items'));
    });
  });

  test('totals', async ({ page }) => {
    await step('Review', async () => {
      await page.setContent('<body style="background: red">');
      await check.equal(41, 42, 'Total');
    });
    expect.soft('EUR', 'Currency').toBe('USD');
  });
});`,
  'bench.spec.ts': `
test('measures', async () => {
  await check.measure('Supply', 3.3, { min: 3.2, max: 3.4, unit: 'V', description: 'At the rail.' });
  await check.measure('Offset', 0, { min: 0 });
  await check.measure('Firmware', '1.2', { equals: '1.2' });
  await check.measure('Fault flag', false, { equals: false });
  await check.measure('Drift', NaN, { max: 1 });
  await check.measureAll('Ripple', [1, 2, 9], { max: 5, unit: 'mV' });
  await check.equal('x'.repeat(5000), 'y', 'Long');
});
test('crashes', () => step('Parse', () => { null.length }));
test('hangs', async () => { test.setTimeout(200); await new Promise(() => {}) });
test.skip('is skipped', () => {});
test.fail('is expected to fail', () => step('Known bad', () => { expect(1).toBe(2) }));
test('has a known issue', () => check.equal(1, 2, { title: 'Rounding', knownIssue: 'SHOP-12' }));
test('falls back', () => step.anyOf('Pay', { card: () => { throw new Error('Declined') }, cash: () => {} }));
test.describe(() => {
  test.describe.configure({ retries: 1 });
  test('is flaky', ({}, { retry }) => { expect(retry).toBe(1) });
  test('fails twice', () => { expect(1).toBe(2) });
});
test.describe.serial('Series', () => {
  test('stops', () => { throw new Error('Stop') });
  test('is never reached', () => {});
});`,
  'choice.spec.ts': `
test.describe('Private', about({ publish: false }), () => {
  test('stays at home', () => {});
  test('opts back in', about({ publish: true }), () => {});
});
test('is for Sift', about({ publish: 'sift' }), () => { report.property('voltage', 12); report.property('calibrated', false) });
test('is for UReport', about({ publish: 'ureport' }), () => {});
test('is a draft', { tag: '@wip' }, () => {});`,
  'text.spec.ts': `
test('leaks early', async () => {
  report.property('pin', 'late-' + 'secret-91');
  await report.attach('dump', { body: 'pin=late-' + 'secret-91', contentType: 'text/plain' });
  await step('Use ' + process.env.PLAIN + ' ' + process.env.SIFT_API_KEY, () => {});
  await check.measure('Pin', 'late-' + 'secret-91', { equals: 'other' });
});
test('declares late', () => { report.secret('late-' + 'secret-91') });
test('odd', async () => {
  report.title('</script> $& \\0 \\ud800 \\x1b[31mred\\x1b[0m');
  await step(' ', () => {});
});
test('first twin', about({ uid: 'TWIN' }), () => {});
test('second twin', about({ uid: 'TWIN' }), () => {});
test.each([{ seats: 1 }, { seats: 5 }])('Price', about({ uid: 'PRICE' }), () => {});`,
};
