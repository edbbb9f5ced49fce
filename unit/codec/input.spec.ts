import { expect, test } from '@playwright/test';
import sharp from 'sharp';
import { putJson, readBlob } from '../../src/store/blobs';
import { FrameEncoder } from '../../src/store/frames/encoder';
import { Drawing, pageOf, StoredPictures } from './pictures';

const page = pageOf(100, 60);

test('Grey, palette and interlaced PNGs come back as they decode', async () => {
  const forms = [
    page.image().removeAlpha().toColourspace('b-w').png(),
    page.image().png({ palette: true, effort: 1 }),
    page.image().png({ progressive: true }),
  ];
  for (const form of forms) {
    const png = await form.toBuffer();
    const source = await Drawing.of(sharp(png).toColourspace('srgb'));
    expect(source.distanceTo(await new StoredPictures().roundTrip(png, true))).toBe(0);
  }
});

test('A JPEG, and an exact PNG with 16 bits or a colour profile, are kept byte for byte', async () => {
  const forms = [
    page.image().jpeg(),
    page.image().toColourspace('rgb16').png(),
    page.image().withIccProfile('p3').png(),
  ];
  for (const form of forms) {
    const [stored, bytes] = [new StoredPictures(), await form.toBuffer()];
    await stored.add(bytes, false);
    const { layers } = await stored.frame(await stored.add(bytes, true));
    expect(layers).toEqual([{ image: expect.any(String) }]);
    expect((await readBlob(stored.blobs, layers[0].image)).equals(bytes)).toBe(true);
  }
});

test('A file that is no whole picture is refused, and later pictures are stored', async () => {
  const stored = new StoredPictures();
  const [png, jpeg] = [await page.png(), await page.image().jpeg().toBuffer()];
  const svg = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="5" height="5"/>');
  await expect(stored.add(Buffer.from('not a picture'))).rejects.toThrow(/unsupported image format/);
  await expect(stored.add(png.subarray(0, png.length / 2))).rejects.toThrow(/png/i);
  await expect(stored.add(jpeg.subarray(0, jpeg.length / 2))).rejects.toThrow(/jpeg/i);
  await expect(stored.add(svg)).rejects.toThrow('it is svg, not PNG, JPEG, WebP or GIF');
  await expect(stored.add(new Drawing(1, 70_000))).rejects.toThrow('it is 1 × 70,000 px, and the limit is');
  await expect(stored.encoder.add(() => Promise.reject(new Error('gone')), { exact: true })).rejects.toThrow('gone');
  expect(await stored.size()).toBe(0);
  expect(page.distanceTo(await stored.roundTrip(page, true))).toBe(0);
});

test('No later picture draws on an image that could not be stored', async () => {
  const stored = new StoredPictures();
  let isFull = true;
  const put = (...blob) => (isFull ? Promise.reject(new Error('full')) : stored.blobs.put(...blob));
  stored.encoder = new FrameEncoder({ put });
  await expect(stored.add(page, true)).rejects.toThrow('full');
  isFull = false;
  expect(page.distanceTo(await stored.roundTrip(page, true))).toBe(0);
});

test('Pictures wait unloaded while three or fewer are being encoded', async () => {
  const { encoder } = new StoredPictures();
  let [loaded, done, most] = [0, 0, 0];
  const load = (seed) => {
    most = Math.max(most, ++loaded - done);
    return pageOf(64, 64, seed).png();
  };
  const add = (_, seed) => encoder.add(() => load(seed), { exact: false }).then(() => done++);
  await Promise.all(Array.from({ length: 30 }, add));
  expect(done).toBe(30);
  expect(most).toBeGreaterThan(1);
  // A picture's turn passes on a moment before its caller hears.
  expect(most).toBeLessThanOrEqual(4);
});

test('A damaged frame is refused with the reason', async () => {
  const stored = new StoredPictures();
  const [{ image }] = (await stored.frame(await stored.add(page, true))).layers;
  const read = async (frame) => {
    const size = { width: 100, height: 60 };
    return stored.read({ ...size, frame: await putJson(stored.blobs, { ...size, ...frame }) });
  };
  const copying = (...copies) => read({ layers: [{ image, copies }] });
  await expect(read({ layers: [] })).rejects.toThrow('Cannot read a picture: its frame is malformed.');
  await expect(read({ layers: [{ image: 'lost' }] })).rejects.toThrow('There is no blob lost');
  await expect(read({ width: 99, layers: [{ image }] })).rejects.toThrow('another size');
  await expect(copying([0, 0, -1, 1, 0, 0])).rejects.toThrow('malformed');
  await expect(copying([0, 0, 10, 10, 95, 0])).rejects.toThrow('draws outside the picture');
  await expect(copying([95, 0, 10, 10, 0, 0])).rejects.toThrow('copies from outside an image');
  await expect(copying(...Array(1000).fill([0, 0, 100, 60, 0, 0]))).rejects.toThrow('too much to draw');
});
