// A run as UReport's builds. The server tells builds apart by browser, so a run has one for each.
import { type Field, METADATA, type Run, type Test } from '../../format/run';
import { valueNamed } from '../../read/test';
import { isoTime } from '../../text/numbers';
import { cutToFit } from '../../text/text';
import type { UReportOptions } from '../options';
import type { PublishInput } from '../publisher';
import { type RunProblem, runProblemsOf } from '../run-problems';
import { uidsOf } from './uids';

export const KNOWN_BROWSER = /electron|edge|firefox|chrome|chromium|safari|opera|internet explorer|ie/i;
const BROWSER_IN_PROJECT = /(?<![a-z])(electron|edge|firefox|chromium|chrome|safari|webkit|opera)(?![a-z])/i;
const PLATFORMS: Record<string, string> = { Windows_NT: 'win32' };
const VALUE_LENGTH = 2_000;

export interface Build {
  /** The body of the call that makes it. */
  fields: { product?: string; type?: string; build: number; browser?: string } & Record<string, unknown>;
  tests: { test: Test; uid: string }[];
  runProblems: RunProblem[];
}

/** The server does not know WebKit by that name. */
export function browserName(name: string): string {
  return name.replace(/webkit/i, 'SAFARI');
}

/** Fields as an object that MongoDB stores: it gives a dot and a leading `$` in a key meanings of their own. */
export function asDocument(fields: Field[]): Record<string, string> {
  const keyOf = (name: string) => cutToFit(name.toWellFormed(), 200).replace(/^\$|[.\0]|^$/g, '_');
  return Object.fromEntries(fields.map(({ name, value }) => [keyOf(name), cutToFit(value, VALUE_LENGTH)]));
}

/** The project's name comes first, as it is there even when no test of this shard opened a browser. */
function browsersByProject({ tests }: Run): Map<string, string | undefined> {
  const browsers = new Map<string, string | undefined>();
  for (const { project, attempts } of tests) {
    if (browsers.get(project)) continue;
    const found = BROWSER_IN_PROJECT.exec(project)?.[0] ?? attempts.find(({ browser }) => browser)?.browser;
    const name = browserName(found ?? '').toUpperCase();
    browsers.set(project, KNOWN_BROWSER.test(name) ? name : undefined);
  }
  return browsers;
}

/** From the report, as the machine that publishes need not be the one that ran the tests. */
function platformOf({ metadata, origins }: Run, { buildNumber }: UReportOptions): { name?: string; version?: string } {
  const systems = valueNamed(metadata, METADATA.system) ?? '';
  const [, oneSystem, version] = /^(\S+) (\S+) \S+$/.exec(systems) ?? [];
  const nameOf = (system?: string) => system && (PLATFORMS[system] ?? system.toLowerCase());
  // The version is part of a build's key, and the machines that share a build number may have different kernels.
  // A report of Dossier 0.1 has no origins. It keeps its key, so that a delivery that has begun ends in the same build.
  if (buildNumber === undefined || !origins) return { name: nameOf(oneSystem), version };
  // A merged report lists the system of each shard.
  const [first, ...others] = new Set(systems.match(/\S+(?= \d)/g));
  return { name: others.length === 0 ? nameOf(first) : undefined };
}

function fieldsOf(run: Run, settings: UReportOptions, browser: string | undefined): Build['fields'] {
  const { product, type, team, device, stage, version } = settings;
  const detected = settings.autoDetectPlatform === false ? {} : platformOf(run, settings);
  return {
    product,
    type,
    build: Number(settings.buildNumber ?? run.startedAt),
    version,
    team,
    browser,
    device,
    platform: settings.platform ?? detected.name,
    platform_version: settings.platformVersion ?? detected.version,
    stage,
    start_time: isoTime(run.startedAt),
    end_time: isoTime(run.startedAt + run.duration),
    environments: { ...asDocument(run.metadata), ...settings.environments },
    settings: settings.settings,
  };
}

/** The builds that get anything. What went wrong with the run as a whole goes into each. */
export function buildsOf({ report: { run }, tests, settings }: PublishInput<UReportOptions>): Build[] {
  const detected = browsersByProject(run);
  const browserOf = ({ project }: Test) => settings.browser ?? detected.get(project);
  const runProblems = runProblemsOf(run);
  const browsers =
    tests.length === 0 && runProblems.length > 0 ? [settings.browser] : [...new Set(tests.map(browserOf))];
  return browsers.map((browser) => {
    // Among all the tests, so that choosing other tests changes no uid.
    const uids = uidsOf(run.tests.filter((test) => browserOf(test) === browser));
    const own = tests.flatMap((test) => {
      const uid = uids.get(test);
      return uid === undefined ? [] : [{ test, uid }];
    });
    return { fields: fieldsOf(run, settings, browser), tests: own, runProblems };
  });
}
