// Failures whose message is easy to misread, in the form of cases.ts. Each needs a page of its own, so only
// `npm run test:record` runs them, and unit/failure/ reads their messages. `on` takes the page's HTML. `leaving` is a
// page that waits for a navigation, and `behind` one whose handler does not remove its banner. A third text is
// the headline on the oldest Playwright, if that says something else.
const BUTTON = '<button>Pay</button>';
const FRAME = `<iframe srcdoc='${BUTTON}${BUTTON}'></iframe>`;
const inFrame = (html, rest) =>
  `on("${html}", (p) => ${rest.replace('@', "p.frameLocator('iframe').locator('button')")})`;
const CHAIN = `$('#workspace').locator('.sidebar > .palette').locator('.category').filter({ hasText: 'Network' }).locator('.node').first().getByRole('button', { name: 'Rename' })`;
const LONG = "'Welcome to the shop. '.repeat(20) + 'Error 500 came. ' + 'Goodbye. '.repeat(20)";

export const HARD_CASES = [
  [
    "page.getByRole('link').click(SOON)",
    'Could not click the link: <div class="overlay"> gets the pointer events instead',
  ],
  [
    "leaving((p) => expect(p.locator('h1')).toHaveText('15'))",
    'Could not check element <h1>: the navigation to <site>/hang did not finish',
  ],
  [
    "leaving((p) => expect(p.locator('h1')).toBeVisible())",
    'Could not check element <h1>: the navigation to <site>/hang did not finish',
  ],
  [
    "leaving((p) => expect(p.locator('h1')).not.toBeVisible())",
    'Could not check element <h1>: the navigation to <site>/hang did not finish',
  ],
  [
    "leaving((p) => expect(p.locator('h1')).toHaveCount(2))",
    'Could not check element <h1>: the navigation to <site>/hang did not finish',
  ],
  [
    "leaving((p) => expect(p.locator('h1')).toHaveText(['15']))",
    'Could not check element <h1>: the navigation to <site>/hang did not finish',
  ],
  [
    "leaving((p) => expect(p).toHaveTitle('Cart'))",
    'Could not check the page: the navigation to <site>/hang did not finish',
  ],
  [
    'leaving((p) => expect(p).toHaveURL(/cart/))',
    'Could not check the page: the navigation to <site>/hang did not finish',
  ],
  [
    `leaving((p) => p.locator('h1').click(SOON))`,
    'Could not click element <h1>: the navigation to <site>/hang did not finish',
  ],
  [
    `leaving((p) => p.locator('h1').waitFor(SOON))`,
    'Could not wait for element <h1>: the navigation to <site>/hang did not finish',
  ],
  [
    "behind('#banner', (p) => expect(p.locator('h1')).toHaveText('15'))",
    'Could not check element <h1>: element #banner is still visible after its locator handler ran',
  ],
  [
    "behind('#banner', (p) => expect(p.getByRole('button')).toBeEnabled())",
    'Could not check the button: element #banner is still visible after its locator handler ran',
  ],
  [
    "behind('#banner', (p) => p.getByRole('button').click(SOON))",
    'Could not click the button: element #banner is still visible after its locator handler ran',
  ],
  [
    "behind('#banner', (p) => p.getByRole('button').click(SOON), () => new Promise(() => {}))",
    'Could not click the button: the locator handler for element #banner did not finish',
  ],
  [
    "behind('#banner', (p) => p.locator('#gone').click(SOON), (b) => b.evaluate((e) => e.remove()))",
    'Could not click element #gone: it was not found',
  ],
  [
    "behind('#banner', (p) => expect(p.locator('h1')).toHaveText('15'), (b) => b.evaluate((e) => e.remove()))",
    'Element <h1> has the text "12", expected "15"',
  ],
  [
    "behind('p', (p) => p.getByRole('button').click(SOON))",
    'Could not click the button: element <p>, which has a locator handler, is not unique, 2 elements match',
  ],
  [
    "behind('p', (p) => expect(p.getByRole('button')).toBeVisible())",
    'Could not check the button: element <p>, which has a locator handler, is not unique, 2 elements match',
  ],
  [
    `on('<div id=bar><button style=pointer-events:none>Pay</button></div>', (p) => p.locator('button').click(SOON))`,
    'Could not click element <button>: <div id="bar"> gets the pointer events instead',
  ],
  [
    `on('<button style=pointer-events:none>Pay</button>', (p) => p.locator('button').click(SOON))`,
    'Could not click element <button>: <body> gets the pointer events instead',
  ],
  [
    `on('<div id=bar inert>${BUTTON}</div>', (p) => p.locator('button').click(SOON))`,
    'Could not click element <button>: it is inert',
    'Could not click element <button>: <body> gets the pointer events instead',
  ],
  [
    `on('<div id=bar inert><input></div>', (p) => p.locator('input').fill('a', SOON))`,
    'Could not fill element <input>: it is inert',
  ],
  [
    `on('${BUTTON}<div id=veil style=position:fixed;inset:0><p style=height:99px;margin:0>Wait</div>', (p) => p.locator('button').click(SOON))`,
    'Could not click element <button>: <div id="veil"> gets the pointer events instead',
  ],
  [
    "on('<select><option>A<option disabled>B</select>', (p) => p.locator('select').selectOption('B', SOON))",
    'Could not select an option in element <select>: it has the option, but the option is disabled',
  ],
  [
    inFrame(FRAME + FRAME, '@.click(SOON)'),
    "Could not click element locator('iframe').contentFrame().locator('button'): its frame, element <iframe>, is not unique, 2 elements match",
  ],
  [
    inFrame(FRAME + FRAME, 'expect(@).toBeVisible()'),
    "Could not check element locator('iframe').contentFrame().locator('button'): its frame, element <iframe>, is not unique, 2 elements match",
  ],
  [
    inFrame(FRAME, 'expect(@).toBeVisible()'),
    "Element locator('iframe').contentFrame().locator('button') is not unique: 2 elements match",
  ],
  [
    inFrame(FRAME, '@.click(SOON)'),
    "Could not click element locator('iframe').contentFrame().locator('button'): it is not unique, 2 elements match",
  ],
  [
    inFrame('', '@.click(SOON)'),
    "Could not click element locator('iframe').contentFrame().locator('button'): it or its frame was not found",
  ],
  [
    inFrame('', 'expect(@).toBeVisible()'),
    "Element locator('iframe').contentFrame().locator('button') or its frame was not found",
  ],
  [
    inFrame('', "expect(@).toHaveText('a')"),
    "Element locator('iframe').contentFrame().locator('button') or its frame was not found",
  ],
  [
    inFrame('<iframe></iframe>', '@.click(SOON)'),
    "Could not click element locator('iframe').contentFrame().locator('button'): it or its frame was not found",
  ],
  [
    inFrame('<iframe></iframe>', 'expect(@).toBeVisible()'),
    "Element locator('iframe').contentFrame().locator('button') or its frame was not found",
  ],
  [
    inFrame(FRAME.replace('<iframe', '<iframe hidden'), '@.first().click(SOON)'),
    "Could not click element locator('iframe').contentFrame().locator('button').first(): it is in a hidden frame",
    "Could not click element locator('iframe').contentFrame().locator('button').first(): it is not visible",
  ],
  [
    "$('#total').waitForFunction(() => false, undefined, SOON)",
    'The condition of waitForFunction did not become true for element #total within 1.5s',
    'TypeError: $(...).waitForFunction is not a function',
  ],
  [
    'page.waitForFunction(() => false, undefined, SOON)',
    'The condition of waitForFunction did not become true within 1.5s',
  ],
  [
    "on('', (p) => p.goto(site + '/busy', { ...SOON, waitUntil: 'networkidle' }))",
    'The page <site>/busy did not reach "networkidle" within 1.5s',
  ],
  [
    "on('', (p) => p.goto(site + '/busy').then(() => p.waitForLoadState('networkidle', SOON)))",
    'The page did not reach the load state that the test waited for within 1.5s',
  ],
  [
    "on('', (p) => p.goto(site + '/busy').then(() => p.reload({ ...SOON, waitUntil: 'networkidle' })))",
    'The page did not reach "networkidle" within 1.5s',
  ],
  [
    "on('', (p) => p.goto(site + '/busy').then(() => p.waitForURL('**/busy', { ...SOON, waitUntil: 'networkidle' })))",
    'The page did not reach the load state that the test waited for within 1.5s',
  ],
  [
    "on('', (p) => p.goto(site + '/slow', { waitUntil: 'commit' }).then(() => p.waitForLoadState('load', SOON)))",
    'The page did not reach the load state that the test waited for within 1.5s',
  ],
  [
    "on('', (p) => p.goto(site + '/slow', { waitUntil: 'commit' }).then(() => p.waitForURL('**/slow', SOON)))",
    'The page did not reach the load state that the test waited for within 1.5s',
  ],
  [
    "on('', (p) => p.goto(site + '/slow', { waitUntil: 'commit' }).then(() => expect(p).toHaveURL(() => true)))",
    'No page finished loading at a URL that the test\'s function accepts. The URL is "<site>/slow"',
  ],
  [
    "expect(await request.post(site + '/moved')).toBeOK()",
    'POST <site>/moved, redirected to <site>/404, answered 404 Not Found, expected a success status',
  ],
  [
    "request.get(site + '/moved', { failOnStatusCode: true })",
    'GET <site>/moved, redirected to <site>/404, answered 404 Not Found',
  ],
  [
    "request.get(site + '/moved?/reset')",
    'GET <site>/moved?/reset, redirected to <site>/reset, failed: the server closed the connection',
  ],
  [
    "request.get(site + '/moved?/hang', SOON)",
    'GET <site>/moved?/hang, redirected to <site>/hang, got no answer within 1.5s',
  ],
  ['request.get(secureSite)', "GET <site>/ failed: the server's certificate is not trusted"],
  [
    'request.get(secureSite, { ignoreHTTPSErrors: true })',
    'GET <site>/ failed: the server demands a client certificate',
  ],
  ["expect.extend({ toBeOdd: () => ({ pass: false, message: () => '\\nNot odd\\nat all' }) })(2).toBeOdd()", 'Not odd'],
  ["Promise.reject(new TypeError('\\n  No stock'))", 'TypeError: No stock'],
  [
    "expect(() => $('#pay').click(SOON)).toPass({ timeout: 2 * WAIT, intervals: [2 * WAIT] })",
    'Could not click element #pay: it is disabled',
  ],
  [
    "expect(() => $('#pay').click({ timeout: 2 * WAIT })).toPass(SOON)",
    'Timeout 1500ms exceeded while waiting on the predicate',
  ],
  ["expect($('#gone')).toHaveText(['42'])", 'Element #gone was not found'],
  ["expect($('#gone')).toContainText(['42', '43'])", 'Element #gone was not found'],
  ["expect($('#gone')).toHaveClass(['a'])", 'Element #gone was not found'],
  [
    "expect($('li')).toHaveText([])",
    'Element <li> does not have the expected text: found ["Tea", "Milk"], expected []',
  ],
  [
    'expect($(\'body\')).toMatchAriaSnapshot(\'- heading "12"\\n- button "Buy"\\n- list\')',
    'Element <body> does not have the expected accessibility tree: nothing matches the line - button "Buy"',
  ],
  [
    "expect($('body')).toMatchAriaSnapshot('- heading /\\\\\\d+/\\n- list:\\n  - listitem: /T.a/\\n  - listitem: Egg')",
    'Element <body> does not have the expected accessibility tree: nothing matches the line - listitem: Egg',
  ],
  [
    "expect($('body')).toMatchAriaSnapshot('- list\\n- heading \"12\"')",
    'Element <body> does not have the expected accessibility tree',
  ],
  [
    "expect($('body')).toMatchAriaSnapshot('- heading \"12')",
    'The aria snapshot cannot be read: Unterminated string: heading "12',
    'expect.toMatchAriaSnapshot: Unterminated string:',
  ],
  [
    "expect($('body')).toMatchAriaSnapshot('- heading [size=1]')",
    'The aria snapshot cannot be read: Unsupported attribute [size]: heading [size=1]',
    'expect.toMatchAriaSnapshot: Unsupported attribute [size]:',
  ],
  [
    "expect($('body')).toMatchAriaSnapshot('heading: [')",
    'The aria snapshot cannot be read: Flow sequence in block collection must be sufficiently indented and end with a ] at line 1, column 11: heading: [',
    'expect.toMatchAriaSnapshot: Flow sequence in block collection must be sufficiently indented and end with a ] at line 1, column 11:',
  ],
  [
    "expect($('ul')).not.toMatchAriaSnapshot('- list')",
    'Element <ul> has the accessibility tree "- list:↵  - listitem: Tea↵  - listitem: Milk", expected it not to match "- list"',
  ],
  ["expect($('#gone')).toMatchAriaSnapshot('- list')", 'Element #gone was not found'],
  [
    `on(${LONG}, (p) => expect(p.locator('body')).not.toContainText('Error'))`,
    'Element <body> has the text "… Welcome to the shop. Error 500 came. Goodbye. Goodbye. Goodbye. Goodbye. Goo…, expected it not to contain "Error"',
  ],
  [
    `on(${LONG}, (p) => expect(p.locator('body')).not.toContainText('error', { ignoreCase: true }))`,
    'Element <body> has the text "… Welcome to the shop. Error 500 came. Goodbye. Goodbye. Goodbye. Goodbye. Goo…, expected it not to contain "error"',
  ],
  [
    `on(${LONG}, (p) => expect(p.locator('body')).not.toHaveText(/Error \\d+/))`,
    'Element <body> has the text "… Welcome to the shop. Error 500 came. Goodbye. Goodbye. Goodbye. Goodbye. Goo…, expected it not to match /Error \\d+/',
  ],
  [
    `expect(${LONG}).not.toContain('Error')`,
    'The value is "… Welcome to the shop. Error 500 came. Goodbye. Goodbye. Goodbye. Goodbye. Goo…, expected it not to contain "Error"',
  ],
  [
    `${CHAIN}.click(SOON)`,
    "Could not click element ….locator('.category').filter({ hasText: 'Network' }).locator('.node').first().getByRole('button', { name: 'Rename' }): it was not found",
  ],
  [
    `expect(${CHAIN}).toBeVisible()`,
    "Element ….locator('.category').filter({ hasText: 'Network' }).locator('.node').first().getByRole('button', { name: 'Rename' }) was not found",
  ],
  ["expect('caf\\u00e9').toBe('cafe\\u0301')", 'The value is "caf<U+00E9>", expected "cafe<U+0301>"'],
];
