import type { UReportOptions } from '../options';
import type { PublishInput } from '../publisher';
import { toJson } from '../server';
import { buildsOf } from './builds';
import { recordsOf, relationsOf } from './records';

/** `{ builds: [{ build, tests }], relations }`, a record at a time. Records lack `build`, which the server assigns. */
export async function* payload(input: PublishInput<UReportOptions>): AsyncIterable<string> {
  const builds = buildsOf(input);
  const comma = (index: number) => (index > 0 ? ',' : '');
  yield '{"builds":[';
  for (const [index, build] of builds.entries()) {
    yield `${comma(index)}\n{"build":${toJson(build.fields)},"tests":[`;
    for (const [place, record] of recordsOf(input, build).entries())
      yield `${comma(place)}\n${toJson(await record.load())}`;
    yield '\n]}';
  }
  yield `\n],"relations":[\n${[...relationsOf(input, builds).values()].map(toJson).join(',\n')}\n]}\n`;
}
