import { dirname, extname, join, resolve } from 'node:path';
import { OPTIONAL_OUTPUTS, OUTPUTS, type OutputPaths } from '../outputs/writer';
import { optionsError, type ReporterOptions } from './options';

export type RunPaths = OutputPaths & { html: string };

/** Fills in `{date}` and `{time}`, in local time and in a form that every file system takes. */
function stamped(path: string, now: Date): string {
  const joined = (...parts: number[]) => parts.map((part) => String(part).padStart(2, '0')).join('-');
  return path
    .replaceAll('{date}', joined(now.getFullYear(), now.getMonth() + 1, now.getDate()))
    .replaceAll('{time}', joined(now.getHours(), now.getMinutes(), now.getSeconds()));
}

/** Where each output that is switched on goes. */
export function outputPathsOf(options: ReporterOptions, configFolder: string, now: Date): RunPaths {
  const place = (path: string) => resolve(configFolder, stamped(path, now));
  const html = place(process.env.DOSSIER_OUTPUT_FILE || options.outputFile || 'dossier-report/report.html');
  const paths: RunPaths = { html };
  for (const name of OPTIONAL_OUTPUTS) {
    const given = options[name];
    const option = typeof given === 'object' ? (given.outputFile ?? true) : given;
    if (!option) continue;
    const path = option === true ? join(dirname(html), OUTPUTS[name].file) : place(option);
    const other = Object.entries(paths).find(([, taken]) => taken === path)?.[0];
    if (other) throw optionsError([`"${name}" and "${other === 'html' ? 'outputFile' : other}" both name ${path}.`]);
    paths[name] = path;
  }
  return paths;
}

/** The same paths under other names, for a run that finds another one running in its folder. The history is shared. */
export function withSuffix(paths: RunPaths, suffix: string): RunPaths {
  const renamed = Object.entries(paths).map(([name, path]) => {
    const extension = name === 'logs' || name === 'pictures' ? '' : extname(path);
    return [name, name === 'history' ? path : `${path.slice(0, path.length - extension.length)}-${suffix}${extension}`];
  });
  return Object.fromEntries(renamed);
}
