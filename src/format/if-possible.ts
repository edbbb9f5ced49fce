/** For a question that is expected to throw at times, such as one to a closed page. That is no trouble, and has no note. */
export function ifPossible<T>(ask: () => T): T | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}
