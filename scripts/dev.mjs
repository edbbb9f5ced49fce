// `npm run dev [report.html]`: shows the viewer on the demo's report, or on the one named, and reloads on save.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { BUNDLES } from './bundles.mjs';
import { ROOT, run, setUp } from './setup.mjs';

const require = createRequire(import.meta.url);
const DEMO_REPORT = join(ROOT, 'examples/dossier-report/report.html');
const PAGE = join(ROOT, `.tmp/dev/report.html`);
const RELOAD = "<script>new EventSource('/changes').onmessage = () => location.reload()</script>";

/** Writes the report again with the newest bundles, as a run would. */
async function writePage(report) {
  for (const file of Object.keys(require.cache)) if (file.startsWith(join(ROOT, 'dist'))) delete require.cache[file];
  await require('../dist/src/outputs/html.js').writeHtml(report, PAGE);
  // The report's own policy would refuse the script that reloads it.
  return readFileSync(PAGE, 'utf8').replace(/<meta http-equiv="Content-Security-Policy"[^>]*>/, RELOAD);
}

// npm starts a script in the package's folder, and names the user's folder in INIT_CWD.
const source = process.argv[2] ? resolve(process.env.INIT_CWD ?? '.', process.argv[2]) : DEMO_REPORT;
if (source === DEMO_REPORT && !existsSync(source)) {
  console.log('Running the demo once, to have a report to show…');
  if (run(process.execPath, ['scripts/demo.mjs']) !== 0) process.exit(1);
} else setUp();

const report = await require('../dist/src/store/container-reader.js')
  .openReport(source)
  .catch((error) => {
    console.error(error.message);
    process.exit(1);
  });
let page = writePage(report);
const waiting = new Set();

const server = createServer(async ({ url }, response) => {
  if (url === '/changes') {
    response.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders();
    waiting.add(response.on('close', () => waiting.delete(response)));
  } else if (url === '/' || url === '/plain') {
    const html = await page;
    response.writeHead(200, { 'content-type': 'text/html', 'cache-control': 'no-store' });
    // Without its styles the viewer does not start, and the plain view stays.
    response.end(url === '/' ? html : html.replace('id="viewer-style"', ''));
  } else response.writeHead(404).end();
}).listen(Number(process.env.PORT ?? 0), '127.0.0.1');
await once(server, 'listening');

/** esbuild prints its own errors, and the page then stays as it was. */
function onBuilt({ errors }) {
  if (errors.length > 0) return;
  page = page.then((last) =>
    writePage(report).catch((error) => {
      console.error(error);
      return last;
    }),
  );
  for (const response of waiting) response.write('data: changed\n\n');
}

const { context } = await import('esbuild');
const reloading = { name: 'reload', setup: ({ onEnd }) => onEnd(onBuilt) };
await page;
for (const { plugins = [], ...bundle } of BUNDLES) {
  await (await context({ ...bundle, minify: false, logLevel: 'warning', plugins: [...plugins, reloading] })).watch();
}
const address = `http://127.0.0.1:${server.address().port}`;
console.log(`The viewer:      ${address}/\nThe plain view:  ${address}/plain`);
console.log('Both reload when you save a file in report-template/. Press Ctrl+C to stop.');
