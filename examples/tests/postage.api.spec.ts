import assert from 'node:assert/strict';
import { about, matrix, test } from './fixtures';

const COUNTRIES = [
  { code: 'DE', name: 'Germany', rate: 490 },
  { code: 'SE', name: 'Sweden', rate: 990 },
];

test.describe('Postage', about({ owner: 'logistics', components: 'api' }), () => {
  test.describe.each(COUNTRIES)('To $name', ({ code, rate }) => {
    test.each(matrix({ speed: ['standard', 'express'], kilos: [2, 7] }))(
      'A parcel is priced',
      async ({ request, check }, { speed, kilos }) => {
        const response = await request.get('/api/postage', { params: { country: code, speed, kilos } });
        const standard = kilos > 5 ? rate + 150 : rate;
        await check.equal(await response.json(), { cents: speed === 'express' ? standard * 2 : standard }, 'Postage');
      },
    );
  });

  /** Every weight up to 30 kg, in steps of 10 g. The report keeps only the rows that fail. */
  test('Postage follows the weight bands', { tag: '@planted-bug' }, async ({ request, step, check }) => {
    const rates: { kilos: number; cents: number }[] = await (await request.get('/api/rates?country=DE')).json();
    await step.each(
      rates,
      'A parcel of $kilos kg',
      ({ kilos, cents }) => {
        const band = Math.ceil(kilos / 5);
        return check.equal(cents, 340 + band * 150, { title: 'Postage in cents', context: () => ({ kilos, band }) });
      },
      { keep: 'failures' },
    );
  });

  /** Each promise of the delivery page is looked at, even after one is broken. */
  test('Heavy parcels cost what the delivery page promises', { tag: '@planted-bug' }, async ({
    request,
    step,
    check,
  }) => {
    const euros = async (country: string, kilos: number) =>
      (await (await request.get('/api/postage', { params: { country, kilos } })).json()).cents / 100;
    await step.soft('20 kg to France cost €11.40', async () => assert.equal(await euros('FR', 20), 11.4));
    await step('Up to 25 kg cost at most €15', async () => {
      for (const country of ['DE', 'NL', 'FR', 'SE']) {
        await check.measure(`25 kg to ${country}`, await euros(country, 25), { max: 15, unit: 'EUR' });
      }
    });
    await check.less(await euros('DE', 18), await euros('NL', 18), 'Home is cheaper than abroad');
    // The rest is worth checking only if the prices above hold.
    check.verify();
    await check.closeTo((await euros('DE', 25)) / 25, 0.44, 0.01, 'The advertised price per kilo');
  });

  // With `titles: 'sentence'` this reads "Rates never fall with weight".
  test('test_rates_never_fall_with_weight', async ({ request, check }) => {
    const rates: { cents: number }[] = await (await request.get('/api/rates?country=NL')).json();
    const rises = rates.slice(1).map(({ cents }, index) => cents - rates[index].cents);
    await check.measureAll('Rise to the next weight', rises, { min: 0, max: 150, unit: 'cents' });
  });
});
