// The product pictures, drawn as SVG so that the shop needs no files and no fonts for them.
const GREENS = ['#2f6b4f', '#4c8c62', '#3b7a57', '#6aa577'];
const green = (index) => GREENS[index % GREENS.length];
const turned = (angle, shape, y = 152) => `<g transform="translate(120 ${y}) rotate(${angle})">${shape}</g>`;
const fan = (angles, draw) => angles.map((angle, index) => turned(angle, draw(green(index), angle, index))).join('');
const stem = (length) => `<path d="M0 0V-${length}" stroke="#3b6b4a" stroke-width="2" stroke-linecap="round"/>`;

function blade(length, width, fill) {
  const outline = `M0 0C-${width} -${length * 0.3} -${width} -${length * 0.7} 0 -${length}C${width} -${length * 0.7} ${width} -${length * 0.3} 0 0`;
  return `<path d="${outline}" fill="${fill}"/><path d="M0 -4V-${length * 0.85}" stroke="#fff" stroke-opacity=".25"/>`;
}

function frond(length, fill, width) {
  const pairs = Array.from({ length: 9 }, (_, index) => {
    const leaflet = blade(width - index * (width / 13), 4.5, fill);
    const at = `translate(0 -${length * (0.28 + index * 0.085)})`;
    return [-58, 58].map((angle) => `<g transform="${at} rotate(${angle})">${leaflet}</g>`).join('');
  });
  return stem(length) + pairs.join('');
}

function tree(length, width) {
  const leaves = [-68, 64, -52, 48, -30, 26, 0].map((angle, index) =>
    turned(angle, blade(length - index * 2, width, green(index)), 138 - index * 11),
  );
  return turned(0, stem(70)) + leaves.join('');
}

function coin(fill, angle, index) {
  const length = 92 - Math.abs(angle) * 0.45 - (index % 3) * 13;
  return `${stem(length)}<circle cy="-${length}" r="16" fill="${fill}"/><circle cy="-${length - 4}" r="2" fill="#cfe6c4"/>`;
}

const FOLIAGE = {
  'rubber-plant': tree(62, 21),
  fig: tree(60, 32),
  'snake-plant': fan([-24, 24, -13, 13, -4, 5], (fill, angle) => blade(132 - Math.abs(angle) * 1.6, 15, fill)),
  aloe: fan([-62, 62, -42, 42, -21, 21, 0], (fill, angle) => blade(104 - Math.abs(angle) * 0.45, 14, fill)),
  pilea: fan([-66, 64, -44, 42, -22, 20, 2], coin),
  fern: fan([-72, 72, -48, 48, -24, 24, 0], (fill, angle) => frond(104 - Math.abs(angle) * 0.25, fill, 20)),
  palm: fan([-38, 38, -13, 14], (fill, angle) => frond(122 - Math.abs(angle) * 0.5, fill, 32)),
  cactus: `<g fill="none" stroke-linecap="round" stroke-linejoin="round">
    <path d="M118 120H100Q88 120 88 106V82M122 102H140Q152 102 152 88V64" stroke="#3b7a57" stroke-width="18"/>
    <path d="M120 156V46" stroke="#4c8c62" stroke-width="32"/>
    <path d="M113 150V48M127 150V48" stroke="#fff" stroke-opacity=".2" stroke-width="2"/></g>
    <circle cx="152" cy="53" r="6" fill="#e8788a"/>`,
};

export function picture({ id, name, pot, backdrop }) {
  return `<svg class="picture" viewBox="0 0 240 224" role="img" aria-label="${name}" style="background:${backdrop}">
    <ellipse cx="120" cy="206" rx="46" ry="5" opacity=".1"/>${FOLIAGE[id]}
    <path d="M86 156h68l-7 43q-1 7-8 7h-38q-7 0-8-7z" fill="${pot}"/><path d="M86 156h68l-1 9H87z" opacity=".1"/>
    <rect x="81" y="146" width="78" height="14" rx="4" fill="${pot}"/></svg>`;
}

export const LOGO = `<svg viewBox="80 100 80 56" width="38" aria-hidden="true">${fan([-48, 48, 0], (fill) => blade(50, 15, fill))}</svg>`;
