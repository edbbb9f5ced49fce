export const USERS = {
  operator: { password: 'Wq7-kettle-orbit', permissions: '*' },
  guest: { password: 'Zr4-meadow-lamp', permissions: 'read' },
};

/** A tab whose nodes are wired from left to right. */
function tab(z, label, nodes) {
  const placed = nodes.map((node, index) => ({
    ...node,
    id: `${z}-${index}`,
    z,
    x: 160 + 170 * index,
    y: 100,
    wires: index + 1 < nodes.length ? [[`${z}-${index + 1}`]] : [],
  }));
  return [{ id: z, type: 'tab', label }, ...placed];
}

const ORDERS = `const order = { 1001: { id: 1001, buyer: 'B-17', total: 42.5, lines: [{ article: 'pen', count: 5 }] } }[msg.req.params.id];
return Object.assign(msg, { statusCode: order ? 200 : 404, payload: order ?? { error: 'Unknown order' } });`;

export const FLOWS = [
  ...tab('sums', 'Sums', [
    {
      type: 'inject',
      name: 'Go',
      props: [{ p: 'payload' }],
      payload: '21',
      payloadType: 'num',
      repeat: '',
      crontab: '',
    },
    {
      type: 'function',
      name: 'Twice',
      outputs: 1,
      func: "global.set('latest', 2 * msg.payload);\nreturn { payload: 2 * msg.payload };",
    },
    { type: 'debug', name: 'Print', active: true, tosidebar: true, complete: 'payload' },
  ]),
  ...tab('orders', 'Orders', [
    { type: 'http in', url: '/orders/:id', method: 'get' },
    { type: 'function', name: 'Find', outputs: 1, func: ORDERS },
    { type: 'http response' },
  ]),
];
