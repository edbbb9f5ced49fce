// Faults to plant in the demo's shop, one at a time, each with the first difference that a reader would want.
//
// The expectations are model-labelled, and were committed before the first run. Do not change one to fit a result.
// `edit` is a file in examples/shop, a text in it, and what replaces that text. The demo's tests stay as they are.

const GUEST = 'A guest can buy two plants';
const DECLINED = 'A declined card keeps the cart';

const ANSWER = 'async function answer(request, visitor) {';
const beforeAnswer = (route, code) => [
  'server.mjs',
  ANSWER,
  `${ANSWER} if (\`\${request.method} \${request.url}\`.startsWith('${route}')) { ${code} }`,
];
const onEveryPage = (html) => ['pages.mjs', '</main></html>', `</main>${html}</html>`];
const inCheckout = (script) =>
  onEveryPage(`<script>const pay = document.querySelector('.fields button'); if (pay) { ${script} }</script>`);

export const FAULTS = [
  {
    name: 'The payment service fails',
    test: GUEST,
    edit: beforeAnswer('POST /checkout', "return { status: 503, title: 'Sorry', body: '<h1>Try again later</h1>' };"),
    expected: { kind: 'request', step: 'Pay by card', summary: /^POST \/checkout answered 503; it was 303/ },
  },
  {
    name: 'The payment service never answers',
    test: GUEST,
    edit: beforeAnswer('POST /checkout', 'await new Promise(() => {});'),
    expected: { kind: 'request', step: 'Pay by card', summary: /^POST \/checkout was still pending/ },
  },
  {
    name: 'The cart service drops the connection',
    test: DECLINED,
    edit: beforeAnswer('POST /cart', 'request.socket.destroy();'),
    expected: { kind: 'request', step: 'Add Desert candle to the cart', summary: /^POST \/cart failed with / },
  },
  {
    name: 'The catalogue service is slow',
    test: 'The catalogue answers quickly',
    edit: beforeAnswer('GET /api/plants', 'await new Promise((resolve) => setTimeout(resolve, 1300));'),
    expected: { kind: 'step', summary: /\/api\/plants.* took 1\.\ds/ },
  },
  {
    name: 'A script throws before it enables the Pay button',
    test: GUEST,
    edit: inCheckout('pay.disabled = true; window.wallet.connect(); pay.disabled = false;'),
    expected: { kind: 'log', step: 'Fill in the address', summary: /TypeError.*connect/ },
  },
  {
    name: 'A new fraud check refuses everyone',
    test: GUEST,
    edit: inCheckout("pay.disabled = true; fetch('/api/fraud-check').then(({ ok }) => { pay.disabled = !ok; });"),
    expected: { kind: 'request', step: 'Fill in the address', summary: /^GET \/api\/fraud-check is new.* 404/ },
  },
  {
    name: 'The Pay button is renamed',
    test: GUEST,
    edit: ['pages.mjs', '<button>Pay ', '<button>Order for '],
    expected: { kind: 'picture', step: 'Fill in the address' },
  },
  {
    name: 'The Add to cart button is renamed',
    test: DECLINED,
    edit: ['pages.mjs', '>Add to cart', '>Put in the basket'],
    expected: { kind: 'picture', step: 'Add Desert candle to the cart' },
  },
  {
    name: 'A cookie dialog covers the page',
    test: GUEST,
    edit: onEveryPage(
      '<div style="position:fixed;inset:0;z-index:9;display:grid;place-items:center;background:#0006"><p class="panel">We use cookies.</p></div>',
    ),
    expected: { kind: 'picture', step: 'Open the shop' },
  },
  {
    name: 'A style hides the Check out link',
    test: DECLINED,
    edit: onEveryPage('<style>a[href="/checkout"] { visibility: hidden }</style>'),
    expected: { kind: 'picture', step: 'Add Desert candle to the cart' },
  },
  {
    name: 'A price has changed',
    test: GUEST,
    edit: ['catalog.mjs', "'Ficus elastica', 3400", "'Ficus elastica', 3700"],
    expected: { kind: 'picture', step: 'Open the shop' },
  },
  {
    name: 'A plant has moved to another category',
    test: 'Plants can be filtered by light',
    edit: ['catalog.mjs', "1900, 17, 'Shade'", "1900, 17, 'Bright'"],
    expected: { kind: 'picture', step: 'Choose Bright' },
  },
  {
    name: "The staff's session expires at once",
    test: 'A customer sees that staff shipped the order',
    edit: beforeAnswer('GET /packing', 'visitor.user = undefined;'),
    expected: {
      kind: 'request',
      step: 'Sign in as staff@example.com',
      summary: /^GET \/packing answered 303; it was 200/,
    },
  },
  {
    name: "A partner's token has expired",
    test: 'A partner can place an order',
    edit: beforeAnswer('POST /api/orders', "return json({ error: 'Expired' }, 401);"),
    expected: { kind: 'request', step: 'Place the order', summary: /^POST \/api\/orders answered 401; it was 201/ },
  },
  {
    name: 'Checkout now needs an account',
    test: GUEST,
    edit: beforeAnswer('GET /checkout', "return redirect('/sign-in');"),
    expected: { kind: 'request', step: 'Fill in the address', summary: /^GET \/checkout answered 303; it was 200/ },
  },
  {
    name: 'Receipts have moved',
    test: GUEST,
    edit: ['server.mjs', "'GET /receipts'", "'GET /invoices'"],
    expected: {
      kind: 'request',
      step: 'Read the receipt',
      summary: /^GET \/receipts\/FH-\d+ answered 404; it was 200/,
    },
  },
  {
    name: 'A form is no longer sent',
    test: DECLINED,
    edit: ['pages.mjs', '<form method="post" action="/cart">', '<form onsubmit="return false">'],
    expected: { kind: 'request', step: 'Add Desert candle to the cart', summary: /^POST \/cart is missing/ },
  },
];
