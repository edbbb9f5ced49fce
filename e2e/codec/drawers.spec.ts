// Four things draw a frame: Node, the viewer's canvas, the viewer's strips, and SVG. All must follow `drawingOrder`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import sharp from 'sharp';
import { drawingOrder } from '../../src/format/drawing-list';
import { renderer } from '../../src/outputs/static/renderer';
import { resolveDetail } from '../../src/read/resolve';
import { putJson } from '../../src/store/blobs';
import { readPicture } from '../../src/store/frames/decoder';
import { Drawing, randomFrom } from '../../unit/codec/pictures';
import { expect, test } from '../harness';
import { StoredRun, sharedReport, step } from '../viewer/stored';

/** No two pixels near each other, and no two images, are alike. */
const imageOf = (width, height, blue) =>
  new Drawing(width, height).fill([0, 0, width, height], (x, y) => [(3 * x) & 255, (5 * y) & 255, blue]);

function randomLayers(seed) {
  const random = randomFrom(seed);
  // Few different shifts, so that a drawer that groups rectangles by their shift goes wrong.
  const copy = () => {
    const [x, y, width, height] = [random(100), 20 + random(40), 1 + random(100), 1 + random(40)];
    return [x, y, width, height, x, y + [0, 20, -20][random(3)]];
  };
  const layer = () => ({ image: random(3), copies: Array.from({ length: 8 }, copy) });
  return [{ image: 0 }, ...Array.from({ length: 5 }, layer)];
}

const FRAMES = {
  // The header stays, the table is copied from 20 px lower, and then the toast is put back over the table.
  'A scrolled table under a fixed toast': [
    { image: 1 },
    {
      image: 0,
      copies: [
        [0, 0, 200, 20, 0, 0],
        [0, 40, 200, 80, 0, 20],
        [120, 60, 64, 24, 120, 60],
      ],
    },
  ],
  'Random 1': randomLayers(1),
  'Random 2': randomLayers(2),
};
const VERY_TALL = { width: 1170, height: 15_000 };

/** The plainest possible drawer. */
function expectedOf(frame, images) {
  const picture = new Drawing(frame.width, frame.height);
  for (const { image, copy } of drawingOrder(frame)) {
    const from = images.get(image);
    const [x, y, width, height, toX, toY] = copy ?? [0, 0, from.width, from.height, 0, 0];
    for (let row = 0; row < height; row++) {
      const start = 4 * ((y + row) * from.width + x);
      from.data.copy(picture.data, 4 * ((toY + row) * frame.width + toX), start, start + 4 * width);
    }
  }
  return picture;
}

const shared = sharedReport(async () => {
  const run = new StoredRun();
  const [images, addresses, cases] = [new Map(), new Map(), []];
  async function store(drawing) {
    const png = await drawing.png();
    const id = await run.blobs.put(png, 'image/png');
    images.set(id, drawing);
    addresses.set(id, `data:image/png;base64,${png.toString('base64')}`);
    return id;
  }
  async function add(title, frame, more) {
    const picture = { frame: await putJson(run.blobs, frame), width: frame.width, height: frame.height, ...more };
    const body = [step(title, [{ type: 'screenshot', at: 0, title, cause: 'step', picture }])];
    run.add(title, [await run.attempt({ body })]);
    return { title, frame, picture, body, test: run.tests.at(-1), expected: () => expectedOf(frame, images) };
  }
  const ids = await Promise.all([0, 120, 240].map((blue) => store(imageOf(200, 120, blue))));
  for (const [title, layers] of Object.entries(FRAMES)) {
    const frame = { width: 200, height: 120, layers: layers.map((layer) => ({ ...layer, image: ids[layer.image] })) };
    cases.push(await add(title, frame));
  }
  const copies = Array.from({ length: 50 }, (_, at) => [0, at, VERY_TALL.width, 300, 0, 300 * at]);
  const layers = [{ image: await store(imageOf(VERY_TALL.width, 350, 9)), copies }];
  const tall = await add('Very tall', { ...VERY_TALL, layers }, { lossy: true });
  return { ...(await run.write()), cases, tall, addresses };
});

