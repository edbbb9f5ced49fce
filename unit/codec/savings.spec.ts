import { expect, test } from '@playwright/test';
import { Drawing, pageOf, StoredPictures } from './pictures';

const page = pageOf(640, 900);

for (const exact of [false, true]) {
  test.describe(exact ? 'exact' : 'compact', () => {
    /** What `next` takes after `earlier`, as a share of what it takes alone. */
    async function shareOf(next, ...earlier) {
      const stored = new StoredPictures();
      for (const drawing of earlier) await stored.add(drawing, exact);
      return (await stored.costOf(next, exact)) / (await new StoredPictures().costOf(next, exact));
    }

    test('A picture that was seen before costs nothing', async () => {
      expect(await shareOf(page.rows(0, 300), page.rows(0, 300), pageOf(640, 300, 2))).toBe(0);
    });

    test('A typed word costs a small patch, though other pages came between', async () => {
      const typed = page.rows(0, 300).write([100, 100, 80, 9], 5);
      expect(await shareOf(typed, page.rows(0, 300), pageOf(640, 300, 2))).toBeLessThan(0.03);
    });

    test('A page that scrolled under a fixed header and beside a fixed menu costs its new rows', async () => {
      const pin = (drawing, area) => drawing.fill(area, [230, 230, 240]).write(area, 7);
      const at = (top) => pin(pin(page.rows(top, 300), [0, 0, 640, 40]), [0, 0, 96, 300]);
      expect(await shareOf(at(23), at(0))).toBeLessThan(0.12);
      expect(await shareOf(at(0), at(23))).toBeLessThan(0.12);
    });

    test('A full-page picture is drawn from the screens that showed its parts', async () => {
      expect(await shareOf(page, page.rows(0, 300), page.rows(300, 300), page.rows(600, 300))).toBeLessThan(0.01);
    });
  });
}

test('A photo is several times smaller compact than exact', async () => {
  const photo = new Drawing(400, 300).photograph([0, 0, 400, 300], 1);
  expect(await new StoredPictures().costOf(photo, false)).toBeLessThan(
    (await new StoredPictures().costOf(photo, true)) / 4,
  );
});

test('The index forgets the pictures unused for longest once it is full', async () => {
  const stored = new StoredPictures({ memory: 150_000 });
  const typedOn = (seed) => pageOf(320, 200, seed).write([32, 50, 30, 9], 99);
  for (let seed = 1; seed <= 10; seed++) await stored.add(pageOf(320, 200, seed));
  const recent = await stored.costOf(typedOn(10));
  expect(await stored.costOf(typedOn(1))).toBeGreaterThan(10 * recent);
});

test('A long series of changes never makes a frame draw on many images', async () => {
  const stored = new StoredPictures();
  const form = pageOf(320, 420);
  for (let turn = 0; turn < 60; turn++) {
    await stored.add(form.write([(turn % 2) * 160, (turn >> 1) * 14, 160, 9], 100 + turn).rows(), true);
  }
  const picture = await stored.add(form, true);
  const { layers } = await stored.frame(picture);
  expect(new Set(layers.map(({ image }) => image)).size).toBeLessThanOrEqual(25);
  expect(form.distanceTo(await stored.read(picture))).toBe(0);
});

test('Flat areas cost next to nothing', async () => {
  const banner = new Drawing(1280, 480).fill([0, 0, 1280, 200], [240, 100, 60]).write([500, 300, 200, 9], 1);
  expect(await new StoredPictures().costOf(banner, false)).toBeLessThan(3_000);
});
