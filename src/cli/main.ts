#!/usr/bin/env node
import { ignoreClosedPipes } from '../outputs/terminal/screen';
import { messageOf, toPlainText } from '../text/text';
import { VERSION } from '../version';
import { type Command, UsageError } from './arguments';

const HELP = `Usage: dossier <command> [options]

Commands:
  init                           Add Dossier to the Playwright project in this folder
  open [report]                  Open a report in the browser
  show [report]                  Print the failures as Markdown
  trace [report] --test <name>   Open a test's trace in Playwright's trace viewer
  merge <reports…> -o <file>     Join the reports of shards or reruns into one
  export <report> [outputs]      Write a copy to send, JSON, JUnit XML, Markdown, logs, pictures, a PDF or a zip
  gate [report]                  Exit with 0 only if the run is whole and every failure is known
  accept [report] --test <name>  Write changed screenshots and snapshots to their baselines
  recover [dir]                  Build the report of a run that was killed
  publish <report> --to <name>   Send a report to UReport or Sift

Options:
  -h, --help      Show this help, or after a command, that command's
  -v, --version   Show the version

Exit codes: 0 done, 1 could not be done, 2 a mistake in the command line.
`;

/** Each is loaded only if it is wanted. */
const COMMANDS: Record<string, () => Command> = {
  init: () => require('./init').init,
  open: () => require('./open').open,
  show: () => require('./show').show,
  trace: () => require('./trace').trace,
  merge: () => require('./merge').merge,
  export: () => require('./export').exportReport,
  gate: () => require('./gate').gate,
  accept: () => require('./accept').accept,
  recover: () => require('./recover').recover,
  publish: () => require('./publish').publish,
};

async function main([name, ...args]: string[]): Promise<number> {
  if (name === undefined) {
    process.stderr.write(HELP);
    return 2;
  }
  if (name === 'help' && args[0]) return main([args[0], '--help']);
  const answer = ['--version', '-v'].includes(name) ? `${VERSION}\n` : ['--help', '-h', 'help'].includes(name) && HELP;
  if (answer) {
    process.stdout.write(answer);
    return 0;
  }
  const load = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  try {
    if (!load) throw new UsageError(`There is no ${name.startsWith('-') ? 'option' : 'command'} "${name}".`);
    return await load()(args);
  } catch (error) {
    process.stderr.write(`dossier: ${toPlainText(messageOf(error))}\n`);
    if (!(error instanceof UsageError)) return 1;
    process.stderr.write(`See "dossier ${load ? `${name} ` : ''}--help".\n`);
    return 2;
  }
}

ignoreClosedPipes();
main(process.argv.slice(2)).then((code) => {
  process.exitCode = code;
});
