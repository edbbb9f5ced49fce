// Reports made by hand, and a delivery of one in this process.
import { dirname } from 'node:path';
import { test as base } from '@playwright/test';
import sharp from 'sharp';
import { Sift } from '../../e2e/publishers/stand-ins/sift';
import { UReport } from '../../e2e/publishers/stand-ins/ureport';
import { loadPublisher } from '../../src/publishers/load';
import { publishReport } from '../../src/publishers/publish';
import { resolveSettings } from '../../src/publishers/settings';
import { Masker } from '../../src/secrets/masker';
import { MemoryBlobs, putJson } from '../../src/store/blobs';

const START = Date.UTC(2026, 0, 1);

export function aTest(title, more = {}) {
  const lists = { path: [], tags: [], components: [], links: [], parameters: [], properties: [], annotations: [] };
  const place = { file: 'a.spec.ts', line: 1, project: '', repeat: 0 };
  return { id: title, title, declaredTitle: title, verdict: 'passed', attempts: [], ...place, ...lists, ...more };
}

export function aStep(title, entries = [], verdict = 'passed') {
  return { type: 'step', kind: 'step', at: 0, duration: 1, title, verdict, entries };
}

export function aCheck(title, more = {}) {
  return { type: 'check', at: 0, title, verdict: 'passed', ...more };
}

export function aFailure(message, more = {}) {
  return { kind: 'assertion', message, sources: [], steps: [], ...more };
}

export class Handmade {
  blobs = new MemoryBlobs();
  folder = '.';

  constructor(facts = {}) {
    const lists = { metadata: [], errors: [], notes: [], outcomes: {}, tests: [] };
    this.run = { id: 'run', title: 'Run', verdict: 'passed', startedAt: START, duration: 9, ...lists, ...facts };
  }

  /** Adds a test with one attempt for each of `verdicts`, all with the same detail. */
  async add(title, { body = [], failures = [], verdict = 'passed', verdicts = [verdict], ...more } = {}) {
    const detail = await putJson(this.blobs, { setup: [], body, teardown: [], failures });
    const attempts = verdicts.map((each, turn) => ({ verdict: each, startedAt: START + turn, duration: 1, detail }));
    this.run.tests.push(aTest(title, { verdict, attempts, ...more }));
    return this;
  }

  async screenshot(background, cause = 'snap') {
    const size = { width: 8, height: 8 };
    const png = await sharp({ create: { ...size, channels: 3, background } })
      .png()
      .toBuffer();
    const frame = await putJson(this.blobs, { ...size, layers: [{ image: await this.blobs.put(png, 'image/png') }] });
    return { type: 'screenshot', at: 0, title: background, cause, picture: { frame, ...size } };
  }

  async attachment(name, bytes, contentType) {
    const blob = await this.blobs.put(bytes, contentType);
    return { type: 'attachment', at: 0, name, contentType, size: bytes.length, blob };
  }
}

export const test = base.extend({
  /** Starts a stand-in, whose `publish(report, flags, resendFlags)` gives `{ isDone, said }`. */
  service: async ({}, use, testInfo) => {
    const started = [];
    await use(async (name) => {
      const service = await new (name === 'sift' ? Sift : UReport)().start();
      const reportPath = testInfo.outputPath(`${started.push(service)}/report.html`);
      service.folder = dirname(reportPath);
      const { url, token } = service;
      const own = { restUri: url, apiKey: token, serverUrl: url, apiToken: token, product: 'Shop', type: 'E2E' };
      service.publish = async (report, flags = {}, resendFlags = undefined) => {
        const said = [];
        const log = { info: (line) => said.push(line), warn: (heading, lines) => said.push(heading, ...lines) };
        const resolved = resolveSettings(loadPublisher(name), { flags: { ...own, ...flags } }, String);
        const masker = new Masker();
        const isDone = await publishReport({ report, reportPath, isWritten: true, resolved, masker, log, resendFlags });
        return { isDone, said: said.join('\n') };
      };
      return service;
    });
    for (const service of started) service.close();
  },
});
