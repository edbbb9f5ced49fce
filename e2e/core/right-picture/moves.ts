// The moves of a browser program. Each gets the program and an open page, writes its lines, and applies the rules.
// A move that cannot be made now returns `false`, before it writes anything.
import { VIEWPORT } from './suite';

const QUICKLY = '{ timeout: 30 }';
const address = (colour) => `site + '/page/${colour.slice(1)}'`;

function load(program, page, write) {
  Object.assign(page, { colour: program.newColour(), frameColour: undefined, hasHandles: true });
  program.act(page, write(page.colour));
  const handles = `{ field: await ${page.name}.$('input'), style: await ${page.name}.evaluateHandle('document.documentElement.style') }`;
  program.act(page, `handles['${page.name}'] = ${handles};`);
}

export const navigate = (program, page) =>
  load(program, page, (colour) => `await ${page.name}.goto(${address(colour)});`);

const painting =
  (write, part = 'colour') =>
  (program, page) => {
    page[part] = program.newColour();
    program.act(page, `await ${write(page.name, `'${page[part]}'`)};`);
  };
const withHandles = (move) => (program, page) => !!page.hasHandles && move(program, page);

/** Each changes how the page looks, by another kind of call. */
export const PAINTS = {
  navigate,
  setContent: (program, page) => load(program, page, (colour) => `await ${page.name}.setContent(html('${colour}'));`),
  evaluate: painting((page, colour) => `${page}.evaluate(paint, ${colour})`),
  fill: painting((page, colour) => `${page}.locator('input').fill(${colour})`),
  elementHandle: withHandles(painting((page, colour) => `handles['${page}'].field.fill(${colour})`)),
  jsHandle: withHandles(
    painting((page, colour) => `handles['${page}'].style.evaluate((style) => { style.background = ${colour} })`),
  ),
  frameLocator: painting(
    (page, colour) => `${page}.frameLocator('iframe').locator('input').fill(${colour})`,
    'frameColour',
  ),
  frame: withHandles(painting((page, colour) => `${page}.frames()[1].evaluate(paint, ${colour})`, 'frameColour')),
};

function click(program, page) {
  page.colour = program.newColour();
  const button = `${page.name}.locator('button')`;
  program.act(page, `await ${button}.evaluate(({ dataset }) => { dataset.colour = '${page.colour}' });`);
  program.act(page, `await ${button}.click();`);
}

/** Calls that change nothing, and still make their page the one that was acted on last. */
const READS = {
  title: (program, page) => program.act(page, `await ${page.name}.title();`),
  mouse: (program, page) => program.act(page, `await ${page.name}.mouse.move(3, 3);`),
  locatorPasses: (program, page) =>
    program.act(page, `await ${program.anyImport()}.expect(${page.name}.locator('input')).toBeVisible();`),
  pagePasses: (program, page) =>
    program.act(page, `await ${program.anyImport()}.expect.soft(${page.name}).toHaveTitle('Colours');`),
  caughtCall: (program, page) => program.act(page, `await ${page.name}.click('#absent', ${QUICKLY}).catch(() => {});`),
};

function openContext(program, launch, firstPage) {
  const context = `contexts[${++program.contexts}]`;
  const page = program.newPage(context);
  program.write(`${context} = await ${launch};`, `${page.name} = ${firstPage(context)};`);
  navigate(program, page);
}

const newPopup = (program, opener) => ({ ...program.newPage(opener.context), opener, colour: program.newColour() });

const OPENINGS = {
  tab(program, { context }) {
    const page = program.newPage(context);
    program.write(`${page.name} = await ${context}.newPage();`);
    navigate(program, page);
  },
  context: (program) => openContext(program, 'browser.newContext()', (context) => `await ${context}.newPage()`),
  persistentContext(program) {
    const launch = `playwright.chromium.launchPersistentContext('', { viewport: ${JSON.stringify(VIEWPORT)} })`;
    openContext(program, launch, (context) => `${context}.pages()[0]`);
  },
  // No call is made on this popup: that it has opened must be enough.
  popup(program, opener) {
    const popup = newPopup(program, opener);
    const open = `${opener.name}.evaluate(openPopup, html('${popup.colour}'))`;
    program.act(opener, `[${popup.name}] = await Promise.all([${opener.name}.waitForEvent('popup'), ${open}]);`);
    program.pages.actOn(popup);
  },
  link(program, opener) {
    const popup = newPopup(program, opener);
    const link = `${opener.name}.locator('a')`;
    program.act(opener, `await ${link}.evaluate((link, href) => { link.href = href }, ${address(popup.colour)});`);
    program.write(`[${popup.name}] = await Promise.all([${opener.context}.waitForEvent('page'), ${link}.click()]);`);
    program.act(popup, `await ${popup.name}.waitForLoadState();`);
  },
};

