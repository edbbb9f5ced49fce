import type { Results } from './shape';

/**
 * Reads a report.html as the data that results.json holds. Rejects, saying why, if the file is not a whole report.
 * @example
 * const { verdict, counts } = await readReport('dossier-report/report.html');
 */
export async function readReport(path: string): Promise<Results> {
  // Every test worker loads the package's entry, and none of them needs these.
  const [{ openReport }, { resultsOf }] = await Promise.all([
    import('../../store/container-reader.js'),
    import('./index.js'),
  ]);
  await using report = await openReport(path);
  return await resultsOf(report);
}
