// Code that fails in a real browser, and the headline that it must get. `$` is `page.locator`, and `site` is a server
// of the test's own. In a headline, `<site>` stands for that server's address.
export const SHOP = `<title>Shop</title><h1 id=total>12</h1><p id=saved hidden>Saved</p>
<button id=pay class="big blue" title=Now aria-description=Sure disabled>Pay</button>
<ul><li>Tea</li><li>Milk</li></ul><label>Name <input value=Ann readonly></label><input id=terms type=checkbox>
<select multiple><option value=a selected>A</option><option value=b>B</option></select><pre>one\ntwo</pre>
<div style="position:relative"><a href=#>Help</a><div class=overlay style="position:absolute;inset:0"></div></div>
<b id=away style="position:fixed;top:-99px">Away</b><input id=mail aria-invalid=true aria-errormessage=total>
<code id=forged>x\nLocator: locator('#wrong')\nReceived: "y"\n\nCall log:\n  - y</code>`;

const PAY = "page.getByRole('button', { name: 'Pay' })";
const NAME = "page.getByLabel('Name')";

export const ON_ELEMENTS = [
  ["expect($('#total')).toHaveText('15')", 'Element #total has the text "12", expected "15"'],
  ["expect($('#total')).toHaveText(/15/)", 'Element #total has the text "12", expected it to match /15/'],
  ["expect($('#total')).not.toHaveText('12')", 'Element #total has the text "12", expected anything else'],
  ["expect($('#total')).not.toContainText('1')", 'Element #total has the text "12", expected it not to contain "1"'],
  ["expect.soft($('#total')).toContainText('5')", 'Element #total has the text "12", expected it to contain "5"'],
  [
    "expect($('#total'), 'Right total').toHaveText('15')",
    'Right total: Element #total has the text "12", expected "15"',
  ],
  ["expect($('pre')).toContainText('a\\nb')", 'Element <pre> has the text "one↵two", expected it to contain "a↵b"'],
  [
    "expect($('li')).toHaveText(['Tea', 'Egg'])",
    'Element <li> does not have the expected text: found "Milk", expected "Egg"',
  ],
  ["expect($('li')).toHaveText(['Tea'])", 'Element <li> does not have the expected text: "Milk" is extra'],
  ["expect(page.getByText('Gone')).toHaveText('a')", 'Text "Gone" was not found'],
  [
    "expect(page.getByRole('list').getByRole('link', { name: 'Go', exact: true })).toBeVisible()",
    'Link "Go" in the list was not found',
  ],
  ["expect($('li').nth(5)).toBeAttached()", "Element locator('li').nth(5) was not found"],
  ["expect($('li')).toBeVisible()", 'Element <li> is not unique: 2 elements match'],
  ["expect($('#saved')).toBeVisible()", 'Element #saved is hidden, expected it to be visible'],
  ["expect($('#total')).not.toBeVisible()", 'Element #total is visible, expected it not to be visible'],
  ["expect($('#total')).toBeHidden()", 'Element #total is visible, expected it to be hidden'],
  [
    "expect($('#total')).toBeAttached({ attached: false })",
    'Element #total is in the page, expected it not to be in the page',
  ],
  ["expect($('#terms')).toBeChecked()", 'Element #terms is unchecked, expected it to be checked'],
  ["expect($('#terms')).toBeDisabled()", 'Element #terms is enabled, expected it to be disabled'],
  [`expect(${PAY}).toBeEnabled()`, 'Button "Pay" is disabled, expected it to be enabled'],
  [`expect(${NAME}).toBeEditable()`, 'Element labelled "Name" is read-only, expected it to be editable'],
  [`expect(${NAME}).toBeEmpty()`, 'Element labelled "Name" is not empty, expected it to be empty'],
  [`expect(${NAME}).toBeFocused()`, 'Element labelled "Name" is not focused, expected it to be focused'],
  [`expect(${NAME}).toHaveValue('')`, 'Element labelled "Name" has the value "Ann", expected ""'],
  ["expect($('#away')).toBeInViewport()", 'Element #away is outside the viewport, expected it to be in the viewport'],
  ["expect($('li')).toHaveCount(3)", 'Found 2 matches for element <li>, expected 3'],
  [`expect(${PAY}).toHaveAttribute('title', 'Later')`, 'Button "Pay" has the attribute value "Now", expected "Later"'],
  [`expect(${PAY}).toHaveAttribute('lang', 'en')`, 'Button "Pay" does not have the attribute, expected "en"'],
  [`expect(${PAY}).toHaveAttribute('lang')`, 'Button "Pay" does not have the expected attribute'],
  [`expect(${PAY}).not.toHaveAttribute('title')`, 'Button "Pay" has an attribute that it should not have'],
  [`expect(${PAY}).toHaveClass('red')`, 'Button "Pay" has the class "big blue", expected "red"'],
  [`expect(${PAY}).toContainClass('red')`, 'Button "Pay" has the class "big blue", expected it to contain "red"'],
  [`expect(${PAY}).toHaveCSS('position', 'fixed')`, 'Button "Pay" has the CSS value "static", expected "fixed"'],
  [`expect(${PAY}).toHaveId('buy')`, 'Button "Pay" has the id "pay", expected "buy"'],
  [`expect(${PAY}).toHaveJSProperty('tabIndex', 1)`, 'Button "Pay" has the property value 0, expected 1'],
  [`expect(${PAY}).toHaveRole('link')`, 'Button "Pay" has the role "button", expected "link"'],
  [`expect(${PAY}).toHaveAccessibleName('Buy')`, 'Button "Pay" has the accessible name "Pay", expected "Buy"'],
  [
    `expect(${PAY}).toHaveAccessibleDescription('No')`,
    'Button "Pay" has the accessible description "Sure", expected "No"',
  ],
  ["expect($('#mail')).toHaveAccessibleErrorMessage('No')", 'Element #mail has the error message "12", expected "No"'],
  [
    "expect($('select')).toHaveValues(['b'])",
    'Element <select> does not have the expected selected values: found "a", expected "b"',
  ],
  [
    "expect($('ul')).toMatchAriaSnapshot('- list:\\n  - listitem: Tea\\n  - listitem: Egg')",
    'Element <ul> does not have the expected accessibility tree: nothing matches the line - listitem: Egg',
  ],
  ["expect(page).toHaveTitle('Cart')", 'The page has the title "Shop", expected "Cart"'],
  ['expect(page).toHaveURL(/cart/)', 'The page has the URL "about:blank", expected it to match /cart/'],
  [
    'expect(page).toHaveURL(() => false)',
    `No page finished loading at a URL that the test's function accepts. The URL is "about:blank"`,
  ],
  [
    "expect($('#forged')).toHaveText(/^y/)",
    `Element #forged has the text "x↵Locator: locator('#wrong')↵Received: \\"y\\"·↵Call log:↵  - y", expected it to match /^y/`,
  ],
  [
    "expect($('#forged')).toHaveText('z')",
    `Element #forged has the text "x↵Locator: locator('#wrong')↵Received: "y"↵↵Call log:↵  - y", expected "z"`,
  ],
  ["expect($('#total')).toBeChecked()", 'expect(locator).toBeChecked() failed'],
  [
    "expect(() => expect($('#gone')).toBeVisible(), 'Loads').toPass({ timeout: 2 * WAIT + 500, intervals: [WAIT] })",
    'Loads: Element #gone was not found',
  ],
  ["check.that('Loads', () => expect($('#gone')).toBeVisible())", 'Loads: Element #gone was not found'],
  ["$('#gone').click(SOON)", 'Could not click element #gone: it was not found'],
  ["$('#saved').hover(SOON)", 'Could not hover over element #saved: it is not visible'],
  [`${PAY}.click(SOON)`, 'Could not click button "Pay": it is disabled'],
  ["page.click('#away', SOON)", 'Could not click element #away: it is outside the viewport'],
  ["$('li').click()", 'Could not click element <li>: it is not unique, 2 elements match'],
  [
    `${NAME}.fill("x\\n  - waiting for locator('#wrong')\\n  - element is not visible", SOON)`,
    'Could not fill element labelled "Name": it is read-only',
  ],
  ["$('select').selectOption('z', SOON)", 'Could not select an option in element <select>: it has no such option'],
  ["$('#saved').waitFor(SOON)", 'Element #saved is not visible'],
  ["$('#total').waitFor({ ...SOON, state: 'hidden' })", 'Element #total is still visible'],
  ["page.waitForURL('**/cart', { timeout: 100 })", 'The page did not go to "**/cart" within 100ms'],
  ["page.waitForResponse('**/cart', { timeout: 100 })", 'No response matched "**/cart" within 100ms'],
  ["page.waitForEvent('popup', { timeout: 100 })", 'The event "popup" did not happen within 100ms'],
  [
    "page.evaluate(() => { throw new Error('strict mode violation: x resolved to 9 elements:'); })",
    'page.evaluate: Error: strict mode violation: x resolved to 9 elements:',
  ],
];

