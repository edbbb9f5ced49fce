import { pathToFileURL } from 'node:url';
import { median, say } from './figures.mjs';
import { load } from './project.mjs';

const OPENINGS = 5;
/** How long a page that may stay blank is given to show its list, once it has loaded. */
const PATIENCE = 5_000;

/** Gives `use` a browser that reaches nothing but this machine: a peer's report may call its maker's analytics. */
export async function withBrowser(use) {
  const browser = await load('@playwright/test').chromium.launch({
    executablePath: process.env.DOSSIER_BROWSER_PATH,
    args: ['--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  try {
    return await use(browser);
  } finally {
    await browser.close();
  }
}

/**
 * Runs in the page, before its own scripts. Notes the time of the first frame that shows a test's title, or the name
 * of the peers' project, as Allure's list starts folded.
 */
function watchForList() {
  const isShown = ({ parentElement: element, data }) => {
    if (element.matches('script, style, template') || !/Journey \d|^by-hand$/.test(data)) return false;
    const { top, height } = element.getBoundingClientRect();
    return element.checkVisibility({ visibilityProperty: true }) && height > 0 && top < innerHeight;
  };
  const look = () => {
    const texts = document.createTreeWalker(document, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      if (!isShown(texts.currentNode)) continue;
      window.listShownAt = performance.now();
      return;
    }
    requestAnimationFrame(look);
  };
  requestAnimationFrame(look);
}

async function timeOpening(browser, { page: file, mayStayBlank }) {
  const context = await browser.newContext({ viewport: { width: 1400, height: 850 }, offline: true });
  try {
    await context.addInitScript(watchForList);
    const page = await context.newPage();
    await page.goto(pathToFileURL(file).href, { timeout: 120_000 });
    const shown = await page.waitForFunction(() => window.listShownAt, null, {
      polling: 200,
      timeout: mayStayBlank ? PATIENCE : 60_000,
    });
    return [await shown.jsonValue()];
  } catch (cause) {
    if (!mayStayBlank) throw new Error(`${file} showed no test list.`, { cause });
    say(`${file} stayed blank, and that opening is not counted`);
    return [];
  } finally {
    await context.close();
  }
}

/** For each report, the median milliseconds from navigation until its test list is on screen. They take turns. */
export function timeOpenings(reports) {
  return withBrowser(async (browser) => {
    const times = reports.map(() => []);
    for (let turn = 0; turn < OPENINGS; turn++) {
      for (const [index, report] of reports.entries()) times[index].push(...(await timeOpening(browser, report)));
    }
    return times.map(median);
  });
}
