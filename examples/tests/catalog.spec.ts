import { about, expect, test } from './fixtures';

test.describe('Catalogue', about({ owner: 'storefront', components: 'catalogue' }), () => {
  test.beforeEach(({ driver }) => driver.open('/'));

  test('Plants can be filtered by light', { tag: ['@smoke', '@phone'] }, async ({ page, shop, step, check }) => {
    const rooms = [
      { light: 'Sunny', plants: ['Desert candle', 'Aloe vera'] },
      { light: 'Bright', plants: ['Rubber plant', 'Money plant', 'Fiddle-leaf fig'] },
      { light: 'Shade', plants: ['Snake plant', 'Boston fern', 'Parlour palm'] },
    ];
    await step.each(rooms, 'Choose $light', async ({ light, plants }) => {
      await page.getByRole('link', { name: light }).click();
      await page.waitForURL(`/?room=${light}`);
      await check.equal(await shop.plants.allInnerTexts(), plants, 'The plants on show');
    });
  });

  test('Search finds a plant by its name', async ({ shop, step, check }) => {
    await shop.search('fern');
    await check.equal(await shop.plants.allInnerTexts(), ['Boston fern'], 'By its common name');
    await shop.search('ficus');
    await check.equal(await shop.plants.allInnerTexts(), ['Rubber plant', 'Fiddle-leaf fig'], {
      title: 'By its botanical name',
      knownIssue: 'SHOP-112',
    });
    await step.skip('Search by voice', 'Needs a microphone');
  });

  test('sold_out_pdp', about({ title: 'A sold-out plant cannot be bought' }), async ({ driver, page, step }) => {
    await step.soft('The catalogue says so', () =>
      expect(page.getByRole('link', { name: 'fig' })).toContainText('Sold'),
    );
    await step.soft('Its page has no way to buy', async () => {
      await page.getByRole('link', { name: 'fig' }).click();
      await expect(page.getByRole('button', { name: 'Sold out' })).toBeDisabled();
      await driver.snap('The buying panel', { locator: page.getByRole('main').locator('form') });
    });
  });

  /** The picture was approved with a blue pot. It holds no text, so it compares alike on every machine. */
  test('The rubber plant looks as approved', { tag: '@planted-bug' }, async ({ page, step }) => {
    await step('Open its page', () => page.goto('/plants/rubber-plant'));
    await step('Compare the picture', async () => {
      expect(await page.getByRole('img', { name: 'Rubber plant' }).screenshot()).toMatchSnapshot('rubber-plant.png');
    });
  });

  test('The spring newsletter names plants in stock', async ({ page, shop, check, report }) => {
    const names = await shop.plants.allInnerTexts();
    const items = names.slice(0, 3).map((name) => `<li>${name}</li>`);
    const body = `<body style="font-family:sans-serif"><h1 style="color:#23553f">Spring is in</h1><ul>${items.join('')}</ul>`;
    await report.attach('Newsletter', { body, contentType: 'text/html' });
    for (const name of names.slice(0, 3)) {
      await check.that(`${name} is in stock`, () => expect(page.getByRole('link', { name })).not.toContainText('Sold'));
    }
    report.outcome('review', 'Marketing has yet to read the wording');
  });
});
