/** The installed version of Dossier. */
export const VERSION: string = require('playwright-dossier/package.json').version;
