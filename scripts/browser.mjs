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
    problem: `No browser was found, and none could be installed. Run\n${commands}\nor set DOSSIER_BROWSER_PATH to a Chrome, and try again.`,
  };
}

/** Programs that a few tests need, each with its Debian package. A test skips itself if its program is missing. */
const TEST_PROGRAMS = { 'firefox-esr': 'firefox-esr', ffmpeg: 'ffmpeg', pdftotext: 'poppler-utils' };

/** Installs the missing ones if it may, and otherwise says how to. */
export function provideTestPrograms({ isRoot, hasApt, hasProgram, apt, say }) {
  const missing = () => Object.entries(TEST_PROGRAMS).flatMap(([name, source]) => (hasProgram(name) ? [] : source));
  if (missing().length > 0 && isRoot && hasApt) {
    say(`Installing ${missing().join(', ')}…`);
    apt('update');
    // One at a time, because Ubuntu has no firefox-esr, and apt would then install nothing.
    for (const name of missing()) apt('install', '--yes', '--no-install-recommends', name);
  }
  if (missing().length === 0) return;
  const advice = hasApt ? ` To run them: sudo apt-get install ${missing().join(' ')}` : '';
  say(`The tests that need ${missing().join(' or ')} will be skipped.${advice}`);
}
