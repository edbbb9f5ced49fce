// Tries each private part on bare Playwright. When an upgrade breaks many tests, this one says why.
import { expect, test } from './harness';
import { HABITS, PARTS } from './private-parts';

/** A probe that throws has failed, and does not keep the later ones from running. */
const PROBE = `exports.probe = (name, holds) => {
  const write = (result) => require('fs').appendFileSync(__dirname + '/seen.txt', name + '=' + result + '\\n');
  try { write(!!holds()) } catch (error) { write(error.message.split('\\n')[0]) }
};`;

const SPEC = `import { expect, test as base } from '@playwright/test';
import { runInThisContext } from 'node:vm';
import { probe } from './probe.js';
const order = [];
const own = {
  everywhere: [({}, use) => { order.push('fixture'); return use(1) }, { auto: 'all-hooks-included' }],
  boxed: [({}, use, info) => use(info._parentStep?.()), { box: true }],
};
const test = base.extend(own);
const thrownBy = (call) => { try { call() } catch (error) { return error } };
const under = (filename) => runInThisContext('(call, ...args) => call(...args)', { filename });
test.beforeAll(() => probe('all-hooks-included', () => order.join() === 'fixture'));
test.afterEach(() => void order.push('hook'));
test.afterAll(() => probe('_onDidFinishTestFunctionCallbacks', () => order.join().includes('body,hook')));
test('steps', async ({ boxed }, info) => {
  const ended = async () => void order.push('body');
  info._onDidFinishTestFunctionCallbacks?.add(ended);
  info._onDidFinishTestFunctions?.push(ended);
  const [added, addStep] = [[], info._addStep];
  if (addStep) info._addStep = (...args) => { const step = addStep.apply(info, args); added.push(step); return step };
  await test.step('Outer', () => {
    expect(1).toBe(1);
    probe('_parentStep', () => info._parentStep() === added[0]);
  });
  probe('_addStep', () => added.map(({ category }) => category).join() === 'test.step,expect' &&
    added[0].title === 'Outer' && boxed.group && added[0].complete && added[0].info.annotations);
  probe('_stepMap', () => info._stepMap.get(added[0].stepId) === added[0]);
  probe('_steps', () => info._steps.includes(added[0]));
  probe('endWallTime', () => 'endWallTime' in added[0]);
  probe('_attach', () => {
    info._attach({ name: '_ours', contentType: 'text/plain', body: Buffer.from('') }, undefined);
    return added.length === 2 && info.attachments.length === 1;
  });
  probe('_resolveSnapshotPaths', () => info._resolveSnapshotPaths('snapshot', 'a.txt', 'updateSnapshotIndex').absoluteSnapshotPath === info.snapshotPath('a.txt'));
  probe('_callbacks', () => info._callbacks?.onAttach ?? info._onAttach);
  probe('_timeoutManager', () => info._timeoutManager);
  probe('_running', () => info._timeoutManager._running.slot.timeout === info.timeout && 'elapsed' in info._timeoutManager._running.slot);
  probe('_updateTimeout', () => info._timeoutManager._updateTimeout);
  probe('testType', () => {
    const key = Object.getOwnPropertySymbols(test).find(({ description }) => description === 'testType');
    return test[key].fixtures.at(-1).fixtures === own;
  });
  await under('node:ours')(test.step, 'Located', () => {});
  probe('node: frames', () => (added.at(-1).stack?.[0] ?? added.at(-1).location).file === __filename);
  const boxError = await test.step('Boxed', () => {
    added.at(-1).boxedStack = [{ file: 'caller.ts', line: 1, column: 1 }];
    throw new Error('No');
  }).catch(() => added.at(-1).error);
  probe('boxedStack', () => boxError.stack.includes('caller.ts:1:1'));
  await test.step('Above', () => test.step('Below', () => {
    Object.assign(added.at(-1), { error: { message: 'Ours' }, infectParentStepsWithError: true });
  }));
  probe('infectParentStepsWithError', () => added.at(-2).error.message === 'Ours');
  const thrown = await test.step('Throws', () => Promise.reject({})).catch((value) => value);
  probe('Symbol(step)', () => Object.getOwnPropertySymbols(thrown).every(({ description }) => description === 'step'));
  await test.step('Skipped', (step) => probe('StepSkipError', () => thrownBy(() => step.skip()).constructor.name === 'StepSkipError'));
  let soft;
  info._failWithError = (error) => { soft = error };
  expect.soft(1).toBe(2);
  probe('_failWithError', () => soft.matcherResult);
  // Playwright 1.56 has no test.abort().
  probe('TestAbortError', () => !test.abort || thrownBy(() => test.abort()).constructor.name === 'TestAbortError');
  delete info._failWithError;
  const skip = thrownBy(() => test.skip());
  probe('TestSkipError', () => skip.constructor.name === 'TestSkipError');
  throw skip;
});
const body = ({ boxed: _ }) => {};
under(__dirname + '/elsewhere.js')(test, 'declared', Object.assign((given, info) => {
  probe('source text', () => 'boxed' in given);
  probe('direct caller', () => info.file.endsWith('elsewhere.js'));
}, { toString: () => body.toString() }));
test('calls', async ({ playwright: { chromium } }) => {
  probe('_connection', () => chromium._connection);
  probe('_wrapApiCall', () => chromium._wrapApiCall);
  probe('_channel', () => chromium._channel);
  const connection = Object.getPrototypeOf(chromium._connection);
  const [calls, send] = [{}, connection.sendMessageToServer];
  connection.sendMessageToServer = async function (...args) {
    const reply = await send.apply(this, args);
    calls[args[1]] = { owner: args[0], params: args[2], internal: args[3].internal, reply };
    return reply;
  };
  const server = require('http').createServer((_, response) => response.end('Answer')).listen(0, '127.0.0.1');
  await require('events').once(server, 'listening');
  const url = 'http://127.0.0.1:' + server.address().port;
  const browser = await chromium.launch({ executablePath: process.env.DOSSIER_BROWSER_PATH });
  const page = await browser.newPage({ deviceScaleFactor: 2 });
  const impl = (object) => page._connection.toImpl(object);
  await page.setContent('<input>');
  await (await page.$('input')).fill('typed');
  probe('_type', () => calls.fill.owner._type === 'ElementHandle');
  probe('_parent', () => calls.fill.owner._parent === page.mainFrame());
  probe('_object', () => calls.newPage.reply.page._object === page && chromium._channel._object === chromium);
  probe('getObjectWithKnownName', () => page._connection.getObjectWithKnownName(page._guid) === page);
  probe('_shouldCloseConnectionOnClose', () => browser._shouldCloseConnectionOnClose === false);
  probe('_disconnectFromReusedContext', () => browser._disconnectFromReusedContext);
  probe('_expectInternal', () => impl(page.mainFrame())._expectInternal);
  await page.context().newCDPSession(page);
  probe('_guid', () => page._guid && calls.newCDPSession.params.page.guid === page._guid);
  probe('_options', () => page.context()._options.deviceScaleFactor === 2);
  probe('_mainFrameSession', () => impl(page).delegate._mainFrameSession);
  probe('_browser', () => impl(page).browserContext._browser.options.headful === false);
  probe('_sessions', () => impl(page).delegate._sessions.size === 1);
  const sum = await impl(page).mainFrame().nonStallingEvaluateInExistingContext?.('Promise.resolve(1 + 1)', 'utility');
  probe('nonStallingEvaluateInExistingContext', () => sum === 2);
  probe('_client', () => impl(page).delegate._mainFrameSession._client.send);
  const [running, events] = [new (require('async_hooks').AsyncLocalStorage)(), []];
  thrownBy(() => impl(page.request)
    .on('request', (event) => events.push(event, running.getStore()))
    .on('requestfinished', (event) => events.push(event)));
  await running.run('call', () => page.request.post(url, { data: { a: 1 } }));
  probe('sendMessageToServer', () => calls.fill.params.value === 'typed' && !calls.fill.internal && calls.fetch.params.jsonData === '{"a":1}');
  probe('toImpl', () => events[0].url.origin === url && events[1] === 'call' &&
    events[2].requestEvent === events[0] && String(events[2].body) === 'Answer');
  const answer = await page.goto(url);
  const bytes = await Promise.resolve().then(() => impl(answer)._getResponseBodyCallback()).catch(() => {});
  probe('_getResponseBodyCallback', () => String(bytes) === 'Answer');
  const [dispatched, dispatch] = [new running.constructor(), connection.dispatch];
  if (dispatch) connection.dispatch = function (message) { dispatched.run(message, () => dispatch.call(this, message)) };
  await page.route('**/held', (route) => {
    probe('dispatch', () => dispatched.getStore().method === 'route' && dispatched.getStore().params.route.guid === route._guid);
    const manager = () => impl(page).delegate._networkManager;
    const found = () => [...manager()._requestIdToRequest.values()].find(({ request }) => request === impl(route.request()));
    probe('_networkManager', manager);
    probe('_requestIdToRequest', () => found().session.send);
    probe('_requestId', () => found()._requestId);
    return route.fulfill({ status: 500, body: 'Ours' });
  });
  const given = await page.goto(url + '/held');
  probe('_request', () => impl(given)._request === impl(given.request()));
  probe('_responseBodyOverride', () => impl(given.request())._responseBodyOverride && !impl(answer.request())._responseBodyOverride);
  await browser.close();
  server.close();
});
test('timeout', async ({}, info) => {
  info._failWithError = (error) => probe('TimeoutManagerError', () => error.constructor.name === 'TimeoutManagerError');
  test.setTimeout(1);
  await new Promise(() => {});
});`;

