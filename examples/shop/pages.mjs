import { LOGO, picture } from './art.mjs';
import { COUNTRIES, euros, findProduct, PRODUCTS, priceCart } from './catalog.mjs';

const text = (value) => String(value ?? '').replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
const each = (items, draw) => items.map(draw).join('');
const problem = (message) => (message ? `<p class="problem" role="alert">${text(message)}</p>` : '');
const field = (label, name, type = 'text') => `<label>${label}<input name="${name}" type="${type}"></label>`;

export function layout(visitor, { title, body }) {
  const count = Object.values(visitor.items).reduce((sum, quantity) => sum + quantity, 0);
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>${text(title)} · Fernhouse</title>
    <meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
    <link rel="stylesheet" href="/shop.css">
    <header><a class="brand" href="/">${LOGO}Fernhouse</a>
      <form role="search" action="/"><input type="search" name="q" aria-label="Search" placeholder="Search plants"></form>
      <nav><a href="/sign-in">${visitor.user?.name ?? 'Sign in'}</a>
      <a class="cart" href="/cart">Cart <b data-testid="cart-count">${count}</b></a></nav></header>
    <main>${body}</main></html>`;
}

function card(product) {
  const badge = product.stock === 0 ? 'Sold out' : product.stock < 5 ? `Only ${product.stock} left` : '';
  return `<li><a href="/plants/${product.id}">${picture(product)}${badge && `<span class="badge">${badge}</span>`}
    <h2>${product.name}</h2><b>${euros(product.price)}</b><i>${product.latin}</i></a></li>`;
}

export function catalog({ q = '', room = '' }) {
  // Planted: the search does not look at botanical names.
  const found = PRODUCTS.filter((one) => one.name.toLowerCase().includes(q.toLowerCase()) && one.room.includes(room));
  const filter = (name) => `<a href="/?room=${name}" aria-current="${name === room}">${name || 'All'}</a>`;
  const heading = q ? `Results for “${text(q)}”` : 'Plants that forgive you';
  return {
    title: 'Plants',
    body: `<div class="lead"><div><h1>${heading}</h1><p>Grown slowly, potted by hand. Free delivery from €75.</p></div>
      <nav class="filters" aria-label="Light">${each(['', 'Sunny', 'Bright', 'Shade'], filter)}</nav></div>
      <ul class="grid" aria-label="Plants">${each(found, card)}</ul>
      ${found.length === 0 ? '<p class="panel empty">Nothing grows here. Try another word.</p>' : ''}`,
  };
}

export function plant(product) {
  return {
    title: product.name,
    body: `<div class="plant">${picture(product)}<form method="post" action="/cart">
      <i>${product.latin}</i><h1>${product.name}</h1><p class="price">${euros(product.price)}</p>
      <p>Raised in our own glasshouse and sent in its ceramic pot, with a card that tells you how to keep it happy.</p>
      <dl class="facts"><div><dt>Light<dd>${product.room}</div><div><dt>Water<dd>Weekly</div>
        <div><dt>In stock<dd>${product.stock}</div></dl>
      <input type="hidden" name="id" value="${product.id}">
      <div class="row"><input type="number" name="quantity" value="1" min="1" aria-label="Quantity">
      <button ${product.stock ? '>Add to cart' : 'disabled>Sold out'}</button></div></form></div>`,
  };
}

function totals({ subtotal, discount, delivery, total }) {
  const row = (name, value) => `<div><dt>${name}<dd data-testid="${name.toLowerCase()}">${value}</div>`;
  return `<dl class="totals">${row('Subtotal', euros(subtotal))}${discount ? row('Discount', `−${euros(discount)}`) : ''}
    ${row('Delivery', delivery ? euros(delivery) : 'Free')}${row('Total', euros(total))}</dl>`;
}

function lines(priced) {
  const line = ({ product, quantity }) => `<li>${picture(product)}
    <div><h2>${product.name}</h2><i>${quantity} × ${euros(product.price)}</i></div>
    <b>${euros(product.price * quantity)}</b></li>`;
  return `<ul class="lines" aria-label="Items">${each(priced.lines, line) || '<li>Your cart is empty.</li>'}</ul>`;
}

export function cart(visitor, message) {
  const priced = priceCart(visitor);
  return {
    title: 'Cart',
    body: `<h1>Your cart</h1><div class="split"><section class="panel">${lines(priced)}</section><aside class="panel">
      <form class="row" method="post" action="/coupon">
        <input name="code" aria-label="Coupon" placeholder="Coupon" value="${text(visitor.coupon)}">
        <button class="quiet">Apply</button></form>
      ${problem(message)}${totals(priced)}<a class="button" href="/checkout">Check out</a></aside></div>`,
  };
}

export function checkout(visitor, message) {
  const priced = priceCart(visitor);
  const countries = each(Object.values(COUNTRIES), (name) => `<option>${name}`);
  return {
    title: 'Checkout',
    body: `<h1>Checkout</h1><div class="split"><form class="panel fields" method="post">${problem(message)}
      ${field('Full name', 'name')}${field('Email', 'email')}${field('Street', 'street')}${field('Postcode', 'postcode')}
      <label>Country<select name="country">${countries}</select></label>${field('Card number', 'card')}
      <button>Pay ${euros(priced.total)}</button></form>
      <aside class="panel">${lines(priced)}${totals(priced)}</aside></div>`,
  };
}

export function confirmation(order) {
  return {
    title: `Order ${order.id}`,
    body: `<div class="panel narrow"><span class="tick">✓</span><h1>Thank you, ${text(order.name.split(' ')[0])}</h1>
      <p role="status">Order <b data-testid="order">${order.id}</b> is ${order.status}.</p>
      ${lines(order)}${totals(order)}</div>`,
  };
}

export function signIn(message) {
  return {
    title: 'Sign in',
    body: `<div class="plant">${picture(findProduct('palm'))}<form class="stack" method="post"><h1>Welcome back</h1>
      ${problem(message)}${field('Email', 'email')}${field('Password', 'password', 'password')}
      <button>Sign in</button></form></div>`,
  };
}

export function packing(orders) {
  const row = ({ id, name, total, status }) => `<tr><th>${id}<td>${text(name)}<td>${euros(total)}
    <td><span class="status ${status}">${status}</span>
    <td>${status === 'paid' ? `<form method="post"><button class="quiet" name="id" value="${id}">Ship</button></form>` : ''}`;
  return {
    title: 'Packing table',
    body: `<h1>Packing table</h1><div class="panel"><table><thead><tr><th>Order<th>Customer<th>Total<th>Status<th>
      <tbody>${each(orders.toReversed(), row)}</table></div>`,
  };
}
