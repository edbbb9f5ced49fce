// `npm run test:record` runs this project, and keeps what reporter.cjs writes in the folder above.
export default {
  workers: 1,
  timeout: 200_000,
  expect: { timeout: 1500 },
  snapshotPathTemplate: '{arg}{ext}',
  use: { viewport: { width: 500, height: 400 }, launchOptions: { executablePath: process.env.DOSSIER_BROWSER_PATH } },
  // With the blob reporter, the fixtures attach their file of records.
  reporter: [['./reporter.cjs'], ['blob'], ['dot']],
  projects: [
    { name: 'messages', testMatch: 'messages.ts' },
    { name: 'attempts', testMatch: 'attempts.ts' },
  ],
};
