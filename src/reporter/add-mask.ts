import { AddMaskReader } from '../secrets/github';
import type { Masker } from '../secrets/masker';

type Stream = 'stdout' | 'stderr';

/** Declares the values of GitHub's `::add-mask::` lines as secrets. */
export class AddMaskWatcher {
  /** Call it when global setup has ended. */
  readonly setupEnded: () => void;
  private readonly readers = new Map<string, AddMaskReader>();

  /** `passToGitHub` is needed as the tests' output is printed only when the run ends, and masked. */
  constructor(
    private readonly masker: Masker,
    private readonly passToGitHub: (line: string) => void,
  ) {
    this.setupEnded = this.watchOwnProcess();
  }

  workerWrote(stream: Stream, chunk: string | Buffer, worker = -1): void {
    for (const line of this.declare(`${stream} ${worker}`, chunk)) {
      if (process.env.GITHUB_ACTIONS) this.passToGitHub(line);
    }
  }

  /** Global setup runs in the reporter's process, and prints straight to GitHub. Returns the function that stops this. */
  private watchOwnProcess(): () => void {
    const { stdout } = process;
    const original = stdout.write;
    const write = (chunk: string | Uint8Array, ...rest: unknown[]) => {
      this.declare('runner', typeof chunk === 'string' ? chunk : Buffer.from(chunk));
      return Reflect.apply(original, stdout, [chunk, ...rest]);
    };
    stdout.write = write;
    return () => {
      if (stdout.write === write) stdout.write = original;
    };
  }

  private declare(source: string, chunk: string | Buffer): string[] {
    const reader = this.readers.get(source) ?? new AddMaskReader();
    this.readers.set(source, reader);
    return reader.read(chunk.toString()).map(({ line, value }) => {
      this.masker.add(value);
      return line;
    });
  }
}
