import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { LARGEST_SHIFT } from '../../src/store/frames/palette';
import { Drawing, pageOf, randomFrom, StoredPictures } from './pictures';

const SEED = 20261;
const between = (min, max) => fc.integer({ min, max });
const colour = fc.tuple(between(0, 255), between(0, 255), between(0, 255));
const side = fc.oneof(fc.constantFrom(1, 2, 31, 32, 33, 63, 65), between(1, 260), between(150, 260));
const area = fc.tuple(fc.nat(259), fc.nat(259), between(1, 200), between(1, 120));

/** What happens to a page between two screenshots. */
const edits = [
  fc.record({ kind: fc.constant('scroll'), to: fc.nat(200) }),
  fc.record({ kind: fc.constant('fill'), area, with: colour }),
  fc.record({ kind: fc.constant('write'), area, with: fc.nat(3) }),
  fc.record({ kind: fc.constant('nudge'), x: fc.nat(), y: fc.nat(), channel: fc.nat(2) }),
  fc.record({ kind: fc.constant('header'), height: between(1, 40) }),
];
const photo = fc.record({ kind: fc.constant('photograph'), area, with: fc.nat(3) });
const glass = fc.record({
  kind: fc.constant('fill'),
  area,
  with: fc.tuple(fc.nat(255), fc.nat(255), fc.nat(255), fc.nat(254)),
});

function sessions(...kinds) {
  const shot = fc.record({ edit: fc.oneof(...kinds), exact: fc.boolean() });
  return fc.record({ width: side, height: side, shots: fc.array(shot, { minLength: 3, maxLength: 8 }) });
}

function screenshotsOf({ width, height, shots }) {
  const page = pageOf(width, height + 200);
  let [top, header] = [0, 0];
  return shots.map(({ edit, exact }) => {
    if (edit.kind === 'scroll') top = edit.to;
    else if (edit.kind === 'header') header = edit.height;
    else if (edit.kind === 'nudge')
      page.data[4 * ((top + (edit.y % height)) * width + (edit.x % width)) + edit.channel] ^= 1;
    else page[edit.kind](edit.area, edit.with);
    return { drawing: page.rows(top, height).write([0, 0, width, header], 9), exact };
  });
}

/** Adds all the screenshots at once, as parallel workers do, and gives how far each comes back from its source. */
async function distances(screenshots, options) {
  const stored = new StoredPictures(options);
  const back = await Promise.all(screenshots.map(({ drawing, exact }) => stored.roundTrip(drawing, exact)));
  return screenshots.map(({ drawing, exact }, index) => ({ exact, distance: drawing.distanceTo(back[index]) }));
}

test('An exact picture comes back pixel for pixel, whatever was stored before it', async () => {
  const memory = fc.constantFrom(undefined, undefined, 20_000);
  const property = fc.asyncProperty(sessions(...edits, photo, glass), memory, async (session, memory) => {
    const found = await distances(screenshotsOf(session), { memory });
    expect(found.filter(({ exact, distance }) => exact && distance > 0)).toEqual([]);
  });
  await fc.assert(property, { seed: SEED, numRuns: 60 });
});

test('In a compact picture of text no pixel is off by more than a shade, however many edits came before', async () => {
  const property = fc.asyncProperty(sessions(...edits, glass), async (session) => {
    const found = await distances(screenshotsOf(session).map(({ drawing }) => ({ drawing, exact: false })));
    expect(found.filter(({ distance }) => distance > LARGEST_SHIFT)).toEqual([]);
  });
  await fc.assert(property, { seed: SEED, numRuns: 40 });
});

test('A compact picture keeps the faintest change to one pixel, in text, in a photo and after scrolling', async () => {
  const page = pageOf(333, 400).photograph([64, 100, 200, 150], 1);
  const stored = new StoredPictures();
  await stored.add(page.rows(0, 200));
  await stored.add(page.rows(200, 200));
  const change = fc.tuple(fc.nat(332), fc.nat(199), fc.nat(2), fc.constantFrom(0, 0, 37, 200));
  const property = fc.asyncProperty(change, async ([x, y, channel, top]) => {
    const changed = page.rows(top, 200);
    changed.data[4 * (y * changed.width + x) + channel] ^= 1;
    expect((await stored.roundTrip(changed)).at(x, y)).toEqual(changed.at(x, y));
  });
  const corners = [[[0, 0, 0, 0]], [[332, 199, 2, 0]], [[320, 0, 1, 200]], [[100, 150, 0, 0]]];
  await fc.assert(property, { seed: SEED, numRuns: 50, examples: corners });
});

