import { configFor } from '../config.mjs';

export default configFor([
  { name: 'login', testMatch: 'login.setup.mjs' },
  { name: 'api', testMatch: 'api.spec.mjs' },
  { name: 'editor', testMatch: 'editor.spec.mjs', dependencies: ['login'], use: { storageState: 'login.json' } },
]);
