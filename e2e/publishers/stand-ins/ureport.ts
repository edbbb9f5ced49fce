// UReport 2.2.0, as its source reads. Steps and info, which it stores unchecked, are held to what its pages can show.
import { randomBytes } from 'node:crypto';
import { isText, isTime, Refusal, StandIn } from './stand-in';

const IDENTITY = 'product type build version team browser device platform platform_version stage'.split(' ');
const BUILD = [...IDENTITY, 'start_time', 'end_time', 'environments', 'settings'];
const TEST = 'uid name build status start_time end_time is_rerun failure setup body teardown info'.split(' ');
const RELATION = 'uid product type file path tags components teams customs'.split(' ');
const BROWSER = /electron|edge|firefox|chrome|chromium|safari|opera|internet explorer|ie/i;

const newId = () => randomBytes(12).toString('hex');

function must(holds, message) {
  if (!holds) throw new Refusal(500, { error: { name: 'ValidationError', message, errors: {} } });
}

function only(object, keys) {
  for (const key of Object.keys(object)) must(keys.includes(key), `${key} would be dropped`);
}

function depthOf(value) {
  if (typeof value !== 'object' || value === null) return 0;
  for (const key of Object.keys(value)) must(!/^\$|[.\0]/.test(key), `MongoDB does not store the key ${key}`);
  return 1 + Object.values(value).reduce((most, part) => Math.max(most, depthOf(part)), 0);
}

function checkStep(step) {
  const { timestamp, status, detail, attachment = {}, steps = [] } = step;
  only(step, ['timestamp', 'status', 'detail', 'attachment', 'steps']);
  must(isTime(timestamp) && /^(PASS|FAIL)$/.test(status) && typeof detail === 'string', `bad step ${detail}`);
  only(attachment, ['screenshot', 'content', 'content-type']);
  must(/^(iVBORw0KGgo|\/9j\/)/.test(attachment.screenshot ?? '/9j/'), 'a screenshot is bare base64 of a PNG or JPEG');
  must(/^(json|xml|curl|text)$/.test(attachment['content-type'] ?? 'text'), 'bad content-type');
  steps.forEach(checkStep);
}

function checkTest(test) {
  const { uid, name, build, status, failure = {}, setup = [], body = [], teardown = [], info = {} } = test;
  only(test, TEST);
  must(isText(uid) && isText(name) && /^[0-9a-f]{24}$/.test(build), 'uid, name and build are required');
  must(/^(WARNING|(RERUN_)?(PASS|FAIL|SKIP))$/.test(status), `bad status ${status}`);
  must(isTime(test.start_time) && isTime(test.end_time), 'bad times');
  only(failure, ['error_message', 'stack_trace', 'token']);
  [...setup, ...body, ...teardown].forEach(checkStep);
  const { tags = [], components = [], teams = [], quickInfo = [] } = info;
  must(tags.every((tag) => tag.startsWith('@')) && [...components, ...teams].every(isText), 'bad info');
  for (const { key, value } of quickInfo) must(isText(key) && typeof value === 'string', 'bad quickInfo');
  must(depthOf(test) <= 100, 'MongoDB nests 100 levels');
  if (Buffer.byteLength(JSON.stringify(test)) > 16 * 2 ** 20) throw new Error('A document is over 16 MiB');
}

export class UReport extends StandIn {
  token = 'ur-7f3a9c1e5b';
  builds = [];
  tests = [];
  relations = new Map();

  /** The variables that a delivery needs. */
  get env() {
    return {
      UREPORT_SERVER_URL: this.url,
      UREPORT_API_TOKEN: this.token,
      UREPORT_PRODUCT: 'Shop',
      UREPORT_TYPE: 'E2E',
    };
  }

  records(name) {
    return this.tests.filter((test) => test.name === name);
  }

  answer({ call, headers, bytes, text }) {
    if (headers.authorization !== `Bearer ${this.token}`) throw new Refusal(401, { message: 'Invalid API token' });
    if (headers['content-type'] !== 'application/json') throw new Error('The body is not JSON');
    if (bytes.length > 50 * 2 ** 20) throw new Error('The body is over 50 MiB');
    const body = JSON.parse(text);
    const counted = /^POST \/api\/build\/status\/calculate\/(\w+)$/.exec(call)?.[1];
    if (counted) return this.count(counted);
    if (call === 'POST /api/build') return this.addBuild(body);
    if (call === 'POST /api/test/multi') return this.addTests(body);
    if (call === 'POST /api/test/filter') return this.filter(body);
    if (call === 'POST /api/test_relation') return this.addRelation(body);
    throw new Refusal(404, 'Not found');
  }

  filter({ build, exclude = [] }) {
    const kept = (test) => Object.fromEntries(Object.entries(test).filter(([key]) => !exclude.includes(key)));
    return this.tests.filter((test) => test.build === build).map(kept);
  }

  addBuild(body) {
    if (!isText(body.product) || !isText(body.type) || !body.build)
      throw new Refusal(400, { error: 'product, type and build are required' });
    only(body, BUILD);
    must(Number.isFinite(body.build) && BROWSER.test(body.browser ?? 'ie'), 'bad build or browser');
    must(isTime(body.start_time) && depthOf(body) <= 100, 'bad start_time');
    const same = this.builds.find((build) => IDENTITY.every((key) => build[key] === body[key]));
    if (!same) this.builds.push({ _id: newId() });
    return Object.assign(same ?? this.builds.at(-1), body);
  }

  addTests({ tests }) {
    if (!tests || tests.length > 100) throw new Refusal(400, { error: 'Send at most 100 tests' });
    tests.forEach(checkTest);
    this.tests.push(...tests);
    return { state: 'Success', provided: tests.length, saved: tests.length };
  }

  count(id) {
    const tests = this.tests.filter(({ build }) => build === id);
    if (tests.length === 0) throw new Refusal(404, { message: 'No tests for this build' });
    const inOrder = tests.toSorted((a, b) => a.start_time.localeCompare(b.start_time));
    const last = new Map(inOrder.map(({ uid, status }) => [uid, status.toLowerCase()]));
    const status = { total: last.size, pass: 0, fail: 0, skip: 0 };
    for (const key of last.values()) status[key] = (status[key] ?? 0) + 1;
    this.builds.find(({ _id }) => _id === id).status = status;
    return { status, end_time: new Date().toISOString() };
  }

  addRelation(body) {
    const { uid, product, type, tags = [], components = [], teams = [] } = body;
    only(body, RELATION);
    must([uid, product, type].every(isText) && depthOf(body) <= 100, 'uid, product and type are required');
    for (const { name } of [...tags, ...components, ...teams]) must(isText(name), 'a list holds { name }');
    this.relations.set(uid, { _id: newId(), ...this.relations.get(uid), ...body });
    return this.relations.get(uid);
  }
}
