import { resolve } from 'node:path';
import type { PublisherName } from '../format/run';
import { Masker } from '../secrets/masker';
import type { Report } from '../store/report';
import { flagsToKeep } from './flags';
import { loadPublisher } from './load';
import { PublisherLog } from './log';
import { pingSync } from './ping';
import { publishReport } from './publish';
import type { Publisher, Settings } from './publisher';
import { optionProblems, type ResolvedSettings, resolveSettings } from './settings';

/** A publisher that a run's options switch on. */
export class ConfiguredPublisher {
  private readonly publisher: Publisher;
  /** Each unknown or ill-typed option, by name. Call the methods only if there are none. */
  readonly problems: string[];

  constructor(
    readonly name: PublisherName,
    private readonly options: Settings,
  ) {
    this.publisher = loadPublisher(name);
    this.problems = optionProblems(this.publisher, options);
    if (this.problems.length === 0) this.hideToken();
  }

  /** The tokens, for the run's masker. */
  secrets(): string[] {
    return this.resolved().secrets;
  }

  /** What the report keeps of the settings, so that `dossier publish` sends what the run would have sent. */
  flags(): string[] {
    return flagsToKeep(this.resolved());
  }

  /** Checks the settings and the server. Warns of a problem, or throws if the publisher is required. */
  prepare(): void {
    const { problems, secrets, server, token, settings } = this.resolved();
    const { label, name, ping } = this.publisher;
    const faults = problems.map(({ message }) => message);
    const pingError =
      faults.length === 0 && ping && pingSync({ path: ping, address: server, token, timeout: settings.timeout });
    if (pingError) faults.push(pingError);
    if (faults.length === 0) return;
    const masker = new Masker();
    for (const secret of secrets) masker.add(secret);
    if (settings.required) {
      const heading = `${label} is not ready, and "${name}.required" is set, so no test was run:`;
      const message = masker.text([heading, ...faults].join('\n  - '));
      throw Object.assign(new Error(message), { stack: `Error: ${message}` });
    }
    const outlook = 'The tests will run, and their report can be published later with "dossier publish".';
    new PublisherLog(masker).warn(`${label} is not ready, so this run's results may not reach it.`, [
      ...faults,
      outlook,
    ]);
  }

  /** A failed delivery prints a warning, and does not fail the run. */
  async publish(report: Report, { configFolder, stream, ...place }: FinishedRun): Promise<void> {
    // Resolved again, because global setup may have set variables.
    const resolved = this.resolved();
    const { settings, secrets } = resolved;
    settings.outputFile &&= resolve(configFolder, settings.outputFile);
    for (const secret of secrets) place.masker.add(secret);
    await publishReport({ report, resolved, log: new PublisherLog(place.masker, stream), ...place });
  }

  /** Playwright's json and blob reporters write out the options of every reporter, but only enumerable ones. */
  private hideToken(): void {
    for (const [key, { kind }] of Object.entries(this.publisher.settings)) {
      if (kind === 'token' && key in this.options) Reflect.defineProperty(this.options, key, { enumerable: false });
    }
  }

  private resolved(): ResolvedSettings {
    const { publisher, options } = this;
    return resolveSettings(publisher, { options }, (key) => `the option "${publisher.name}.${key}"`);
  }
}

/** What the reporter knows when its run has ended. */
interface FinishedRun {
  reportPath: string;
  isWritten: boolean;
  configFolder: string;
  masker: Masker;
  /** Where the terminal output goes. */
  stream: NodeJS.WriteStream;
}
