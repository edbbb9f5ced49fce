// What a `webServer` printed before it failed. Playwright's error has only the exit code.
import { saysServerFailed } from '../failure/recognise';
import { cut, stripAnsi } from '../text/text';

const KEPT_LINES = 15;
/** Playwright starts each line with the server's name, by default `[WebServer] `. */
const SERVER_LINE = /^\[[^\]\n]+\] /;

export class ServerOutput {
  private lines: string[] = [];

  /** Takes any output from outside tests. */
  wrote(chunk: string): void {
    const lines = stripAnsi(chunk).split(/\r?\n/);
    const said = lines.filter((line) => SERVER_LINE.test(line) && line.replace(SERVER_LINE, '').trim());
    // A stack can be long enough to push out the line that says what went wrong.
    const useful = said.filter((line) => !/^\s+at .*(node:|node_modules)/.test(line.replace(SERVER_LINE, '')));
    this.lines = [...this.lines, ...useful.map((line) => cut(line))].slice(-KEPT_LINES);
  }

  /** The last lines, if `message` says that a web server did not start. */
  explaining(message: string): string | undefined {
    return saysServerFailed(message) ? this.lines.splice(0).join('\n') || undefined : undefined;
  }
}
