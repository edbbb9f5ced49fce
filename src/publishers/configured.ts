import { resolve } from 'node:path';
import type { PublisherName } from '../model/run';
import { Masker } from '../secrets/masker';
import type { Report } from '../store/report';
import { flagsToKeep } from './flags';
import { pingNow } from './ping';
import { publishReport } from './publish';
import { loadPublisher, type Publisher, type Settings } from './publisher';
import { optionProblems, type Resolved, resolveSettings } from './settings';
import { Voice } from './voice';

/** A publisher that a run's options switch on. */
export class ConfiguredPublisher {
  private readonly publisher: Publisher;
  private readonly faults: string[];

  constructor(
    readonly name: PublisherName,
    private readonly options: Settings,
  ) {
    this.publisher = loadPublisher(name);
    this.faults = optionProblems(this.publisher, options);
    if (this.faults.length === 0) this.hideToken();
  }

  problems(): string[] {
    return this.faults;
  }

  secrets(): string[] {
    return this.resolved().secrets;
  }

  flags(): string[] {
    return flagsToKeep(this.resolved());
  }

  /** Warns of what would keep the results from arriving, or throws it if the publisher is required. */
  prepare(): void {
    const { problems, secrets, server, token, settings } = this.resolved();
    const { label, name, ping } = this.publisher;
    const faults = problems.map(({ message }) => message);
    const silence =
      faults.length === 0 && ping && pingNow({ path: ping, address: server, token, timeout: settings.timeout });
    if (silence) faults.push(silence);
    if (faults.length === 0) return;
    const masker = new Masker();
    for (const secret of secrets) masker.add(secret);
    if (settings.required) {
      const heading = `${label} is not ready, and "${name}.required" is set, so no test was run:`;
      const message = masker.text([heading, ...faults].join('\n  - '));
      throw Object.assign(new Error(message), { stack: `Error: ${message}` });
    }
    const outlook = 'The tests will run, and their report can be published later with "dossier publish".';
    new Voice(masker).warn(`${label} is not ready, so this run's results may not reach it.`, [...faults, outlook]);
  }

  async publish(report: Report, { configFolder, stream, ...place }: RunEnd): Promise<void> {
    // Resolved anew, as global setup may have set variables.
    const resolved = this.resolved();
    const { settings, secrets } = resolved;
    settings.outputFile &&= resolve(configFolder, settings.outputFile);
    for (const secret of secrets) place.masker.add(secret);
    await publishReport({ report, resolved, voice: new Voice(place.masker, stream), ...place });
  }

  /** Playwright's json and blob reporters write out the options of every reporter, but only what they can list. */
  private hideToken(): void {
    for (const [key, { kind }] of Object.entries(this.publisher.settings)) {
      if (kind === 'token' && key in this.options) Reflect.defineProperty(this.options, key, { enumerable: false });
    }
  }

  private resolved(): Resolved {
    const { publisher, options } = this;
    return resolveSettings(publisher, { options }, (key) => `the option "${publisher.name}.${key}"`);
  }
}

/** What the reporter knows when its run has ended. */
export interface RunEnd {
  reportPath: string;
  isWritten: boolean;
  configFolder: string;
  masker: Masker;
  /** Where the terminal output goes. */
  stream: NodeJS.WriteStream;
}
