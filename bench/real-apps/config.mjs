// The Playwright config that every real application shares. run.mjs sets the environment.
const baseURL = `http://127.0.0.1:${process.env.PROXY_PORT}`;
const { EVIDENCE = 'dossier', REPORTER_OPTIONS = '{}' } = process.env;

const REPORTERS = {
  none: 'dot',
  trace: [['html', { open: 'never' }]],
  dossier: [['playwright-dossier/reporter', { json: true, ...JSON.parse(REPORTER_OPTIONS) }]],
};

export function configFor(projects) {
  return {
    testDir: 'tests',
    // The specs import Playwright alone. This file's `paths` line gives them Dossier.
    tsconfig: EVIDENCE === 'dossier' ? '../with-dossier.json' : undefined,
    workers: 1,
    timeout: 60_000,
    expect: { timeout: 4000 },
    reporter: REPORTERS[EVIDENCE],
    use: {
      baseURL,
      actionTimeout: 5000,
      trace: EVIDENCE === 'trace' ? 'on' : 'off',
      launchOptions: {
        executablePath: process.env.DOSSIER_BROWSER_PATH,
        args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
      },
    },
    projects,
    webServer: { command: 'node server.mjs', url: baseURL, timeout: 120_000 },
  };
}
