import type { Report } from '../store/report';

export interface PublisherOptions {
  ureport?: object;
  sift?: object;
}

/** The publishers that a run's options switch on. */
export class Publishers {
  constructor(_options: PublisherOptions) {}

  async publish(_report: Report, _reportPath: string): Promise<void> {}
}
