import { expect, test } from '../harness';
import { colourAt, entriesOf, sharedRun } from '../harness/shared-run';

// The fault depends on timing, so there are many steps.
const COLOURS = Array(5).fill(['red', 'lime', 'blue']).flat();

// Each page has a form whose answer redirects to the next page. That page cannot be drawn until its style sheet arrives.
const run = sharedRun({
  'forms.spec.ts': `
import { createServer } from 'node:http';
const COLOURS = ${JSON.stringify(COLOURS)};
const server = createServer((request, response) => {
  const [, kind, number] = request.url.split('/');
  if (request.method === 'POST') return response.writeHead(303, { location: '/page/' + number }).end();
  if (kind === 'style') return setTimeout(() => response.setHeader('content-type', 'text/css').end('html { background: ' + COLOURS[number] + ' }'), (number % 4) * 30);
  response.setHeader('content-type', 'text/html');
  response.end('<link rel="stylesheet" href="/style/' + number + '"><form method="post" action="/send/' + (+number + 1) + '" style="margin: 40px"><button>Next</button></form>');
}).listen(0, '127.0.0.1').unref();
async function submitAll({ page }) {
  await page.goto('http://127.0.0.1:' + server.address().port + '/page/-1');
  for (const colour of COLOURS) await test.step(colour, () => page.getByRole('button').click());
}
test('plain', submitAll);
test.describe(() => {
  test.use({ dossier: { mask: ['.card'] } });
  test('masked', submitAll);
});`,
});

for (const title of ['plain', 'masked']) {
  test(`A step that ends with a click that navigates shows the new page (${title})`, async () => {
    const { body } = await run.report.detail(title);
    expect(entriesOf('note', body).map(({ message }) => message)).toEqual([]);
    const shots = entriesOf('screenshot', body).filter(({ cause }) => cause === 'step');
    expect(await Promise.all(shots.map((shot) => colourAt(run.report, shot)))).toEqual(COLOURS);
  });
}
