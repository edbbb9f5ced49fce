// The entry for `import`. Node would make all of index.ts the default export, where Playwright's is `test`.
export * from './index.js';
export { test as default } from './index.js';
