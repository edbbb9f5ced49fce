/** Runs a limited number of jobs at once, in the order that they came. */
export class ConcurrencyLimit {
  private readonly waiting = new Set<() => void>();

  constructor(private free: number) {}

  async run<T>(job: () => Promise<T>): Promise<T> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((start) => this.waiting.add(start));
    try {
      return await job();
    } finally {
      const [next] = this.waiting;
      if (next && this.waiting.delete(next)) next();
      else this.free++;
    }
  }
}
