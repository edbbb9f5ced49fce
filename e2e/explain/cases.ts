// A page, a call that fails on it, the explanation's kind and sentence, and the locator that it suggests, if any.
// In a call, `role(…)` is `page.getByRole` with a name, and `$` is `page.locator`.
const dialog = (html) => `<div role="dialog" aria-label="Edit">${html}</div>`;
const buttons = (...names) => names.map((name) => `<button>${name}</button>`).join('');
const frame = (name, html) => `<iframe name="${name}" srcdoc="${html.replaceAll('"', '&quot;')}"></iframe>`;
const rows = (...cells) => `<table>${cells.map((each) => `<tr><td>${each.join('<td>')}`).join('')}</table>`;
const OVER = 'position: fixed; inset: 0; background: #0008';

export const CASES = {
  'another name': [
    buttons('Deploy') + dialog(buttons('Delete', 'Cancel', 'Save')),
    `page.getByRole('dialog').getByRole('button', { name: 'Done' }).click()`,
    'absent: The dialog has no button "Done". It has the buttons "Delete", "Cancel" and "Save".',
  ],
  'the same name in another form': [
    buttons('Sign in', 'Help'),
    `role('button', 'Log in').click()`,
    'renamed: The page has no button "Log in". The nearest is the button "Sign in".',
    `getByRole('button', { name: 'Sign in' })`,
  ],
  'another name, and the old one as its id': [
    '<button id="place-order">Buy</button><button>Back</button>',
    `role('button', 'Place order').click()`,
    'renamed: The page has no button "Place order". The nearest is the button "Buy".',
    `getByRole('button', { name: 'Buy' })`,
  ],
  'another id': [
    '<input id="palette-filter"><input id="palette-size"><button id="palette-close">x</button>',
    `$('#palette-search').fill('a')`,
    'renamed: Nothing matches #palette-search. The nearest is #palette-filter.',
    `locator('#palette-filter')`,
  ],
  'another id in a chain of CSS': [
    '<main><div id="side-filter"><p><input></p></div><div id="side-list"></div></main>',
    `$('main > #side-search p input').fill('a')`,
    'renamed: Nothing directly in the main content matches #side-search. The nearest is #side-filter.',
    `locator('main > #side-filter p input')`,
  ],
  "a neighbour's id": [
    '<input id="billing-city">',
    `$('#billing-name').fill('a')`,
    'absent: Nothing matches #billing-name. The nearest is #billing-city.',
  ],
  'another test id': [
    '<button data-testid="checkout_button">Go</button>',
    `page.getByTestId('checkout-btn').click()`,
    'renamed: The page has no element with the test id "checkout-btn". The nearest is "checkout_button".',
    `getByTestId('checkout_button')`,
  ],
  'a class that a build has named': [
    '<button class="Cart_pay__9zY8x css-4k2j1h">Pay</button>',
    `$('button.Cart_pay__a1B2c').click()`,
    'renamed: Nothing matches button.Cart_pay__a1B2c. The nearest is button.Cart_pay__9zY8x.',
    `getByRole('button', { name: 'Pay' })`,
  ],
  'a label that became a placeholder': [
    '<input placeholder="Email"><label>Name <input></label>',
    `page.getByLabel('Email').fill('a')`,
    'renamed: The page has no element labelled "Email". The nearest is the textbox "Email".',
    `getByRole('textbox', { name: 'Email' })`,
  ],
  'icon buttons': [
    '<button class="icon-trash"><svg width="9" height="9"></svg></button>',
    `role('button', 'Delete').click()`,
    'absent: The page has no button "Delete". It has the button <button class="icon-trash">.',
  ],
  'another role': [
    '<h1>Checkout</h1><a href="#">Checkout</a>',
    `role('button', 'Checkout').click()`,
    'renamed: "Checkout" is a link, not a button.',
    `getByRole('link', { name: 'Checkout' })`,
  ],
  'another state': [
    '<label><input type="checkbox"> Terms</label>',
    `expect(page.getByRole('checkbox', { name: 'Terms', checked: true })).toBeVisible()`,
    'absent: The checkbox "Terms" is there, but not with checked: true.',
  ],
  'in a frame': [
    frame('payment', buttons('Pay')),
    `role('button', 'Pay').click()`,
    'moved: It is in the frame "payment".',
    `locator('iframe[name="payment"]').contentFrame().getByRole('button', { name: 'Pay' })`,
  ],
  'outside its frame': [
    buttons('Pay') + frame('payment', 'Empty'),
    `page.frameLocator('iframe').getByText('Pay').click()`,
    'moved: It is on the page itself, outside the frame.',
    `getByText('Pay')`,
  ],
  'a missing frame': [
    '<h1>Cart</h1>',
    `page.frameLocator('#card').getByText('Pay').click()`,
    'absent: The frame was not found. Nothing matches #card. The page shows the heading "Cart".',
  ],
  'outside its part of the page': [
    `<form aria-label="Address"><input></form><footer>${buttons('Save')}</footer>`,
    `page.getByRole('form').getByRole('button', { name: 'Save' }).click()`,
    'moved: The form "Address" has no button "Save". There is one in the footer.',
    `getByRole('button', { name: 'Save' })`,
  ],
  "another row's": [
    rows(['Ann', 'Paid'], ['Bob', buttons('Pay')]),
    `role('row', 'Ann').getByRole('button', { name: 'Pay' }).click()`,
    'absent: The row "Ann" has no button "Pay". It shows the text "Ann Paid".',
  ],
  'a filter': [
    rows(['Ann'], ['Bob']),
    `page.getByRole('row').filter({ hasText: 'Cy' }).getByRole('button').click()`,
    `absent: 2 elements match getByRole('row'), but none has the text "Cy". They have "Ann" and "Bob".`,
  ],
  'a position': ['<p>a<p>b', `$('p').nth(2).click()`, 'absent: 2 elements match p, but nth(2) needs 3.'],
  'a login page': [
    '<label>Username <input></label><label>Password <input type="password"></label><button>Login</button>',
    `expect($('.editor-node')).toHaveCount(3)`,
    'absent: Nothing matches .editor-node. The page shows the fields "Username" and "Password", and the button "Login".',
  ],
  'a login dialog': [
    '<div role="dialog"><label>Username: <input></label><label>Password: <input type="password"></label></div>',
    `$('.editor-node').click()`,
    'absent: Nothing matches .editor-node. The page shows a dialog with the fields "Username" and "Password".',
  ],
  'no message': [
    '<div id="messages"></div>',
    `$('#messages .text').waitFor()`,
    'absent: Nothing in <div id="messages"> matches .text. It is empty.',
  ],
  'display: none': [
    `<div id="drawer" style="display: none"><p>${buttons('Pay')}</div>`,
    `role('button', 'Pay').click()`,
    'hidden: It is hidden: <div id="drawer"> has display: none.',
  ],
  'visibility, in a shadow root': [
    '<x-card class="card" style="visibility: hidden"></x-card><script>document.querySelector("x-card").attachShadow({ mode: "open" }).innerHTML = "<b>Pay</b>"</script>',
    `page.waitForSelector('b')`,
    'hidden: It is hidden: <x-card class="card"> has visibility: hidden.',
  ],
  'closed details': [
    '<details id="more"><summary>More</summary><p>Terms</details>',
    `expect(page.getByText('Terms')).toBeVisible()`,
    'hidden: It is hidden: <details id="more"> is closed.',
  ],
  'aria-hidden': [
    `<div id="app" aria-hidden="true">${buttons('Pay')}</div>`,
    `role('button', 'Pay').click()`,
    'hidden: It is hidden from getByRole: <div id="app"> has aria-hidden="true".',
  ],
  inert: [
    `<div id="app" inert>${buttons('Pay')}</div>`,
    `$('button').click()`,
    'blocked: It takes no clicks: <div id="app"> is inert.',
  ],
  'a disabled fieldset': [
    '<fieldset id="card" disabled><input></fieldset>',
    `$('input').fill('a')`,
    'disabled: It is disabled: <fieldset id="card"> is disabled.',
  ],
  'pointer-events': [
    `<nav class="bar" style="pointer-events: none">${buttons('Pay')}</nav>`,
    `$('button').click()`,
    'blocked: It takes no clicks: <nav class="bar"> has pointer-events: none.',
  ],
  covered: [
    `${buttons('Pay')}<div class="consent css-1x2y3z" style="${OVER}"><h2>We use cookies</h2></div>`,
    `$('button').click()`,
    'covered: It is covered by <div class="consent">, which says "We use cookies".',
  ],
  'several in two places': [
    `<form><h2>Billing</h2>${buttons('Save')}</form>${dialog(buttons('Save'))}`,
    `role('button', 'Save').click()`,
    'several: 2 elements match: one in the form "Billing" and one in the dialog "Edit".',
  ],
  'several, and one has the very name': [
    buttons('Save as', 'Save'),
    `role('button', 'Save').click()`,
    'several: 2 elements match: the button "Save as" and the button "Save".',
    `getByRole('button', { name: 'Save', exact: true })`,
  ],
  'several frames': [
    frame('a', 'x') + frame('b', 'x'),
    `page.frameLocator('iframe').getByText('x').click()`,
    'several: 2 frames match: the frame "a" and the frame "b".',
  ],
  'another text': ['<p>Total: 24</p>', `expect($('p')).toHaveText('Total: 42')`, undefined],
  'it should be gone': ['<p>Wait</p>', `expect($('p')).toBeHidden()`, undefined],
};
