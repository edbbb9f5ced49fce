// Makes a page from a seed, chooses a control and a locator for it, and then changes that control.
// The names come in families that are easy to confuse, so a removed control mostly leaves a close neighbour behind.
import { randomFrom } from '../../unit/codec/pictures';

/** Each name, with what a redesign may call it. */
const BUTTONS = [
  {
    'Add to cart': ['Add to basket', 'Buy it'],
    'Add to wishlist': ['Add to favourites'],
    'Add to compare': ['Compare'],
  },
  { 'Save changes': ['Save', 'Update'], 'Save draft': ['Keep draft', 'Save as draft'], 'Discard changes': ['Discard'] },
  { 'Import users': ['Upload users'], 'Export users': ['Download users'], 'Import groups': ['Import teams'] },
  { 'Log in': ['Sign in', 'Login'], 'Log out': ['Sign out', 'Leave'], 'Sign up': ['Register', 'Join us'] },
  { 'Delete all': ['Remove all', 'Clear'], 'Delete selected': ['Remove selected'], 'Select all': ['Choose all'] },
  { 'Step 1': ['First step'], 'Step 2': ['Second step'], 'Step 12': ['Last step'] },
  { 'Enable alerts': ['Turn on alerts'], 'Disable alerts': ['Mute alerts'], 'Enable alarms': ['Turn on alarms'] },
  { 'Place order': ['Submit order', 'Place your order'], 'Track order': ['Follow order'], 'Pay now': ['Pay'] },
  { Done: ['Finish', 'OK'], Cancel: ['Dismiss'], Apply: ['Use these'] },
];
const FIELDS = [
  { 'First name': ['Given name', 'Firstname'], 'Last name': ['Surname'], 'User name': ['Username', 'Account'] },
  { 'Billing city': ['Billing town'], 'Billing street': ['Billing road'], 'Shipping city': ['Delivery city'] },
  { 'Work e-mail': ['Work email'], 'Home e-mail': ['Private e-mail'], 'Work phone': ['Office phone'] },
  { 'Address line 1': ['Street'], 'Address line 2': ['Apartment'], 'Favourite colour': ['Favorite color'] },
  { 'Product search': ['Product filter'], 'Product price': ['Unit price'], 'Order search': ['Find an order'] },
];
const PARTS = ['Profile', 'Payment', 'Reports', 'Team'];
const PEOPLE = ['Maria', 'Marie', 'Daniela', 'Danielle', 'Jon Berg', 'Joan Berg'];
const HIDINGS = {
  'display: none': (html) => `<div id="drawer" style="display: none"><div>${html}</div></div>`,
  'visibility: hidden': (html) => `<span class="veil" style="visibility: hidden">${html}</span>`,
  'is closed': (html) => `<details><summary>More</summary>${html}</details>`,
  'the attribute hidden': (html) => `<div hidden>${html}</div>`,
};

const CHANGES = ['rename', 'move', 'hide', 'double', 'remove'];
const wordsIn = (name) => name.toLowerCase().split(/\W+/);
const STYLES = [
  (name) => wordsIn(name).join('-'),
  (name) => wordsIn(name).join('_'),
  (name) =>
    wordsIn(name)
      .join('-')
      .replace(/-(.)/g, (_, letter) => letter.toUpperCase()),
];

/** `data-key` tells the test which element is which. Dossier does not read it. */
function markup({ key, role, name, id, testId, className, isIcon, wrap = (html) => html }) {
  const own = Object.entries({ 'data-key': key, id, 'data-testid': testId, class: className })
    .map(([attribute, value]) => (value === undefined ? '' : ` ${attribute}="${value}"`))
    .join('');
  if (role === 'textbox') return wrap(`<label>${name} <input${own}></label>`);
  if (role === 'link') return wrap(`<a href="#"${own}>${name}</a>`);
  const icon = '<svg width="12" height="12"></svg>';
  return wrap(isIcon ? `<button aria-label="${name}"${own}>${icon}</button>` : `<button${own}>${name}</button>`);
}

function pageOf({ parts, rows, framed }) {
  const all = (controls) => controls.map(markup).join(' ');
  const part = ({ tag, title, controls }) =>
    `<${tag} id="${title.toLowerCase()}" aria-label="${title}"><h2>${title}</h2><div class="tools">${all(controls)}</div></${tag}>`;
  const row = ({ title, controls }) => `<tr><td>${title}</td><td>${all(controls)}</td></tr>`;
  const frame = framed ? `<iframe name="widget" srcdoc="${markup(framed).replaceAll('"', '&quot;')}"></iframe>` : '';
  return `<!doctype html><main>${parts.map(part).join('')}<table>${rows.map(row).join('')}</table>${frame}</main>`;
}

