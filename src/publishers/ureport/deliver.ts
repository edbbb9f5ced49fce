// UReport's calls, in their order: the build, its tests in batches, its counters, and last the relations.
import { type Delivery, ignoreUnsupportedQuery } from '../delivery';
import { digest } from '../journal';
import type { UReportOptions } from '../options';
import type { PublishInput } from '../publisher';
import { type Server, toJson } from '../server';
import { type Build, buildsOf } from './builds';
import { type PlannedRecord, type RecordHeader, recordsOf, relationsOf } from './records';

const DEFAULT_BATCH_SIZE = 50;
/** The server takes 50 MiB. Smaller batches need less memory, and less is sent again after an error. */
const BATCH_BYTES = 20 * 2 ** 20;
const REPEATABLE = { isRepeatable: true };

interface Loaded {
  key: string;
  header: RecordHeader;
  body: object;
}

function keyOf(buildId: string, { id }: PlannedRecord): string {
  return digest(`${buildId} ${id}`);
}

async function* batchesOf(records: PlannedRecord[], buildId: string, size: number): AsyncIterable<Loaded[]> {
  let [batch, bytes]: [Loaded[], number] = [[], 0];
  for (const record of records) {
    const body = { ...(await record.load()), build: buildId };
    const length = Buffer.byteLength(toJson(body));
    if (batch.length >= size || (batch.length > 0 && bytes + length > BATCH_BYTES)) {
      yield batch;
      [batch, bytes] = [[], 0];
    }
    batch.push({ key: keyOf(buildId, record), header: record.header, body });
    bytes += length;
  }
  if (batch.length > 0) yield batch;
}

async function findStored(
  server: Server,
  buildId: string,
): Promise<(record: { header: RecordHeader }) => string | undefined> {
  const mark = ({ uid, status, is_rerun, start_time }: RecordHeader) =>
    JSON.stringify([uid, status, !!is_rerun, Date.parse(start_time)]);
  // Without `exclude`, the answer has every screenshot of the build.
  const query = { build: buildId, exclude: ['setup', 'body', 'teardown', 'info', 'failure'] };
  const marks = (answer: unknown) => (Array.isArray(answer) ? new Set(answer.map(mark)) : undefined);
  const stored = await server.call('POST /api/test/filter', query, marks, REPEATABLE);
  return ({ header }) => (stored.has(mark(header)) ? '' : undefined);
}

/** If the journal of an earlier try is missing, asks the server which records it has. */
async function recordWhatServerHas(
  records: PlannedRecord[],
  buildId: string,
  { server, journal, resendFlags }: Delivery,
) {
  if (resendFlags?.again || records.some((record) => journal.get(keyOf(buildId, record)))) return;
  const idOf = await findStored(server, buildId).catch(ignoreUnsupportedQuery);
  const keys = records.filter((record) => idOf?.(record) !== undefined).map((record) => keyOf(buildId, record));
  if (keys.length > 0) journal.note(keys, { state: 'sent' });
}

function sendBatch(server: Server, batch: Loaded[]): Promise<string> {
  const tests = batch.map(({ body }) => body);
  return server.call('POST /api/test/multi', { tests }, ({ saved }) => (saved === batch.length ? '' : undefined));
}

/** Each such call can send e-mail, so it is made once for each set of records that the build has had from us. */
async function count(buildId: string, keys: string[], delivery: Delivery): Promise<void> {
  const sent = keys.filter((key) => delivery.journal.isSent(key));
  if (sent.length === 0) return;
  await delivery.once(`counted ${digest(sent.join())}`, () =>
    delivery.server.call(`POST /api/build/status/calculate/${encodeURIComponent(buildId)}`, {}, ({ status }) => status),
  );
}

function buildIn({ _id, status }: { _id?: unknown; status?: object }) {
  return typeof _id === 'string' ? { buildId: _id, hasTests: Object.values(status ?? {}).some(Boolean) } : undefined;
}

async function deliverBuild(input: PublishInput<UReportOptions>, build: Build, delivery: Delivery): Promise<void> {
  const { server, journal } = delivery;
  // The server gives back the build that it has if these fields are the same.
  const { buildId, hasTests } = await server.call('POST /api/build', build.fields, buildIn, REPEATABLE);
  const records = recordsOf(input, build);
  // A report may come from another machine, and shards may have been merged or published before.
  const isMerged = (input.report.run.shards?.present.length ?? 0) > 1;
  if (delivery.resendFlags || (isMerged && hasTests)) await recordWhatServerHas(records, buildId, delivery);
  const unsent = records.filter((record) => !journal.isSent(keyOf(buildId, record)));
  for await (const items of batchesOf(unsent, buildId, input.settings.batchSize ?? DEFAULT_BATCH_SIZE)) {
    await delivery.create({
      what: `the batch of tests with "${items[0]?.header.uid}"`,
      items,
      send: (batch) => sendBatch(server, batch),
      find: () => findStored(server, buildId),
    });
  }
  const keys = records.map((record) => keyOf(buildId, record));
  await count(buildId, keys, delivery);
}

export async function deliver(input: PublishInput<UReportOptions>, delivery: Delivery): Promise<string> {
  const builds = buildsOf(input);
  for (const build of builds) await deliverBuild(input, build, delivery);
  for (const body of relationsOf(input, builds).values())
    await delivery.once(digest(toJson(body)), () =>
      delivery.server.call('POST /api/test_relation', body, ({ _id }) => _id, REPEATABLE),
    );
  const { product, type, build } = builds[0]?.fields ?? {};
  const browsers =
    builds.length > 1 ? ` (${builds.map(({ fields }) => fields.browser ?? 'no browser').join(', ')})` : '';
  return `build ${build} of ${product}, ${type}${browsers}`;
}
