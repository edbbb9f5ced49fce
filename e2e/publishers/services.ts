import { test as base, Project } from '../harness';
import { Sift } from './stand-ins/sift';
import { UReport } from './stand-ins/ureport';

export { expect } from '../harness';

export const REPORT = 'dossier-report/report.html';

const standing =
  (Service) =>
  async ({}, use) => {
    const service = await new Service().start();
    await use(service);
    service.close();
  };

/** Gives each test services of its own. */
export const test = base.extend({ ureport: standing(UReport), sift: standing(Sift) });

/**
 * Runs one project, with both services at hand, for all the tests of a file. Gives `{ project, result, ureport, sift }`,
 * filled in before they start. `setUp` takes the same object and gives `{ env, ...config }`.
 */
export function sharedDelivery(files, setUp) {
  const shared = {};
  test.describe.configure({ mode: 'default' });
  test.beforeAll(async () => {
    shared.ureport = await new UReport().start();
    shared.sift = await new Sift().start();
    shared.project = new Project().write(files);
    const { env, ...config } = await setUp(shared);
    shared.result = await shared.project.configure(config).run({ env });
  });
  test.afterAll(() => Promise.all([shared.ureport, shared.sift, shared.project].map((each) => each?.close())));
  return shared;
}