test('Transparent pixels keep their colour and their alpha in both modes', async () => {
  const random = randomFrom(1);
  const drawing = pageOf(77, 51).fill([5, 5, 40, 30], () => [random(256), random(256), random(256), random(3) * 90]);
  for (const exact of [true, false]) {
    const stored = new StoredPictures();
    await stored.add(pageOf(77, 51), exact);
    expect(drawing.distanceTo(await stored.roundTrip(drawing, exact))).toBe(0);
  }
});

for (const [width, height] of [
  [21, 16_384],
  [16_390, 19],
  [3, 40_001],
]) {
  test(`A picture of ${width} × ${height} px, too long for WebP, comes back whole`, async () => {
    const stored = new StoredPictures();
    const drawing = pageOf(width, height);
    const changed = drawing.rows().fill([width - 1, height - 1, 1, 1], [1, 2, 3]);
    const clear = drawing.rows().fill([width - 1, height - 1, 1, 1], [1, 2, 3, 4]);
    expect(drawing.distanceTo(await stored.roundTrip(drawing))).toBeLessThanOrEqual(LARGEST_SHIFT);
    for (const each of [drawing, changed, clear]) expect(each.distanceTo(await stored.roundTrip(each, true))).toBe(0);
  });
}

test('A narrow picture takes nothing wrong from a wider one that starts alike, nor the other way', async () => {
  const wide = pageOf(200, 120);
  const narrow = await Drawing.of(wide.image().extract({ left: 0, top: 0, width: 139, height: 90 }));
  for (const order of [
    [wide, narrow],
    [narrow, wide],
  ]) {
    const stored = new StoredPictures();
    for (const drawing of order) expect(drawing.distanceTo(await stored.roundTrip(drawing, true))).toBe(0);
  }
});

test('The same file is stored again when it is first wanted compact and then exact', async () => {
  const drawing = pageOf(300, 200).photograph([0, 0, 300, 120], 2);
  const stored = new StoredPictures();
  const png = await drawing.png();
  const [compact, exact] = await Promise.all([stored.roundTrip(png, false), stored.roundTrip(png, true)]);
  expect(drawing.distanceTo(compact)).toBeGreaterThan(0);
  expect(drawing.distanceTo(exact)).toBe(0);
});

test('Text beside a photo stays sharp, and the photo stays like itself', async () => {
  const drawing = pageOf(480, 240).photograph([96, 40, 256, 150], 3);
  const back = await new StoredPictures().roundTrip(drawing);
  for (const text of [
    [0, 0, 480, 40],
    [0, 40, 96, 150],
    [352, 40, 128, 150],
    [0, 190, 480, 50],
  ])
    expect(drawing.distanceTo(back, text)).toBeLessThanOrEqual(LARGEST_SHIFT);
  expect(drawing.distanceTo(back)).toBeLessThan(32);
});

test('Thin coloured strokes on a photo stay sharp, also when they are drawn from an earlier picture', async () => {
  const page = new Drawing(320, 300).photograph([0, 0, 320, 300], 4);
  const label = (seed) => {
    const random = randomFrom(seed);
    page.fill([96, 120, 64, 9], (x) => (x % 2 && random(4) ? [255, 0, 0] : [0, 140, 0]));
  };
  const stored = new StoredPictures();
  for (const [seed, top] of [
    [1, 0],
    [1, 31],
    [2, 31],
    [1, 77],
  ]) {
    label(seed);
    const screen = page.rows(top, 200);
    const back = await stored.roundTrip(screen);
    expect(screen.distanceTo(back, [96, 120 - top, 64, 9])).toBeLessThanOrEqual(LARGEST_SHIFT);
    expect(screen.distanceTo(back, [96, 130 - top, 64, 9]), 'The photo around them is lossy').toBeGreaterThan(0);
  }
});
