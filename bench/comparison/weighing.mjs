// Does weighing grow no faster than the run? The runs are synthetic, and 3 in 100 of their tests fail.
import { duration, table } from '../figures.mjs';
import { load } from '../project.mjs';

const SIZES = [1_000, 10_000];
const FAILING = 0.03;
const [REQUESTS, FIELDS, PAGES, LINES] = [20, 30, 8, 60];

const range = (length, each) => Array.from({ length }, (_, index) => each(index));

/** Most answers and lines are the same in every test. One answer and one line of each page are the test's own. */
async function attemptOf(n, hasFailed, { blobs, words, shared }) {
  const { putJson } = load('./dist/src/store/blobs.js');
  const { digestOf } = load('./dist/src/format/shape.js');
  const field = (call, index) => {
    const value = call === 0 ? `${n} ${index}` : 'same';
    return { type: 'string', name: `field${index}`, ...(hasFailed ? { value } : { digest: digestOf(value) }) };
  };
  const shapeOf = (call) => putJson(blobs, { type: 'object', parts: range(FIELDS, (index) => field(call, index)) });
  shared[hasFailed] ??= await shapeOf(1);
  const request = async (call) => ({
    ...{ source: 'page', method: 'GET', at: 40 * call, duration: 10 },
    url: `http://shop.test/api/${'abcdefghijklmnopqrst'[call]}list`,
    status: hasFailed && call === REQUESTS - 1 ? 500 : 200,
    shape: call === 0 ? await shapeOf(0) : shared[hasFailed],
  });
  const step = (kind, at, more) => ({
    type: 'step',
    kind,
    title: `${kind} ${at}`,
    at,
    duration: 50,
    verdict: 'passed',
    entries: [],
    ...more,
  });
  const picture = { frame: 'same', width: 1280, height: 720 };
  const page = (index) => {
    const screenshot = {
      type: 'screenshot',
      cause: 'step',
      title: '',
      at: 100 * index + 50,
      picture,
      wordsIndex: index,
    };
    return step('step', 100 * index, {
      entries: [step('call', 100 * index, { action: { method: 'click' } }), screenshot],
    });
  };
  const detail = {
    setup: [],
    body: [...range(PAGES, page), step('assertion', 100 * PAGES, hasFailed && { verdict: 'failed', failures: [0] })],
    teardown: [],
    failures: hasFailed ? [{ kind: 'assertion', message: 'Not there', sources: [], steps: [] }] : [],
    requests: await Promise.all(range(REQUESTS, request)),
    words: await words.add(
      range(PAGES, (index) => [...range(LINES, (line) => `Line ${line} of page ${index}`), `Customer ${n}`]),
    ),
  };
  return {
    verdict: hasFailed ? 'failed' : 'passed',
    startedAt: 1,
    browser: 'chromium',
    detail: await putJson(blobs, detail),
  };
}

async function weigh(size) {
  const { addComparisons } = load('./dist/src/compare/index.js');
  const { Masker } = load('./dist/src/secrets/masker.js');
  const blobs = new (load('./dist/src/store/blobs.js').MemoryBlobs)();
  const store = {
    shared: {},
    blobs,
    words: new (load('./dist/src/store/word-store.js').WordStore)({ blobs, masker: new Masker() }),
  };
  const tests = [];
  for (let n = 0; n < size; n++) {
    const pass = await attemptOf(n, false, store);
    if (n % 100 >= 100 * FAILING) tests.push({ verdict: 'passed', attempts: [pass] });
    else tests.push({ verdict: 'failed', attempts: [await attemptOf(n, true, store)], lastPass: pass });
  }
  const cpuAtStart = process.cpuUsage();
  await addComparisons({ run: { tests, outcomes: {}, notes: [] }, blobs });
  const { user, system } = process.cpuUsage(cpuAtStart);
  const named = tests.filter(({ likelyCause }) => likelyCause?.summary.includes('answered 500')).length;
  const time = (user + system) / 1000;
  return [size, size * FAILING, named, duration(time), `${(time / size).toFixed(2)} ms`];
}

export async function measureWeighing() {
  const rows = [];
  for (const size of SIZES) rows.push(await weigh(size));
  return table(['Tests', 'Failed', 'Causes named', 'Processor time of weighing', 'For each test'], rows);
}
