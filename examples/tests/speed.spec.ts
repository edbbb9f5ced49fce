import { about, test } from './fixtures';

test.describe('Speed', about({ owner: 'platform' }), () => {
  test.each(['/', '/plants/fern', '/cart'])('%s is light and quick', async ({ driver, step, check, report }, path) => {
    await step('Load the page', () => driver.open(path));
    const [name] = (await driver.page.title()).split(' · ');
    report.title(`The page “${name}” is light and quick`);
    const { duration, decodedBodySize } = await driver.page.evaluate(() =>
      performance.getEntriesByType('navigation')[0]?.toJSON(),
    );
    await check.measure('Load time', Math.round(duration), { max: 5000, unit: 'ms' });
    await check.measure('Page weight', Math.round(decodedBodySize / 100) / 10, { max: 80, unit: 'kB' });
  });
});
