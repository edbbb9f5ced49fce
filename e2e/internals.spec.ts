// What fixtures/playwright/ and src/reporter/internals.ts lean on, tried on bare Playwright. When an upgrade breaks
// many tests, this one says why.
import { expect, test } from './harness';

const SPEC = `import { expect, test as base } from '@playwright/test';
const seen = {};
let setUps = 0;
const test = base.extend({
  everywhere: [({}, use) => { setUps++; return use(1) }, { auto: 'all-hooks-included' }],
  boxed: [({}, use, info) => {
    seen.boxedStepsHaveAGroup = !!info._parentStep().group;
    return use(1);
  }, { box: true }],
});
test.beforeAll(() => { seen.fixturesCanRunForBeforeAll = setUps === 1 });
test.afterEach(() => { seen.bodyEndComesBeforeHooks ??= false });
test.afterAll(() => require('fs').writeFileSync('seen.json', JSON.stringify(seen)));
test('steps', async ({ boxed, request }, info) => {
  const ended = async () => { seen.bodyEndComesBeforeHooks ??= true };
  info._onDidFinishTestFunctionCallbacks?.add(ended);
  info._onDidFinishTestFunctions?.push(ended);
  const [added, addStep] = [[], info._addStep];
  info._addStep = (...args) => { const step = addStep.apply(info, args); added.push(step); return step };
  await test.step('Outer', () => {
    expect(1).toBe(1);
    seen.parentStepIsTheRunningOne = info._parentStep() === added[0];
  });
  seen.stepsPassThroughAddStep = added.map(({ category }) => category).join() === 'test.step,expect';
  seen.stepsAreKeptById = info._stepMap.get(added[0].stepId) === added[0];
  seen.endedStepsHaveAnEndTime = 'endWallTime' in added[0];
  info._attach({ name: '_ours', contentType: 'text/plain', body: Buffer.from('') }, undefined);
  seen.attachAddsNoStep = added.length === 2 && info.attachments.length === 1;
  seen.reportersCanBeToldOfAFile = typeof (info._callbacks?.onAttach ?? info._onAttach) === 'function';
  seen.callsCanBeHidden = typeof request._wrapApiCall === 'function';
  const clock = info._timeoutManager;
  seen.timeoutCanBeExtended = clock._running.slot.timeout === info.timeout && typeof clock._updateTimeout === 'function';
  await test.step('Skipped', (step) => {
    try { step.skip() } catch (error) { seen.stepSkipHasItsName = error.constructor.name === 'StepSkipError' }
  });
  info._failWithError = () => { seen.softFailuresPassThroughFailWithError = true };
  expect.soft(1).toBe(2);
  delete info._failWithError;
  try { test.skip() } catch (error) { seen.testSkipHasItsName = error.constructor.name === 'TestSkipError'; throw error }
});
test('calls', async ({ playwright }) => {
  const connection = Object.getPrototypeOf(playwright.chromium._connection);
  const [calls, send] = [[], connection.sendMessageToServer];
  connection.sendMessageToServer = async function (...args) {
    const reply = await send.apply(this, args);
    calls.push({ owner: args[0], method: args[1], params: args[2], internal: args[3].internal, reply });
    return reply;
  };
  const browser = await playwright.chromium.launch({ executablePath: process.env.DOSSIER_BROWSER_PATH });
  const page = await browser.newPage();
  await page.setContent('<input>');
  await (await page.$('input')).fill('typed');
  const fill = calls.find(({ method }) => method === 'fill');
  seen.callsPassOnePlace = fill.params.value === 'typed' && !fill.internal;
  seen.objectsKnowTheirKindAndParent = fill.owner._type === 'ElementHandle' && fill.owner._parent === page.mainFrame();
  seen.repliesLeadToTheirObject = calls.find(({ method }) => method === 'newPage').reply.page._object === page;
  seen.chromiumCanBeReachedDirectly = !!page._connection.toImpl(page).delegate._mainFrameSession._client.send;
  const server = require('http').createServer((_, response) => response.end('Answer')).listen(0, '127.0.0.1');
  await require('events').once(server, 'listening');
  const url = 'http://127.0.0.1:' + server.address().port;
  const [running, events] = [new (require('async_hooks').AsyncLocalStorage)(), []];
  page._connection.toImpl(page.request)
    .on('request', (event) => events.push(event, running.getStore()))
    .on('requestfinished', (event) => events.push(event));
  await running.run('call', () => page.request.post(url, { data: { a: 1 } }));
  seen.apiCallsShowTheirBody = calls.find(({ method }) => method === 'fetch').params.jsonData === '{"a":1}';
  seen.apiRequestsAreAnnouncedInTheirCall = events[0].url.origin === url && events[1] === 'call';
  seen.apiAnswersAreAnnounced = events[2].requestEvent === events[0] && String(events[2].body) === 'Answer';
  const answer = page._connection.toImpl(await page.goto(url));
  seen.bodiesCanBeReadAfresh = String(await answer._getResponseBodyCallback()) === 'Answer';
  const { _requestIdToRequest: open } = page._connection.toImpl(page).delegate._networkManager;
  const { dispatch } = connection;
  connection.dispatch = function (message) {
    const route = message.method === 'route' && this.getObjectWithKnownName(message.params.route.guid);
    running.run(route, () => dispatch.call(this, message));
  };
  await page.route('**/held', (route) => {
    seen.handlersRunInTheirMessage = running.getStore() === route;
    const found = [...open.values()].find(({ request }) => request === page._connection.toImpl(route.request()));
    seen.openRequestsKnowTheirSession = !!found._requestId && !!found.session.send;
    return route.continue();
  });
  await page.goto(url + '/held');
  await browser.close();
  server.close();
});
test('timeout', async ({}, info) => {
  info._failWithError = (error) => { seen.timeoutHasItsName = error.constructor.name === 'TimeoutManagerError' };
  test.setTimeout(1);
  await new Promise(() => {});
});`;

const REPORTER = `module.exports = class {
  constructor({ configDir, _mode }) { console.log('options', typeof configDir, _mode) }
  version() { return 'v2' }
  onConfigure(config) { console.log('onConfigure', 'rootDir' in config) }
  onBegin(suite) { console.log('onBegin', suite.allTests().length) }
};`;

test('Playwright still has the private parts that Dossier leans on', async ({ project }) => {
  project.write({
    'a.spec.ts': SPEC,
    'reporter.js': REPORTER,
    'setup.js': "module.exports = () => console.log('globalSetup');",
    'playwright.config.ts': "export default { reporter: './reporter.js', globalSetup: './setup.js' };",
  });
  const { stdout } = await project.run();
  expect(stdout.split('\n').slice(0, 4)).toEqual([
    'options string test',
    'onConfigure true',
    'globalSetup',
    'onBegin 3',
  ]);
  const facts = new Set(SPEC.match(/(?<=seen\.)(?!json)\w+/g));
  expect(JSON.parse(project.read('seen.json'))).toEqual(Object.fromEntries([...facts].map((fact) => [fact, true])));
});
