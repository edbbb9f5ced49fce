import type { PublisherName, Run } from '../format/run';
import type { Report } from '../store/report';
import type { ConfiguredPublisher, FinishedRun } from './configured';
import type { PublisherOptions } from './options';

export type { PublisherOptions, SiftOptions, TestPattern, UReportOptions } from './options';

export const PUBLISHER_NAMES: PublisherName[] = ['ureport', 'sift'];

/** The publishers that a run's options switch on. Without any, this file is all that is loaded. */
export class Publishers {
  private readonly configured: ConfiguredPublisher[];

  constructor(options: PublisherOptions) {
    this.configured = PUBLISHER_NAMES.flatMap((name) => {
      const own = options[name] ?? false;
      if (own === false) return [];
      const loaded: typeof import('./configured') = require('./configured');
      return new loaded.ConfiguredPublisher(name, own);
    });
  }

  /** Each unknown or ill-typed option, by name. Call the other methods only if there are none. */
  problems(): string[] {
    return this.configured.flatMap((publisher) => publisher.problems);
  }

  /** The tokens, for the run's masker. */
  secrets(): string[] {
    return this.configured.flatMap((publisher) => publisher.secrets());
  }

  /** Before the first test: names missing settings and pings. Throws if a required publisher is not ready. */
  prepare(): void {
    for (const publisher of this.configured) publisher.prepare();
  }

  /** What the report keeps of the settings, so that `dossier publish` sends what the run would have sent. */
  facts(): Pick<Run, 'publishFlags'> {
    const flags = this.configured.map((publisher) => [publisher.name, publisher.flags()]);
    return flags.length > 0 ? { publishFlags: Object.fromEntries(flags) } : {};
  }

  /** Never rejects: a failed delivery prints a warning, and does not fail the run. */
  async publish(report: Report, end: FinishedRun): Promise<void> {
    for (const publisher of this.configured) await publisher.publish(report, end);
  }
}
