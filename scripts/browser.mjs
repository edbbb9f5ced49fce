const DEBIAN_PACKAGE = 'chromium-headless-shell';

/**
 * Gets a Chromium by the first way that works: Playwright's build, one on the machine, Playwright's download, Debian's
 * package. Gives `{}` for Playwright's build, `{ path }` for another, or `{ problem }` with the command to run.
 */
export function provideBrowser({ named, isRoot, hasApt, hasBuild, find, playwright, apt, say }) {
  if (named) return { path: named };
  if (hasBuild()) return {};
  const found = find();
  if (found) return { path: found };

  const mayInstall = isRoot && hasApt;
  say("There is no Chromium here. Downloading Playwright's…");
  if (playwright('install', '--only-shell', 'chromium')) {
    // A bare Linux lacks the libraries that the download needs. If this fails, the launch names them.
    if (mayInstall) playwright('install-deps', 'chromium');
    return {};
  }
  if (mayInstall) {
    say(`The download failed. Installing ${DEBIAN_PACKAGE}…`);
    // One unreachable source fails the update, though the others may do.
    apt('update');
    const path = apt('install', '--yes', '--no-install-recommends', DEBIAN_PACKAGE, 'fonts-liberation') && find();
    if (path) return { path };
  }
  const ways = [
    'npx playwright install --with-deps chromium',
    ...(hasApt ? [`sudo apt-get update && sudo apt-get install ${DEBIAN_PACKAGE}`] : []),
  ];
  const commands = ways.map((command) => `  ${command}`).join('\nor\n');
  return {
    problem: `No browser could be had. Run\n${commands}\nor set DOSSIER_BROWSER_PATH to a Chrome, and try again.`,
  };
}
