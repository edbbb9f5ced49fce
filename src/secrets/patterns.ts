export { secretsInEnvironment } from './policy';

/** Text that only may be a secret is masked from this length on, as shorter text would mangle ordinary words. */
export const SHORTEST_GUESSED_SECRET = 4;
