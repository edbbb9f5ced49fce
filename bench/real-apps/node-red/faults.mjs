// What can be broken in Node-RED, and what a true statement of each cause must hold. The expectations are model-labelled.
const fromEditor = ({ headers }) => 'x-requested-with' in headers;
const isDeploy = (request) => fromEditor(request) && request.method === 'POST' && request.path === '/flows';
const inPage = (markup) => ({ edit: { path: /^\/$/, from: '</body>', to: `${markup}</body>` } });
const inScript = (from, to) => ({ edit: { path: /\/red(\.min)?\.js$/, from, to } });
const isDebugMessage = (text) => text.includes('"topic":"debug"');
const OLD_TOKEN = { authorization: 'Bearer no-longer-valid' };

let contextReads = 0;

/** Only the fault `noise` makes the page call it. */
export const DEAD_COLLECTOR = { answer: { when: ({ path }) => path === '/collect', status: 503, json: {} } };

export const FAULTS = {
  rename: { edit: { path: /^\/locales\/editor$/, from: '"done":"Done"', to: '"done":"Save"' } },
  id: inScript('red-ui-palette-search', 'red-ui-palette-filter'),
  consent: inPage(
    '<div class="consent-backdrop" style="position:fixed;inset:0;z-index:5000;display:grid;place-items:center;background:#0008">' +
      '<section role="dialog" style="padding:2em;background:white"><h2>Our terms have changed</h2><button>Agree</button></section></div>',
  ),
  'disk-full': { answer: { when: isDeploy, status: 500, json: { message: 'ENOSPC: the disk is full' } } },
  payload: { edit: { path: /^\/flows$/, from: '"payload":"21"', to: '"payload":"12"' } },
  total: { edit: { path: /^\/api\/orders\//, from: '"total":42.5', to: '"total":"42.5"' } },
  'read-only': { edit: { path: /^\/settings$/, from: '"permissions":"*"', to: '"permissions":"read"' } },
  slow: { hold: { when: isDeploy, ms: 8000 } },
  exception: inScript('.createCompleteNodeSet()', '.createFullNodeSet()'),
  noise: inPage("<script>fetch('/collect',{method:'POST'});console.error('Analytics: an event was lost')</script>"),
  'late-expiry': { headers: { when: isDeploy, set: OLD_TOKEN } },
  expiry: { headers: { when: (request) => fromEditor(request) && request.headers.authorization, set: OLD_TOKEN } },
  restyle: inPage('<style>#red-ui-palette .red-ui-palette-node{border-radius:0;margin-top:16px!important}</style>'),
  unclickable: inPage('<style>#red-ui-header-button-deploy{pointer-events:none}</style>'),
  'socket-closes': { message: (text, page) => (isDebugMessage(text) ? page.close(1011, 'broker restarted') : text) },
  'socket-topic': { message: (text) => text.replaceAll('"topic":"debug"', '"topic":"debug/v2"') },
  // The rest are not scored. They are for trying the overview and the history by hand.
  flaky: {
    answer: {
      when: ({ path }) => path.startsWith('/context/global') && contextReads++ % 2 === 0,
      status: 503,
      json: {},
    },
  },
  'orders-down': {
    answer: { when: ({ path }) => path === '/api/orders/1001', status: 500, json: { error: 'No database' } },
  },
  'login-down': { answer: { when: ({ path }) => path === '/auth/token', status: 502, json: {} } },
  redesign: inPage(
    '<style>#red-ui-header{background:navy!important}.red-ui-palette-header{background:azure!important}</style>',
  ),
};

const DEPLOYS = 'Deploy stores a new name';
const DEBUGS = 'An injected number is doubled';

/** A sentence states the cause if all patterns of `cause` match it. */
export const CASES = [
  { fault: 'rename', test: 'A node can be renamed', breaks: 'The button "Done" is now "Save"', cause: [/\bSave\b/] },
  {
    fault: 'id',
    test: 'The palette can be searched',
    breaks: 'The search field has another id',
    cause: [/palette-filter/],
  },
  {
    fault: 'consent',
    test: 'A flow can be imported',
    breaks: 'A consent dialog covers the page',
    cause: [/consent-backdrop|terms have changed/],
  },
  { fault: 'disk-full', test: DEPLOYS, breaks: 'POST /flows answers 500', cause: [/\/flows\b/, /\b500\b(?! ?ms)/] },
  {
    fault: 'payload',
    test: 'A deployed flow still doubles',
    breaks: 'GET /flows has 12 in place of 21',
    cause: [/GET \/flows\b/, /\bpayload\b/],
  },
  {
    fault: 'total',
    test: 'An order has its total',
    breaks: 'A total is a string',
    cause: [/\btotal\b/, /"42\.5"|string/],
  },
  {
    fault: 'read-only',
    test: DEPLOYS,
    breaks: 'GET /settings allows only reading',
    cause: [/permissions/, /\bread\b/],
  },
  {
    fault: 'slow',
    test: DEPLOYS,
    breaks: 'POST /flows takes 8 s',
    cause: [/POST \/flows\b/, /pending|no answer|not (been )?answered|not finish|took \d/],
  },
  { fault: 'exception', test: DEPLOYS, breaks: 'Deploy throws a TypeError', cause: [/createFullNodeSet/] },
  { fault: 'exception,noise', test: DEPLOYS, breaks: 'The same, and analytics fail too', cause: [/createFullNodeSet/] },
  { fault: 'late-expiry', test: DEPLOYS, breaks: 'The login expires before Deploy', cause: [/\/flows\b/, /\b401\b/] },
  {
    fault: 'expiry',
    test: 'The deployed flows are shown',
    breaks: 'The saved login has expired',
    cause: [/\/settings\b/, /\b401\b/],
  },
  {
    fault: 'restyle',
    test: 'The palette looks',
    breaks: 'Another margin and corner',
    cause: [/margin|border-\S*radius/],
  },
  { fault: 'unclickable', test: DEPLOYS, breaks: 'Deploy has pointer-events: none', cause: [/pointer-events/] },
  { fault: 'socket-closes', test: DEBUGS, breaks: 'The WebSocket closes', cause: [/\b1011\b|broker restarted/] },
  { fault: 'socket-topic', test: DEBUGS, breaks: 'Its messages have another topic', cause: [/debug\/v2/] },
];
