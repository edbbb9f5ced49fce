/** Whether these arguments of Playwright name tests, by their file, title or project. */
export const choosesTests = (args) => args.some((arg) => /^(--project|--grep=|--last-failed|[^-\d])/.test(arg));
