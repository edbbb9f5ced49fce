// Where the reporter and the workers learn secrets from: the options, the environment, the projects and the tests.
import type { SecretRecord } from '../format/records';
import { Masker, type ValueOrPattern } from './masker';
import { secretsInEnvironment } from './policy';

export interface SecretOptions {
  secrets?: ValueOrPattern[];
  notSecrets?: ValueOrPattern[];
}

type WithPassword = { password?: string; passphrase?: string } | undefined;

/** The part of a project's `use` that holds credentials. */
interface ProjectUse {
  httpCredentials?: WithPassword | WithPassword[];
  proxy?: WithPassword;
  clientCertificates?: WithPassword[];
  extraHTTPHeaders?: Record<string, string>;
}

type Environment = Record<string, string | undefined>;

export function learnEnvironment(masker: Masker, env: Environment): void {
  for (const secret of secretsInEnvironment(env)) masker.addGuess(secret);
}

export function learnProject(masker: Masker, use: ProjectUse = {}): void {
  for (const owner of [use.httpCredentials, use.proxy, use.clientCertificates].flat()) {
    const password = owner?.password ?? owner?.passphrase;
    if (typeof password === 'string') masker.addGuess(password);
  }
  // Masking a copy of the headers makes the masker learn their secrets.
  masker.model({ headers: Object.entries(use.extraHTTPHeaders ?? {}).map(([name, value]) => ({ name, value })) });
}

export function learnSecret(masker: Masker, { value, found }: SecretRecord): void {
  if (found === 'typed') masker.addTyped(value);
  else if (found) masker.addGuess(value);
  else masker.add(value);
}

export function maskerFor({ secrets = [], notSecrets }: SecretOptions, env: Environment): Masker {
  const masker = new Masker(notSecrets);
  for (const secret of secrets) masker.add(secret);
  learnEnvironment(masker, env);
  return masker;
}
