import { SETTINGS } from './settings.mjs';

const { reporter, specs, workers, outputDir, use } = SETTINGS;

export default {
  workers,
  outputDir,
  fullyParallel: true,
  timeout: 600_000,
  reporter: [reporter, ['./probe.mjs']],
  use: {
    viewport: { width: 1280, height: 720 },
    launchOptions: { executablePath: process.env.DOSSIER_BROWSER_PATH },
    ...use,
  },
  // Each spec starts when the one before it has ended.
  projects: specs.map((name, index) => ({
    name,
    testMatch: `${name}.spec.mjs`,
    dependencies: specs.slice(0, index),
  })),
};