function makeCase(random, change) {
  const one = (list) => list[random(list.length)];
  const some = (list, count) =>
    list
      .map((each) => [random(1000), each])
      .sort(([a], [b]) => a - b)
      .slice(0, count)
      .map(([, each]) => each);
  const style = one(STYLES);
  let keys = 0;
  const control = (role, name, renames) => ({
    key: keys++,
    ...{ role, name, renames, isIcon: role === 'button' && random(6) === 0 },
    id: random(2) ? style(name + one(['', role === 'textbox' ? ' input' : ` ${role}`])) : undefined,
    testId: random(2) ? style(name) : undefined,
    className: `css-${(36 ** 5 + random(36 ** 5)).toString(36)} js-${STYLES[0](name)}`,
  });
  const families = some([...BUTTONS, ...FIELDS], 3);
  const parts = some(PARTS, 3).map((title, index) => {
    const role = FIELDS.includes(families[index]) ? 'textbox' : one(['button', 'button', 'link']);
    const controls = Object.entries(families[index]).map(([name, renames]) => control(role, name, renames));
    return { title, tag: one(['section', 'form', 'nav']), controls };
  });
  const rows = some(PEOPLE, 2 + random(3)).map((title, index) => {
    const inRow = (name, renames) => ({
      ...control('button', name, renames),
      id: undefined,
      testId: style(`${name} ${index + 1}`),
    });
    return { title, controls: [inRow('Edit', ['Modify', 'Open']), inRow('Archive', ['Put away'])] };
  });
  const model = { parts, rows };
  const home = random(5) === 0 ? one(rows) : one(parts);
  const target = one(home.controls);
  const { role, name, id, testId, isIcon } = target;
  const [inRow, title] = [rows.includes(home), home.title.toLowerCase()];
  const byRole = `getByRole('${role}', { name: '${name}', exact: true })`;
  const ways = [
    !inRow && { by: 'name', source: byRole },
    !inRow && { by: 'name', isScoped: true, source: `locator('#${title}').${byRole}` },
    inRow && { by: 'name', isScoped: true, source: `getByRole('row').filter({ hasText: '${home.title}' }).${byRole}` },
    !inRow && role === 'textbox' && { by: 'name', source: `getByLabel('${name}')` },
    !inRow && role !== 'textbox' && !isIcon && { by: 'name', source: `getByText('${name}', { exact: true })` },
    id && { by: 'id', source: `locator('#${id}')` },
    testId && { by: 'testId', source: `getByTestId('${testId}')` },
    !inRow && { by: 'className', isScoped: true, source: `locator('main > #${title} .tools .js-${STYLES[0](name)}')` },
  ];
  const way = one(ways.filter(Boolean));
  const leave = () => home.controls.splice(home.controls.indexOf(target), 1);
  const other = one(parts.filter((part) => part !== home));
  /** What a right reason holds. */
  let sign = '';
  if (change === 'rename' && way.source.includes(byRole) && role !== 'textbox' && random(4) === 0) {
    target.role = role === 'link' ? 'button' : 'link';
    sign = `is a ${target.role}, not a ${role}`;
  } else if (change === 'rename') {
    const next = one(target.renames);
    const restyled = one(STYLES.filter((each) => each !== style));
    const rename = (old) =>
      one([style(next), restyled(name), `${old}-v2`, style(`new ${name}`)].filter((each) => each !== old));
    const now = {
      name: next,
      id: id && rename(id),
      testId: testId && rename(testId),
      className: `js-${STYLES[0](next)}`,
    };
    // A redesign changes only what the locator uses, or everything at once.
    Object.assign(target, random(2) ? now : { [way.by]: now[way.by] });
    sign = target[way.by];
  } else if (change === 'move') {
    leave();
    if (way.isScoped) other.controls.push(target);
    else model.framed = target;
    sign = way.isScoped ? other.title : 'the frame "widget"';
  } else if (change === 'hide') {
    [sign, target.wrap] = one(Object.entries(HIDINGS));
  } else if (change === 'double') {
    (way.isScoped ? home : other).controls.push({ ...target, key: keys++ });
    sign = '2 elements match';
  } else leave();
  const call = one([`expect(it).toBeVisible()`, 'it.waitFor()', role === 'textbox' ? `it.fill('a')` : 'it.click()']);
  return { change, html: pageOf(model), locator: way.source, call, key: String(target.key), sign };
}

export function generateCases(seed, count) {
  const random = randomFrom(seed);
  return Array.from({ length: count }, (_, index) => makeCase(random, CHANGES[index % CHANGES.length]));
}

const TRUE_KINDS = { rename: 'renamed', move: 'moved', hide: 'hidden', double: 'several', remove: 'absent' };

/** `right`: it names the change. `wrong`: it claims another one. `absent`: it says nothing, or only what is there. */
export function judgeReason({ change, sign }, explanation) {
  if (!explanation) return 'absent';
  const { kind, summary } = explanation;
  if (kind !== 'absent' && kind !== TRUE_KINDS[change]) return 'wrong';
  // The first sentence repeats the locator, which may hold the new name too.
  const news = change === 'rename' && !sign.startsWith('is a') ? summary.replace(/^.*?\. (?=[A-Z])/, '') : summary;
  return news.includes(sign) ? 'right' : kind === 'absent' ? 'absent' : 'wrong';
}