async function sourceOnShow(page, title) {
  const image = page.locator('img[alt^="Screenshot: "]:visible');
  await expect(image).toHaveAttribute('alt', `Screenshot: ${title}`);
  return Drawing.of(sharp(Buffer.from((await image.getAttribute('src')).split(',')[1], 'base64')));
}

/** As Safari on iOS: a canvas of more pixels has no context, and gives an empty address. */
function limitCanvases(page, pixels) {
  return page.addInitScript((most) => {
    const { getContext, toDataURL } = HTMLCanvasElement.prototype;
    window.canvases = [];
    HTMLCanvasElement.prototype.getContext = function (...args) {
      window.canvases.push(this);
      return this.width * this.height > most ? null : getContext.apply(this, args);
    };
    HTMLCanvasElement.prototype.toDataURL = function (...args) {
      return this.width * this.height > most ? 'data:,' : toDataURL.apply(this, args);
    };
  }, pixels);
}

test('In the order of drawing, a later rectangle hides an earlier one', () => {
  const picture = shared.cases[0].expected();
  expect(picture.at(130, 70), 'The toast').toEqual(imageOf(200, 120, 0).at(130, 70));
  expect(picture.at(30, 70), 'The table').toEqual(imageOf(200, 120, 0).at(30, 90));
});

test('Node draws in that order', async () => {
  for (const { title, picture, expected } of shared.cases)
    expect(expected().distanceTo(await Drawing.of(await readPicture(shared.report.blobs, picture))), title).toBe(0);
});

test('The viewer draws in that order, on screen and on paper', async ({ page }) => {
  for (const { title, test, expected } of shared.cases) {
    await page.goto(`${shared.url}#test=${test.id}`);
    for (const media of ['screen', 'print']) {
      await page.emulateMedia({ media });
      expect(expected().distanceTo(await sourceOnShow(page, title)), `${title}, ${media}`).toBe(0);
    }
    await page.emulateMedia({ media: 'screen' });
    await expect(page.getByText('Stored with loss')).toHaveCount(0);
  }
});

test('SVG draws in that order', async ({ page }) => {
  const { report, addresses } = shared;
  for (const { title, frame, test, body, expected } of shared.cases) {
    const attempts = [{ index: 0, detail: resolveDetail({ setup: [], body, teardown: [], failures: [] }) }];
    const path = join(report.folder, `${test.id}.html`);
    writeFileSync(
      path,
      renderer.editionTest(report.run, test, attempts, { picture: () => ({ list: frame, addresses }) }),
    );
    await page.goto(pathToFileURL(path).href);
    const svg = page.getByRole('img', { name: `Screenshot: ${title}` });
    await svg.evaluate(({ style }) => Object.assign(style, { position: 'fixed', left: 0, top: 0 }));
    await expect
      .poll(async () => expected().distanceTo(await Drawing.of(sharp(await svg.screenshot()))), title)
      .toBe(0);
  }
});

test('A picture that no canvas on iOS holds is shown whole, and every canvas is freed', async ({ page }) => {
  const { title, test, expected } = shared.tall;
  await limitCanvases(page, 4096 * 4096);
  await page.goto(`${shared.url}#test=${test.id}`);
  await expect(page.getByAltText(`Screenshot: ${title}`)).toHaveJSProperty('naturalHeight', VERY_TALL.height, {
    timeout: 60_000,
  });
  expect((await sourceOnShow(page, title)).data.equals(expected().data)).toBe(true);
  const sizes = await page.evaluate(() => window.canvases.map(({ width, height }) => width * height));
  expect(sizes.length).toBeGreaterThan(1);
  expect(Math.max(...sizes)).toBe(0);
  await expect(page.getByText('Stored with loss')).toBeVisible();
});
