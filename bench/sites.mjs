// The codec alone, on kinds of page that the workload lacks.
import { withBrowser } from './browser.mjs';
import { duration, megabytes, say, table } from './figures.mjs';
import { inProject, load } from './project.mjs';
import { journey, serveSite } from './suite/journey.mjs';

const scroll = (page, top) => page.evaluate((y) => scrollTo({ top: y, behavior: 'instant' }), top);

async function animation({ page, url, shoot }) {
  for (const name of ['index', 'charts', 'utilities-animation', 'index', 'charts']) {
    await page.goto(`${url}/${name}.html`);
    for (let shot = 0; shot < 3; shot++) await shoot();
  }
  for (const target of ['#sidebarToggle', '#userDropdown', 'text=Logout']) {
    await page.click(target);
    await shoot();
  }
}

async function photos({ page, url, shoot }) {
  for (const visit of [0, 1]) {
    await page.goto(`${url}/dist/index.html`);
    for (let screen = 0; screen < 8; screen++) {
      await scroll(page, screen * (380 + 9 * visit));
      await shoot();
    }
    await page.locator('.portfolio-box').nth(visit).hover();
    await shoot({ fullPage: true });
  }
}

/** The hardest kind: many small photos, none seen before, with coloured text on and between them. */
async function catalogue({ page, url, shoot }) {
  const product = (n) => `<div>
    <div style="aspect-ratio: 4/3; color: #ff0; background: url(assets/img/portfolio/fullsize/${(n % 6) + 1}.jpg)
      ${(n * 37) % 100}% ${(n * 53) % 100}% / ${150 + ((n * 17) % 90)}%">Only ${n % 89} left</div>
    <a href="#">Product ${n}</a> <b style="color: #c00">${(n * 31) % 200}.50</b></div>`;
  await page.goto(`${url}/dist/index.html`);
  for (const across of [4, 6, 8]) {
    const products = Array.from({ length: 8 * across }, (_, n) => product(100 * across + n)).join('');
    await page.setContent(
      `<body style="font: 12px sans-serif; display: grid; gap: 14px; grid-template-columns: repeat(${across}, 1fr)">${products}`,
    );
    for (const top of [0, 130]) {
      await scroll(page, top);
      await shoot();
    }
  }
}

async function longTable({ page, url, shoot }) {
  await page.goto(`${url}/tables.html`);
  await page.locator('[name=dataTable_length]').selectOption('100');
  for (const column of ['Office', 'Age', 'Salary']) {
    await page.locator('thead').getByText(column).click();
    for (let screen = 0; screen < 6; screen++) {
      await scroll(page, screen * 433);
      await shoot();
    }
  }
}

async function journeys({ page, url, shoot }) {
  for (const [, action] of [0, 1].flatMap((n) => journey(n, url))) {
    await action(page);
    await shoot();
  }
}

const SITES = [
  { name: 'Charts and menus in mid-animation', site: 'sb-admin-2', visit: animation },
  { name: 'A page of photos, scrolled', site: 'creative', visit: photos },
  { name: 'A catalogue of small photos', site: 'creative', visit: catalogue },
  { name: 'A long table, sorted and scrolled', site: 'sb-admin-2', visit: longTable },
  { name: 'Two journeys at `deviceScaleFactor: 2`', site: 'sb-admin-2', visit: journeys, deviceScaleFactor: 2 },
];

async function photograph(browser, { site, visit, deviceScaleFactor }) {
  const { url, close } = await serveSite(inProject('node_modules', `startbootstrap-${site}`));
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, deviceScaleFactor });
  const pngs = [];
  try {
    await visit({ page, url, shoot: async (options) => pngs.push(await page.screenshot(options)) });
  } finally {
    await page.close();
    close();
  }
  return pngs;
}

const sizeOf = (buffers) => megabytes(buffers.reduce((sum, { length }) => sum + length, 0));

async function encode(pngs, exact) {
  const blobs = new (load('./dist/src/store/blobs.js').MemoryBlobs)();
  const encoder = new (load('./dist/src/store/frames/encoder.js').FrameEncoder)(blobs);
  const before = process.cpuUsage();
  for (const png of pngs) await encoder.add(async () => png, { exact });
  const { user, system } = process.cpuUsage(before);
  const stored = await Promise.all([...blobs.ids()].map((id) => blobs.stored(id)));
  return `${sizeOf(stored.map(({ bytes }) => bytes))}, ${duration((user + system) / 1000 / pngs.length)}`;
}

export function measureSites() {
  say('The codec on other kinds of page');
  return withBrowser(async (browser) => {
    const rows = [];
    for (const site of SITES) {
      const taken = await photograph(browser, site);
      const pngs = taken.filter((png, index) => taken.findIndex((other) => other.equals(png)) === index);
      const webps = await Promise.all(
        pngs.map((png) => load('sharp')(png).webp({ quality: 80, effort: 2 }).toBuffer()),
      );
      rows.push([
        site.name,
        pngs.length,
        sizeOf(pngs),
        sizeOf(webps),
        await encode(pngs, false),
        await encode(pngs, true),
      ]);
    }
    return table(
      ['Page', 'Distinct screenshots', 'PNG', 'WebP, quality 80', 'Compact, CPU each', 'Exact, CPU each'],
      rows,
    );
  });
}
