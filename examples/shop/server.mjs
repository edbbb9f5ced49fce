// Fernhouse, the shop that the demo tests. Everything is in memory: `node examples/shop/server.mjs` starts it afresh.
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { text as readText } from 'node:stream/consumers';
import { euros, findProduct, PRODUCTS, postage, priceCart } from './catalog.mjs';
import * as pages from './pages.mjs';

const USERS = [
  { email: 'maya@example.com', password: 'fern-and-f1g', name: 'Maya', home: '/' },
  { email: 'staff@example.com', password: 'p0tting-shed', name: 'Staff', home: '/packing' },
];
const TOKEN = `fh_${randomUUID()}`;
const visitors = new Map();
const orders = [];

const json = (value, status = 200) => ({ status, type: 'application/json', content: JSON.stringify(value) });
const redirect = (location) => ({ status: 303, headers: { location }, content: '' });
const findOrder = (id) => orders.find((order) => order.id === id);
const findUser = (form) => USERS.find(({ email, password }) => email === form.email && password === form.password);

function placeOrder(name, cart) {
  orders.push({ id: `FH-${1041 + orders.length}`, name, status: 'paid', ...priceCart(cart) });
  return orders.at(-1);
}

function receipt({ id, lines, delivery, total }) {
  const row = (label, cents) => label.padEnd(24) + euros(cents).padStart(8);
  const items = lines.map(({ product, quantity }) => row(`${quantity} x ${product.name}`, product.price * quantity));
  return [`Fernhouse, order ${id}`, '', ...items, row('Delivery', delivery), row('Total', total), ''].join('\n');
}

const ROUTES = {
  'GET /': ({ query }) => pages.catalog(query),
  'GET /shop.css': () => ({ type: 'text/css', content: readFileSync(new URL('shop.css', import.meta.url)) }),
  'GET /plants': ({ id }) => findProduct(id) && pages.plant(findProduct(id)),
  'GET /cart': ({ visitor }) => pages.cart(visitor),
  'POST /cart': ({ visitor, form }) => {
    if (!findProduct(form.id)) return undefined;
    // Planted: nothing holds the quantity to the stock.
    visitor.items[form.id] = (visitor.items[form.id] ?? 0) + Number(form.quantity);
    return redirect('/cart');
  },
  'POST /coupon': ({ visitor, form }) => {
    if (form.code !== 'SPRING10') return { status: 422, ...pages.cart(visitor, 'We do not know that coupon.') };
    visitor.coupon = form.code;
    return redirect('/cart');
  },
  'GET /checkout': ({ visitor }) => pages.checkout(visitor),
  'POST /checkout': ({ visitor, form }) => {
    if (!form.card?.startsWith('4242')) return { status: 402, ...pages.checkout(visitor, 'Your card was declined.') };
    const { id } = placeOrder(form.name, visitor);
    Object.assign(visitor, { items: {}, coupon: undefined });
    return redirect(`/orders/${id}`);
  },
  'GET /orders': ({ id }) => findOrder(id) && pages.confirmation(findOrder(id)),
  'GET /receipts': ({ id }) => findOrder(id) && { type: 'text/plain', content: receipt(findOrder(id)) },
  'GET /sign-in': () => pages.signIn(),
  'POST /sign-in': ({ visitor, form }) => {
    visitor.user = findUser(form);
    return visitor.user ? redirect(visitor.user.home) : { status: 401, ...pages.signIn('Wrong email or password.') };
  },
  'GET /packing': ({ visitor }) => (visitor.user?.name === 'Staff' ? pages.packing(orders) : redirect('/sign-in')),
  'POST /packing': ({ form }) => {
    Object.assign(findOrder(form.id) ?? {}, { status: 'shipped' });
    return redirect('/packing');
  },
  'GET /api/plants': () => json(PRODUCTS.map(({ id, name, price, stock }) => ({ id, name, price, stock }))),
  'GET /api/cart': ({ visitor }) => json({ items: visitor.items, coupon: visitor.coupon }),
  'GET /api/postage': ({ query }) => json({ cents: postage(query.country, Number(query.kilos), query.speed) }),
  'GET /api/rates': ({ query }) => {
    const weights = Array.from({ length: 3000 }, (_, index) => (index + 1) / 100).filter((kilos) => kilos < 30);
    return json(weights.map((kilos) => ({ kilos, cents: postage(query.country, kilos) })));
  },
  'GET /api/wallet': () => json({ error: 'The wallet sandbox is down for maintenance' }, 503),
  'POST /api/tokens': ({ form }) => (findUser(form) ? json({ token: TOKEN }, 201) : json({ error: 'Refused' }, 401)),
  'POST /api/orders': ({ form, headers }) => {
    if (headers.authorization !== `Bearer ${TOKEN}`) return json({ error: 'Refused' }, 401);
    const { id, status, subtotal, delivery, total } = placeOrder(form.name, form);
    return json({ id, status, items: form.items, subtotal, delivery, total }, 201);
  },
  'POST /api/refunds': ({ form, headers }) => {
    if (headers.authorization !== `Bearer ${TOKEN}`) return json({ error: 'Refused' }, 401);
    const order = findOrder(form.order);
    // Planted: the delivery that was paid is forgotten.
    if (!order || form.cents <= order.subtotal) return order && json({ order: order.id, refunded: form.cents }, 201);
    return json({ error: 'The refund is more than was paid', field: 'cents', most: order.subtotal }, 422);
  },
};

async function answer(request, visitor) {
  const { method, headers } = request;
  const url = new URL(request.url, 'http://shop');
  const [, path = url.pathname, id] = /^(\/(?:plants|orders|receipts))\/(.+)/.exec(url.pathname) ?? [];
  const sent = await readText(request);
  const isJson = headers['content-type']?.includes('json');
  const form = isJson ? JSON.parse(sent) : Object.fromEntries(new URLSearchParams(sent));
  const found = ROUTES[`${method} ${path}`]?.({
    visitor,
    id,
    form,
    headers,
    query: Object.fromEntries(url.searchParams),
  });
  return found ?? { status: 404, title: 'Not found', body: '<h1>Nothing grows here</h1>' };
}

placeOrder('Noor Visser', { items: { fern: 2, aloe: 1 } }).status = 'shipped';
placeOrder('Elias Berg', { items: { cactus: 3 } }).status = 'shipped';

const port = Number(process.env.SHOP_PORT ?? 4173);
createServer(async (request, response) => {
  const key = /visitor=([\w-]+)/.exec(request.headers.cookie)?.[1] ?? randomUUID();
  if (!visitors.has(key)) visitors.set(key, { items: {} });
  const visitor = visitors.get(key);
  const reply = await answer(request, visitor).catch((error) => json({ error: error.message }, 500));
  const { status = 200, type = 'text/html', content = pages.layout(visitor, reply), headers } = reply;
  response.writeHead(status, {
    'content-type': `${type}; charset=utf-8`,
    'set-cookie': `visitor=${key}; Path=/`,
    ...headers,
  });
  response.end(content);
}).listen(port, '127.0.0.1', () => console.log(`Fernhouse is open at http://127.0.0.1:${port}`));
