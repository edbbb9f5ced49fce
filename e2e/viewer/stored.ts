// Reports written straight through the store, for runs that would be slow or impossible to make for real.
import { mkdtempSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import sharp from 'sharp';
import { parseFailures } from '../../src/failure/parse';
import { FORMAT_VERSION } from '../../src/format/run';
import { MemoryBlobs, putJson } from '../../src/store/blobs';
import { FrameEncoder } from '../../src/store/frames/encoder';
import { summarise } from '../../src/store/summary';
import { addTriage } from '../../src/triage';
import { test } from '../harness';
import { INSTALLED, SCRATCH } from '../harness/install';

export const STARTED_AT = Date.UTC(2026, 2, 9, 14, 30);

export const step = (title, entries = [], more = {}) => ({
  ...{ type: 'step', kind: 'step', at: 0, duration: 10, verdict: 'passed', title, entries },
  ...more,
});
export const check = (title, more = {}) => ({ type: 'check', at: 0, verdict: 'passed', title, ...more });
export const log = (message, level = 'info') => ({ type: 'log', at: 0, level, message });
export const failure = (message, more = {}) => ({ kind: 'assertion', message, sources: [], steps: [], ...more });

/** A striped 640 × 360 page with a box of one colour. */
export function pagePng(colour) {
  const stripes = Array.from({ length: 36 }, (_, y) => `<rect y="${y * 10}" width="${17 * y + 9}" height="4"/>`);
  const shapes = `<rect width="640" height="360" fill="#fff"/>${stripes.join('')}`;
  const box = `<rect x="70" y="70" width="50" height="50" fill="${colour}"/>`;
  return sharp(Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="640" height="360">${shapes}${box}</svg>`))
    .png()
    .toBuffer();
}

export class StoredRun {
  blobs = new MemoryBlobs();
  encoder = new FrameEncoder(this.blobs);
  tests = [];

  async screenshot(title, colour, cause = 'step') {
    const picture = await this.encoder.add(() => pagePng(colour), { exact: true });
    return { type: 'screenshot', at: 0, title, cause, picture };
  }

  /** The blue page with the red box drawn over it from a second image. */
  async patchedScreenshot(title) {
    const store = async (colour) =>
      this.blobs.put(
        await sharp(await pagePng(colour))
          .webp({ lossless: true })
          .toBuffer(),
        'image/webp',
      );
    const layers = [{ image: await store('blue') }, { image: await store('red'), copies: [[70, 70, 50, 50, 70, 70]] }];
    const size = { width: 640, height: 360 };
    const picture = { frame: await putJson(this.blobs, { ...size, layers }), ...size };
    return { type: 'screenshot', at: 0, title, cause: 'step', picture };
  }

  async attachment(name, contentType, content) {
    const blob = await this.blobs.put(Buffer.from(content), contentType);
    return { type: 'attachment', at: 0, name, contentType, size: content.length, blob };
  }

  async attempt({ setup = [], body = [], failures = [], ...more } = {}) {
    const detail = { setup, body, teardown: [], failures };
    parseFailures(detail);
    return {
      verdict: failures.length > 0 ? 'failed' : 'passed',
      startedAt: STARTED_AT + this.tests.length * 1_000,
      duration: 900,
      worker: 0,
      checks: { passed: 1, failed: failures.length, known: 0 },
      assertions: { passed: 0, failed: 0 },
      ...summarise(detail),
      detail: await putJson(this.blobs, detail),
      ...more,
    };
  }

  /** Adds a test, whose id is `t` and its number. */
  add(title, attempts, more = {}) {
    const lists = { path: [], tags: [], components: [], links: [], parameters: [], properties: [], annotations: [] };
    const place = { file: 'shop.spec.ts', line: this.tests.length + 1, project: '', repeat: 0 };
    const verdict = attempts.at(-1)?.verdict ?? 'not-run';
    const id = `t${this.tests.length + 1}`;
    this.tests.push({ id, title, declaredTitle: title, ...place, ...lists, verdict, attempts, ...more });
  }

  /** Gives `{ path, url, report }`. It is the build that writes the page, as only that has the bundled viewer. */
  async write(more = {}) {
    const folder = mkdtempSync(join(SCRATCH, 'stored-'));
    const about = { id: 'run', title: 'Shop, nightly', verdict: 'failed', startedAt: STARTED_AT, duration: 65_000 };
    const empty = { metadata: [], errors: [], notes: [], outcomes: {} };
    const run = { formatVersion: FORMAT_VERSION, ...about, ...empty, tests: this.tests, ...more };
    const [report, path] = [{ run, blobs: this.blobs, folder }, join(folder, 'report.html')];
    await addTriage(report);
    await require(join(INSTALLED, 'dist/src/outputs/html.js')).writeHtml(report, path);
    return { path, url: pathToFileURL(path).href, report };
  }
}

/** Writes one report for all the tests of a file. */
export function sharedReport(write) {
  const shared = {};
  test.describe.configure({ mode: 'default' });
  test.beforeAll(async () => Object.assign(shared, await write()));
  return shared;
}

/** Serves on loopback for as long as `use` runs. */
export async function serving(respond, use) {
  const server = createServer(respond);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  try {
    await use(`http://127.0.0.1:${server.address().port}`);
  } finally {
    server.close();
    server.closeAllConnections();
  }
}
