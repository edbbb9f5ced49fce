import { expect, test } from '@playwright/test';
import sharp from 'sharp';
import { LARGEST_SHIFT } from '../../src/store/frames/palette';
import { Drawing, pageOf, StoredPictures } from './pictures';

const RED = [220, 53, 69];
const onePhoto = () => new Drawing(384, 240).photograph([0, 0, 384, 240], 1);
const fourPhotos = () => onePhoto().fill([0, 117, 384, 7], [255, 255, 255]).fill([188, 0, 7, 240], [255, 255, 255]);

/** The pixels of a line from one point to another. */
function lineOf([fromX, fromY], [toX, toY]) {
  const length = Math.max(Math.abs(toX - fromX), Math.abs(toY - fromY));
  const along = (from, to, at) => Math.round(from + ((to - from) * at) / length);
  return Array.from({ length: length + 1 }, (_, at) => [along(fromX, toX, at), along(fromY, toY, at)]);
}

const LINES = {
  horizontal: lineOf([0, 120], [383, 120]),
  'horizontal, on an odd row': lineOf([40, 61], [300, 61]),
  'horizontal and short': lineOf([57, 50], [76, 50]),
  vertical: lineOf([191, 0], [191, 239]),
  "vertical, on a tile's first column": lineOf([96, 10], [96, 200]),
  diagonal: lineOf([20, 10], [240, 230]),
  'nearly horizontal': lineOf([5, 90], [370, 70]),
  'nearly vertical': lineOf([250, 5], [270, 230]),
  'two pixels wide': [...lineOf([10, 30], [370, 30]), ...lineOf([10, 31], [370, 31])],
};

function drawn(drawing, pixels, colour) {
  for (const [x, y] of pixels) drawing.fill([x, y, 1, 1], colour);
  return drawing;
}

const worstOf = (pixels, drawing, back) => Math.max(...pixels.map(([x, y]) => drawing.distanceTo(back, [x, y, 1, 1])));

for (const [where, page] of Object.entries({ 'on a photo': onePhoto, 'between photos': fourPhotos })) {
  test(`A thin line ${where} keeps its colour, in any direction`, async () => {
    for (const [name, pixels] of Object.entries(LINES)) {
      for (const colour of [RED, [13, 110, 253], [0, 0, 0]]) {
        const drawing = drawn(page(), pixels, colour);
        const back = await new StoredPictures().roundTrip(drawing);
        expect.soft(worstOf(pixels, drawing, back), `${name}, ${colour}`).toBeLessThanOrEqual(LARGEST_SHIFT);
        expect(drawing.distanceTo(back), 'The photo is still lossy').toBeGreaterThan(LARGEST_SHIFT / 2);
      }
    }
  });
}

test('A smoothed curve on a photo keeps its colour', async () => {
  const curve = '<svg width="384" height="240"><path d="M9 200Q150 -90 370 180" fill="none" stroke="#dc3545"/></svg>';
  const photo = await onePhoto().image().modulate({ saturation: 0.3 }).png().toBuffer();
  const [plain, drawing] = [
    await Drawing.of(sharp(photo)),
    await Drawing.of(sharp(photo).composite([{ input: Buffer.from(curve) }])),
  ];
  const everywhere = Array.from({ length: 384 * 240 }, (_, at) => [at % 384, Math.floor(at / 384)]);
  const pixels = everywhere.filter(([x, y]) => drawing.distanceTo(plain, [x, y, 1, 1]) > 45);
  expect(pixels.length).toBeGreaterThan(200);
  expect(worstOf(pixels, drawing, await new StoredPictures().roundTrip(drawing))).toBeLessThanOrEqual(LARGEST_SHIFT);
});

test('A line stays sharp when its photo is drawn from an earlier picture, and does not tint the rows beside it', async () => {
  const page = drawn(onePhoto(), LINES.horizontal, RED);
  const stored = new StoredPictures();
  for (const top of [0, 31, 40]) {
    const screen = page.rows(top, 200);
    const back = await stored.roundTrip(screen);
    expect(screen.distanceTo(back, [0, 120 - top, 384, 1])).toBeLessThanOrEqual(LARGEST_SHIFT);
    expect(screen.distanceTo(back)).toBeLessThan(32);
  }
});

test('A picture is marked as lossy whenever a pixel differs, and an exact one never is', async () => {
  const text = pageOf(320, 200);
  const flat = new Drawing(320, 200).fill([10, 10, 50, 50], RED);
  const stored = new StoredPictures();
  const marks = [];
  for (const drawing of [flat, onePhoto(), onePhoto().fill([0, 0, 9, 9], RED), text]) {
    const picture = await stored.add(drawing, false);
    marks.push([picture.lossy ?? false, drawing.distanceTo(await stored.read(picture)) > 0]);
  }
  expect(await stored.add(onePhoto(), true)).not.toHaveProperty('lossy');
  expect(marks).toEqual([false, true, true, true].map((isLossy) => [isLossy, isLossy]));
});
