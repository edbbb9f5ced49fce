// What can be broken in MailDev, and what a true statement of each cause must hold. The expectations are model-labelled,
// and were written before the first run. Do not change one to fit a result.
const inPage = (markup) => ({ edit: { path: /^\/$/, from: '</body>', to: `${markup}</body>` } });
const isCall = (method, path) => (request) => request.method === method && path.test(request.path);
const isQuota = isCall('GET', /^\/quota$/);

const TIPS = ['Search by subject', 'Try the dark theme', 'Mark all as read', 'Download any email', 'Check the headers'];
let quotaCalls = 0;

/** In every run: a random tip, a clock, and a call beside the page's work that fails every third time. */
export const NOISE = [
  inPage(`<footer style="position:fixed;right:8px;bottom:8px"><div></div><div></div></footer><script>
    const [tip, clock] = document.querySelector('footer').children;
    tip.append(${JSON.stringify(TIPS)}[Math.floor(Math.random() * ${TIPS.length})]);
    clock.append(new Date().toLocaleString());
    fetch('/quota').then((answer) => answer.json());</script>`),
  { answer: { when: (request) => isQuota(request) && quotaCalls++ % 3 === 0, status: 503, json: {} } },
  { answer: { when: isQuota, status: 200, json: { toJSON: () => ({ used: Math.round(Math.random() * 900) }) } } },
];

export const FAULTS = {
  script: { answer: { when: isCall('GET', /\/item\.js$/), status: 404, json: {} } },
  field: { edit: { path: /^\/email\/?$/, from: '"subject":', to: '"topic":' } },
  empty: { answer: { when: isCall('GET', /^\/email\/?$/), status: 200, json: [] } },
  flag: { edit: { path: /^\/config$/, from: '"isOutgoingEnabled":false', to: '"isOutgoingEnabled":true' } },
  forbidden: { answer: { when: isCall('DELETE', /^\/email\/(?!all)/), status: 403, json: { error: 'Read only' } } },
  event: { message: (text) => text.replace('"newMail"', '"mailAdded"') },
  wording: { edit: { path: /\/item\.html$/, from: '>From:<', to: '>Sender:<' } },
  stuck: { hold: { when: isCall('GET', /^\/email\/\w{8}$/), ms: 9000 } },
  hidden: inPage('<style>.search-container{display:none!important}</style>'),
};

const [LISTS, OPENS] = ['The inbox lists', 'An email opens'];

/** A sentence states the cause if all patterns of `cause` match it. */
export const CASES = [
  { fault: 'script', test: OPENS, breaks: 'A script answers 404', cause: [/item\.js/, /\b404\b/] },
  { fault: 'field', test: LISTS, breaks: 'The field subject is now topic', cause: [/\bsubject\b/, /gone|topic/] },
  { fault: 'empty', test: LISTS, breaks: 'GET /email is an empty list', cause: [/GET \/email/, /\b0 items|empty/] },
  { fault: 'flag', test: 'Relaying is off', breaks: 'GET /config has another flag', cause: [/isOutgoingEnabled/] },
  { fault: 'forbidden', test: 'An email can be deleted', breaks: 'DELETE answers 403', cause: [/DELETE/, /\b403\b/] },
  { fault: 'event', test: 'A new email appears', breaks: 'A Socket.IO event has another name', cause: [/mailAdded/] },
  { fault: 'wording', test: OPENS, breaks: 'The label "From:" is now "Sender:"', cause: [/Sender/] },
  { fault: 'stuck', test: OPENS, breaks: 'An email takes 9 s', cause: [/GET \/email\//, /pending|no answer|took \d/] },
  { fault: 'hidden', test: 'The inbox can be searched', breaks: 'A style hides the search', cause: [/display: none/] },
];