const CLOSINGS = {
  closePage(program, page) {
    if (program.pages.all.length === 1) return false;
    program.write(`await ${page.name}.close();`);
    program.pages.close(page);
  },
  popupClosesItself(program) {
    const popup = program.pages.all.findLast(({ opener, hasHandles }) => opener && !hasHandles);
    if (!popup || program.pages.all.length === 1) return false;
    const close = `${popup.name}.evaluate(() => window.close()).catch(() => {})`;
    program.write(`await Promise.all([${popup.name}.waitForEvent('close'), ${close}]);`);
    program.pages.close(popup);
  },
  closeContext(program, { context }) {
    if (program.pages.all.every((page) => page.context === context)) return false;
    program.write(`await ${context}.close();`);
    program.pages.closeContext(context);
  },
};

/** A step that starts a request. The server answers just after the step's body has ended. */
function requestingStep(program, page, { before = 'await', popupHtml }) {
  const path = `/held/${program.newId()}`;
  const popup = !popupHtml
    ? ''
    : `.then(() => { const { document } = window.open(); document.write(html); document.close() })`;
  program.step(before, () => {
    const request = `([url, html]) => { fetch(url)${popup} }, [site + '${path}', ${popupHtml ?? "''"}]`;
    program.act(page, `await ${page.name}.evaluate(${request});`, `answerSoon('${path}');`);
  });
  return `'**${path}'`;
}

const WAITS = {
  responseAfterStep(program, page) {
    program.write(`await ${page.name}.waitForResponse(${requestingStep(program, page, {})});`);
  },
  responseDuringStep(program, page) {
    const step = `step${program.newId()}`;
    const url = requestingStep(program, page, { before: `const ${step} =` });
    program.write(`await ${page.name}.waitForResponse(${url});`, `await ${step};`);
  },
  popupAfterStep(program, page) {
    const popup = newPopup(program, page);
    requestingStep(program, page, { popupHtml: `html('${popup.colour}')` });
    program.act(popup, `${popup.name} = await ${page.name}.waitForEvent('popup');`);
  },
};

const failingAssertion = (program, page, id, expect) =>
  program.oneOf([
    `${program.anyImport()}.${expect}(${page.name}.locator('input'), '${id}').toBeHidden(${QUICKLY})`,
    `${program.anyImport()}.${expect}(${page.name}, '${id}').toHaveTitle('Other', ${QUICKLY})`,
    `${program.anyImport()}.${expect}(${page.name}.frameLocator('iframe').locator('p'), '${id}').toBeVisible(${QUICKLY})`,
  ]);

const SOFT_FAILURES = {
  softAssertion(program, page) {
    const id = program.newId();
    program.act(page, `await ${failingAssertion(program, page, id, 'expect.soft')};`);
    program.fail(id, page);
  },
  // The assertion is still running while another page is painted.
  softAssertionAwaitedLater(program, page) {
    const other = program.pages.all.find((each) => each !== page);
    if (!other) return false;
    const id = program.newId();
    program.act(page, `const assertion${id} = ${failingAssertion(program, page, id, 'expect.soft')};`);
    PAINTS.evaluate(program, other);
    program.write(`await assertion${id};`);
    READS.title(program, other);
    program.fail(id, page);
  },
  softValue(program) {
    const id = program.newId();
    program.write(`${program.oneOf(['await ', ''])}${program.anyImport()}.expect.soft(1, '${id}').toBe(2);`);
    program.fail(id, program.pages.shown());
  },
  failingCheck(program) {
    const id = program.newId();
    program.write(`${program.oneOf(['await ', ''])}ours.check.equal(1, 2, { title: '${id}' });`);
    program.fail(id, program.pages.shown());
  },
};

/** Each ends the program. */
export const HARD_FAILURES = {
  hardAssertion(program, page) {
    const id = program.newId();
    program.act(page, `await ${failingAssertion(program, page, id, 'expect')};`);
    program.fail(id, page);
  },
  failingCall(program, page) {
    const id = program.newId();
    program.act(page, `await ${page.name}.locator('#${id}').click(${QUICKLY});`);
    program.fail(id, page);
  },
  exception(program) {
    const id = program.newId();
    program.write(`throw new Error('${id}');`);
    program.fail(id, program.pages.shown());
  },
};

const OTHERS = {
  click,
  step: (program) => program.depth < 2 && program.step('await', () => program.makeMoves(program.oneOf([0, 1, 2, 3]))),
  passingCheck(program) {
    const title = program.newId();
    program.write(`${program.oneOf(['await ', ''])}ours.check.equal(1, 1, { title: '${title}', screenshot: true });`);
    program.predict(title, program.pages.shown());
  },
  focus(program, page) {
    program.write(`driver.focus(${page.name});`);
    program.pages.focused = page;
  },
};

const ifFailing = ([name, move]) => [name, (program, page) => program.mayFail && move(program, page)];
export const MOVES = {
  ...PAINTS,
  ...READS,
  ...OPENINGS,
  ...CLOSINGS,
  ...WAITS,
  ...Object.fromEntries(Object.entries(SOFT_FAILURES).map(ifFailing)),
  ...OTHERS,
};
