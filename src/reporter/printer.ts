// The Chromium that prints the PDF. The outputs do not know Playwright, so the reporter and the command hand it to them.
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type { Browser, FullConfig, LaunchOptions } from '@playwright/test';
import { chooseChromium, hasPlaywrightBuild } from '../../fixtures/browser/discovery';
import type { Printer } from '../outputs/writer';
import { isInside } from '../store/files';
import { firstLine, messageOf } from '../text/text';

const ADVICE =
  'Run "npx playwright install --with-deps chromium", or set DOSSIER_BROWSER_PATH to a Chrome, Chromium or Edge.';
const LONGEST_LOAD = 300_000;

type Binary = Pick<LaunchOptions, 'executablePath' | 'channel'>;

/** What the config's first project that runs in Chromium says about its binary. */
function configuredBinary(config?: FullConfig): Binary {
  const uses = config?.projects.map(({ use }) => use ?? {}) ?? [];
  const use = uses.find((each) => (each.browserName ?? each.defaultBrowserType ?? 'chromium') === 'chromium');
  return { executablePath: use?.launchOptions?.executablePath, channel: use?.channel ?? use?.launchOptions?.channel };
}

/** With PWDEBUG, every page waits for the inspector. Playwright reads it once, so the printer loads a copy of its own. */
function playwrightWithoutInspector(): typeof import('@playwright/test') {
  const { PWDEBUG } = process.env;
  if (!PWDEBUG) return require('@playwright/test');
  const load = createRequire(createRequire(require.resolve('@playwright/test')).resolve('playwright'));
  const folder = dirname(load.resolve('playwright-core'));
  const loaded = Object.entries(require.cache).filter(([file]) => isInside(file, folder));
  for (const [file] of loaded) delete require.cache[file];
  process.env.PWDEBUG = '0';
  try {
    return load('playwright-core');
  } finally {
    process.env.PWDEBUG = PWDEBUG;
    Object.assign(require.cache, Object.fromEntries(loaded));
  }
}

async function launch(configured: Binary): Promise<Browser> {
  const { chromium } = playwrightWithoutInspector();
  const choice = chooseChromium(configured, chromium.executablePath());
  if (!choice && !configured.channel && !hasPlaywrightBuild(chromium.executablePath(), true))
    throw new Error('none was found on this machine');
  return chromium.launch(choice ? { executablePath: choice.path } : configured);
}

/** Starts the Chromium that the fixtures would use. Rejects with what to install if there is none. */
export async function openPrinter(config?: FullConfig): Promise<Printer> {
  const browser = await launch(configuredBinary(config)).catch((error) => {
    const cause = firstLine(messageOf(error)).replace(/^browserType\.launch: |\.$/g, '');
    throw new Error(`a PDF needs Chromium, which could not be started (${cause}). ${ADVICE}`, { cause: error });
  });
  return {
    async print(html) {
      // A new page for each part gives back the memory of the last one.
      const page = await browser.newPage({ javaScriptEnabled: false, offline: true });
      await page.setContent(html, { timeout: LONGEST_LOAD });
      const pdf = await page.pdf({ preferCSSPageSize: true, printBackground: true });
      await page.close();
      return pdf;
    },
    close: () => browser.close().catch(() => {}),
  };
}
