// What UReport is told about a test: `info` on each record, and the relation that outlasts builds.

import { posix } from 'node:path';
import { fieldsOf } from '../../format/fields';
import type { Attempt, Run, Test } from '../../format/run';
import { describeVerdict } from '../../format/verdict';
import { authorsAnnotations, valueNamed } from '../../read/test';
import { formatDuration } from '../../text/numbers';
import { cutToFit } from '../../text/text';
import type { UReportOptions } from '../options';
import { asDocument } from './builds';

const RESERVED = /^(file|path|duration|tags|components|teams|quickInfo)$/;
const MOST_CUSTOM_KEYS = 200;

function fileAndFolder({ file }: Test): { file: string; path: string } {
  const folder = posix.dirname(file);
  return { file: posix.basename(file), path: folder === '.' ? '' : folder };
}

function teamsOf({ owner }: Test): string[] {
  return owner ? [owner] : [];
}

/** Quick info belongs to one execution, so it is kept out of these, which the relation holds too. */
function customsOf(test: Test, { quickInfo = [] }: UReportOptions): Record<string, string> {
  const links = test.links.map(({ url }) => url).join('\n');
  const annotations = authorsAnnotations(test);
  const fields = [
    ...fieldsOf({ description: test.description, project: test.project, links }),
    ...[...annotations, ...test.parameters, ...test.properties].filter(({ name }) => !quickInfo.includes(name)),
  ];
  return asDocument(fields.filter(({ name }) => !RESERVED.test(name)).slice(0, MOST_CUSTOM_KEYS));
}

export function infoOf(run: Run, test: Test, attempt: Attempt | undefined, settings: UReportOptions): object {
  const fields = [...run.metadata, ...test.parameters, ...test.annotations, ...test.properties];
  const quickInfo = (settings.quickInfo ?? []).flatMap((key) => {
    const value = valueNamed(fields, key);
    return value === undefined ? [] : [{ key, value: cutToFit(value, 2_000) }];
  });
  const unlessEmpty = <T>(list: T[]) => (list.length > 0 ? list : undefined);
  const verdict = describeVerdict(attempt?.verdict ?? test.verdict, run.outcomes).label;
  return {
    ...customsOf(test, settings),
    ...asDocument(fieldsOf({ verdict, message: attempt?.message })),
    ...fileAndFolder(test),
    duration: attempt && formatDuration(attempt.duration),
    tags: unlessEmpty(test.tags),
    components: unlessEmpty(test.components),
    teams: unlessEmpty(teamsOf(test)),
    quickInfo: unlessEmpty(quickInfo),
  };
}

/** An empty list is left out, as sending it would wipe what people have entered in UReport itself. */
export function relationOf(test: Test, uid: string, settings: UReportOptions): object {
  const named = (names: string[]) => (names.length > 0 ? names.map((name) => ({ name })) : undefined);
  const customs = customsOf(test, settings);
  return {
    uid,
    product: settings.product,
    type: settings.type,
    ...fileAndFolder(test),
    tags: named(test.tags),
    components: named(test.components),
    teams: named(teamsOf(test)),
    customs: Object.keys(customs).length > 0 ? customs : undefined,
  };
}
