// What the shop sells and what it charges. Amounts are in cents. The lines marked "Planted" are the demo's bugs.
const plant = (id, name, latin, price, stock, room, pot, backdrop) => {
  return { id, name, latin, price, stock, room, pot, backdrop };
};

export const PRODUCTS = [
  plant('rubber-plant', 'Rubber plant', 'Ficus elastica', 3400, 12, 'Bright', '#d9825b', '#f6e7d8'),
  plant('snake-plant', 'Snake plant', 'Dracaena trifasciata', 2200, 30, 'Shade', '#f8f4ea', '#dfeadd'),
  plant('pilea', 'Money plant', 'Pilea peperomioides', 1600, 3, 'Bright', '#e9b949', '#e3ecf0'),
  plant('cactus', 'Desert candle', 'Euphorbia ingens', 2800, 8, 'Sunny', '#c96f53', '#f8ecc9'),
  plant('fern', 'Boston fern', 'Nephrolepis exaltata', 1900, 17, 'Shade', '#3f5e73', '#e9e6f2'),
  plant('aloe', 'Aloe vera', 'Aloe barbadensis', 1200, 41, 'Sunny', '#e8a598', '#e6efe4'),
  plant('fig', 'Fiddle-leaf fig', 'Ficus lyrata', 5900, 0, 'Bright', '#f8f4ea', '#f4dfda'),
  plant('palm', 'Parlour palm', 'Chamaedorea elegans', 2600, 9, 'Shade', '#b98a5e', '#dcebe8'),
];

export const COUNTRIES = { DE: 'Germany', NL: 'Netherlands', FR: 'France', SE: 'Sweden' };
const DELIVERY = { DE: 490, NL: 590, FR: 690, SE: 990 };
const FREE_DELIVERY_FROM = 7500;

export const findProduct = (id) => PRODUCTS.find((product) => product.id === id);
export const euros = (cents) => `€${(cents / 100).toFixed(2)}`;

/** What a parcel costs to send: the country's rate, and €1.50 for each 5 kg begun after the first. */
export function postage(country, kilos, speed = 'standard') {
  // Planted: a parcel of exactly 20 or 25 kg falls into the next band.
  const bands = kilos >= 20 ? Math.floor(kilos / 5) : Math.ceil(kilos / 5) - 1;
  return (DELIVERY[country] + bands * 150) * (speed === 'express' ? 2 : 1);
}

export function priceCart({ items, coupon }) {
  const lines = Object.entries(items).map(([id, quantity]) => ({ product: findProduct(id), quantity }));
  const amounts = lines.map(({ product, quantity }) => product.price * quantity);
  const subtotal = amounts.reduce((sum, amount) => sum + amount, 0);
  // Planted: the coupon takes its tenth off the first line only.
  const discount = coupon === 'SPRING10' ? Math.round((amounts[0] ?? 0) / 10) : 0;
  const delivery = subtotal === 0 || subtotal >= FREE_DELIVERY_FROM ? 0 : DELIVERY.DE;
  return { lines, subtotal, discount, delivery, total: subtotal - discount + delivery };
}