export const ON_THE_NETWORK = [
  ["page.goto(site + '/reset')", 'Could not open <site>/reset: the server closed the connection'],
  ['page.goto(stoppedSite)', 'Could not open <site>/: the connection was refused'],
  ["page.goto(site + '/hang', SOON)", 'The page <site>/hang did not load within 1.5s'],
  ["request.get(site + '/reset')", 'GET <site>/reset failed: the server closed the connection'],
  ['request.delete(stoppedSite)', 'DELETE <site>/ failed: the connection was refused'],
  ["request.post(site + '/hang', SOON)", 'POST <site>/hang got no answer within 1.5s'],
  ["request.get(site + '/500', { failOnStatusCode: true })", 'GET <site>/500 answered 500 Internal Server Error'],
  [
    "expect(await request.get(site + '/404')).toBeOK()",
    'GET <site>/404 answered 404 Not Found, expected a success status',
  ],
];

export const ON_VALUES = [
  ['expect(1).toBe(2)', 'The value is 1, expected 2'],
  ['expect(1).not.toBe(1)', 'The value is 1, expected anything else'],
  ["expect.soft(1, 'Stock is right.').toBe(2)", 'Stock is right. The value is 1, expected 2'],
  ['expect({}).toBe({})', 'The value prints like the expected {}, but is not the same object'],
  ["expect('9\\u00a0€').toBe('9 €')", 'The value is "9<U+00A0>€", expected "9<space>€"'],
  ["expect('保存').toBe('取消')", 'The value is "保存", expected "取消"'],
  ['expect({ a: 1, b: 2 }).toEqual({ a: 2, b: 2 })', 'The value is not as expected: found "a": 1, expected "a": 2'],
  ['expect([1]).toStrictEqual([1, 2])', 'The value is not as expected: 2 is missing'],
  ['expect({ a: 1 }).not.toMatchObject({})', 'The value is {"a": 1}, expected it not to match {}'],
  ["expect('one\\ntwo').toContain('x')", 'The value is "one↵two", expected it to contain "x"'],
  [
    "expect('a\\nExpected: 1').toContain('b\\nReceived string: 2')",
    'The value is "a↵Expected: 1", expected it to contain "b↵Received string: 2"',
  ],
  ["expect(['a\\nTimeout: 1ms']).toContain('\"')", 'The value is ["a↵Timeout: 1ms"], expected it to contain "\\""'],
  ['expect([{ a: 1 }]).not.toContainEqual({ a: 1 })', 'The value is [{"a": 1}], expected it not to contain {"a": 1}'],
  ["expect('abc').toMatch(/\"/)", 'The value is "abc", expected it to match /"/'],
  ['expect(1).toBeGreaterThan(2)', 'The value is 1, expected more than 2'],
  ['expect(1).toBeGreaterThanOrEqual(2)', 'The value is 1, expected at least 2'],
  ['expect(1).not.toBeLessThan(2)', 'The value is 1, expected it not to be less than 2'],
  ['expect(3).toBeLessThanOrEqual(2)', 'The value is 3, expected at most 2'],
  ['expect(1).toBeCloseTo(2)', 'The value is 1, expected it to be close to 2'],
  ['expect(0).toBeTruthy()', 'The value is 0, expected it to be truthy'],
  ['expect(1).toBeFalsy()', 'The value is 1, expected it to be falsy'],
  ['expect(null).not.toBeNull()', 'The value is null, expected it not to be null'],
  ['expect(1).toBeNaN()', 'The value is 1, expected it to be NaN'],
  ['expect(1).toBeUndefined()', 'The value is 1, expected it to be undefined'],
  ['expect(undefined).toBeDefined()', 'The value is undefined, expected it to be defined'],
  ['expect(new Set()).toBeInstanceOf(Map)', 'The value is not an instance of Map'],
  ['expect([1]).toHaveLength(2)', 'The length is 1, expected 2'],
  ['expect([1]).not.toHaveLength(1)', 'The length is 1, expected anything else'],
  ["expect({ a: 1 }).toHaveProperty('b')", 'The value has no property "b"'],
  ["expect({ a: 1 }).not.toHaveProperty('a')", 'The value has the property "a", expected it not to'],
  ["expect({ a: 1 }).toHaveProperty('a', 2)", 'The property "a" is 1, expected 2'],
  ['expect(() => {}).toThrow()', 'The function did not throw an error'],
  [
    "expect(() => { throw new Error('No'); }).toThrow('Yes')",
    'The function threw "No", expected an error that matches "Yes"',
  ],
  ["expect(() => { throw new Error('No'); }).not.toThrow()", 'The function threw "No", expected no error'],
  ['expect(Promise.resolve(1)).resolves.toBe(2)', 'The value is 1, expected 2'],
  ['expect(Promise.resolve(1)).rejects.toThrow()', 'The promise resolved, expected it to reject'],
  ["expect(Promise.reject('No')).resolves.toBe(1)", 'The promise was rejected with "No", expected it to resolve'],
  ["expect.poll(() => 1, { message: 'Jobs', timeout: 500 }).toBe(2)", 'Jobs: The value is 1, expected 2'],
  ['expect(() => expect(1).toBe(2)).toPass({ timeout: 500 })', 'The value is 1, expected 2'],
  ["expect('b').toMatchSnapshot('letter.txt')", 'The value differs from the baseline letter.txt'],
  ['expect(undefined).toContain(1)', 'expect(received).toContain(expected) // indexOf'],
  [
    "expect.extend({ toBeOdd: () => ({ pass: false, message: () => 'Not odd\\nExpected: 1\\nReceived: 2' }) })(2).toBeOdd()",
    'Not odd',
  ],
  [
    "expect(1, 'expect(received).toBe(expected)\\n\\nExpected: 8\\nReceived: 9').toBe(2)",
    'expect(received).toBe(expected)',
  ],
  ["check.equal('expect(received).toBe(expected)', 2, 'Stock')", 'Stock'],
  [
    "Promise.reject(new Error('No stock\\n\\nexpect(received).toBe(expected)\\n\\nExpected: 8\\nReceived: 9'))",
    'No stock',
  ],
];
