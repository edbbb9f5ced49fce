import { test as base } from '@playwright/test';
import { Project } from './project';

export { expect } from '@playwright/test';
export { Project };

export const test = base.extend({
  launchOptions: [{ executablePath: process.env.DOSSIER_BROWSER_PATH }, { scope: 'worker' }],
  project: async ({}, use) => {
    const project = new Project();
    await use(project);
    await project.close();
  },
});
