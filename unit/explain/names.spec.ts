import { expect, test } from '@playwright/test';
import { meansTheSame, nearness, withoutHash } from '../../fixtures/explain/likeness';

const pairs = (text) => text.split(/\s*[|\n]\s*/).map((pair) => pair.split(' = '));
const same = (text, how) => pairs(text).filter(([wanted, found]) => meansTheSame(wanted, found, how));

test('a name is the same in another form, spelling or common synonym', () => {
  const names = `E-mail = Email | Log in = Sign in | Login = Log In | Pay now = Pay | Your name = Name | Colour = Color
    Sumbit order = Submit order | Add to cart = Add to basket | Save… = Save | Größe: = größe | 保存。 = 保存`;
  expect(same(names)).toEqual(pairs(names));
  const ids = 'save_button = saveBtn | palette-search = palette-filter | submit-order = order-submit | pay = pay-v2';
  expect(same(ids, { isId: true, role: 'button' })).toEqual(pairs(ids));
});

test("a neighbour's name is never the same, however near it is", () => {
  const names = `Add to cart = Add to wishlist | Import = Export | Lock = Unlock | Log in = Log out | Save draft = Save
    Step 1 = Step 2 | 1.5 = 15 | -5 = 5 | $10 = €10 | C++ = C# | Plan A = Plan | Daniela = Daniel | Maria = Marie
    Search = Filter | Done = Save | + = - | Share = Shape`;
  expect(same(names)).toEqual([]);
  const ids =
    'billing-name = billing-city | items = item | en-de = de-en | row-1 = row-2 | search-input = search-button';
  expect(same(`${ids} | search = search-button`, { isId: true, role: 'button' })).toEqual([]);
  expect(same('Johnson = Jonson | Delete = Remove', { isData: true })).toEqual([]);
});

test('a name is near if one word or a few letters differ', () => {
  const near = (wanted) => (found) => nearness(wanted, found) > 0;
  expect(
    ['palette-lookup', 'palette', 'main-palette-search-box', 'sidebar-list'].filter(near('palette-search')),
  ).toEqual(['palette-lookup', 'palette', 'main-palette-search-box']);
  expect(['Orders', 'Other', ''].filter(near('Order'))).toEqual(['Orders']);
});

test('a class loses only what a build has added', () => {
  const classes = ['Cart_total__x7Kq2', 'css-1q2w3e', 'sc-bdVaJa', '_title_1x9k2_14', 'col-md-12', 'h1', 'cart-total'];
  expect(classes.map(withoutHash)).toEqual(['Cart_total', '', '', '_title', 'col-md-12', 'h1', 'cart-total']);
});