const REPORTER = `const { probe } = require('./probe.js');
const { readdirSync, readFileSync } = require('fs');
const { dirname, join } = require('path');
const lib = join(dirname(require.resolve('playwright/package.json', { paths: [process.argv[1]] })), 'lib');
const files = readdirSync(lib, { recursive: true }).filter((name) => name.endsWith('.js'));
const mentions = (word) => files.some((name) => readFileSync(join(lib, name), 'utf8').includes(word));
module.exports = class {
  heard = [];
  constructor(options) { this.options = options }
  version() { return 'v2' }
  onConfigure(config) { this.config = config; this.isEarly = !process.env.SET_UP }
  onBegin(suite) { this.suite = suite }
  onReportConfigure({ config }) { this.heard.push(config.version) }
  onReportEnd({ result }) { this.heard.push(typeof result.status) }
  onEnd() {
    const { configDir, _mode } = this.options;
    const isMerging = process.argv.includes('merge-reports');
    probe('_mode', () => _mode === (isMerging ? 'merge' : 'test'));
    // Playwright 1.56 does not say where a blob begins.
    if (isMerging) return probe('onReportConfigure', () => /^1\\.56\\./.test(this.config.version) || this.heard.join() === this.config.version + ',string');
    probe('v2', () => this.isEarly && process.env.SET_UP && this.config.rootDir && this.suite.allTests().length === 4);
    probe('_getOnlyItems', () => this.suite._getOnlyItems().length === 0);
    probe('configDir', () => configDir === __dirname);
    probe('PW_TEST_REPORTER', () => mentions('env.PW_TEST_REPORTER'));
    probe('PWTEST_WATCH', () => mentions('env.PWTEST_WATCH'));
    probe('server commands', () => mentions('"test-server"') && mentions('"run-test-mcp-server"'));
  }
};`;

test('Playwright still has each private part that Dossier uses', async ({ project }) => {
  project.write({
    'a.spec.ts': SPEC,
    'probe.js': PROBE,
    'reporter.js': REPORTER,
    'setup.js': "module.exports = () => { process.env.SET_UP = '1' };",
    'playwright.config.ts':
      "export default { reporter: [['./reporter.js'], ['blob'], ['dot']], globalSetup: './setup.js' };",
  });
  const { output } = await project.run();
  await project.playwright(['merge-reports', '--reporter=./reporter.js', 'blob-report']);
  const seen = new Set(project.read('seen.txt').trimEnd().split('\n'));
  expect([...seen].sort(), output).toEqual(
    Object.keys({ ...PARTS, ...HABITS })
      .map((name) => `${name}=true`)
      .sort(),
  );
});
