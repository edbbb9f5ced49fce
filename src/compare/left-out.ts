// A partial run replaces its baseline as any other run does. So it keeps what the baseline knew of the tests that it left
// out. Each becomes a stand-in: a test that did not run, which only the next run sees.
import type { CarriedDetail, CarriedPass } from '../format/pass-comparison';
import type { LeftOut, Origin, Run, Test } from '../format/run';
import { originFromMetadata } from '../merge/identity';
import { asPastRun, filtersVary, whyPartial } from '../read/past-run';
import { type BlobSink, MemoryBlobs, readJson, unpack } from '../store/blobs';
import type { Report } from '../store/report';

/** Bytes in the report's file. Above `pictures`, a pass is kept without its pictures. A report must stay mailable. */
export const ROOM = { pictures: 4e6, all: 8e6 };
/** The element round a blob in the file. */
const PIECE_BYTES = 140;

const originsOf = (run: Run): Origin[] => (run.origins?.length ? run.origins : [originFromMetadata(run)]);

/** The baseline's run, with its stand-ins among its tests. If those cannot be read, its own tests still count. */
export async function withStandIns({ run, blobs }: Report): Promise<Run> {
  const stored = run.leftOut && (await readJson<LeftOut>(blobs, run.leftOut).catch(() => undefined));
  if (!stored) return run;
  const origins = originsOf(run);
  const standIns = stored.tests.map((test) => ({ ...test, origin: origins.length + (test.origin ?? 0) }));
  return { ...run, origins: [...origins, ...stored.origins], tests: [...run.tests, ...(standIns as Test[])] };
}

/** The tests of `earlier` that `run` lacks only because it is partial. Others that it lacks were deleted. */
export function leftOutOf(run: Run, baseline: Run, earlier: Run, found: Set<Test | undefined>): Test[] {
  const [now, then] = [asPastRun(run), asPastRun(baseline)];
  if (!whyPartial(now)) return [];
  const isSameChoice = !now.gap && !filtersVary(now.filters) && now.filters === then.filters;
  return earlier.tests.slice(isSameChoice ? baseline.tests.length : 0).filter((test) => !found.has(test));
}

/** Only what tells which test it is. */
export function standInsFor(tests: Test[], earlier: Run): LeftOut {
  const [all, used] = [originsOf(earlier), [...new Set(tests.map(({ origin = 0 }) => origin))]];
  return {
    origins: used.map((index) => all[index] ?? {}),
    tests: tests.map(({ id, project, file, generatedSpec, tags, origin = 0 }) => {
      return { id, project, file, generatedSpec, tags, origin: used.indexOf(origin), verdict: 'not-run', attempts: [] };
    }),
  };
}

function withoutPictures(detail: CarriedDetail): CarriedDetail {
  const text = JSON.stringify(detail, (key, value) => {
    if (key === 'screenshot') return undefined;
    return Array.isArray(value) ? value.filter((each) => each?.type !== 'screenshot') : value;
  });
  return JSON.parse(text);
}

type Copy = (to: BlobSink, reduce?: (detail: CarriedDetail) => CarriedDetail) => Promise<CarriedPass>;

/** Returns a function that stores a pass in `to`, as far as there is room. It gives nothing if there is none. */
export function keeperOfPasses(to: BlobSink): (copy: Copy) => Promise<CarriedPass | undefined> {
  const kept = new Set<string>();
  let [used, misses] = [0, 0];
  const keep = async (copy: Copy, room: number, reduce?: typeof withoutPictures) => {
    if (used >= room) return undefined;
    const staged = new MemoryBlobs();
    const pass = await copy(staged, reduce);
    const ids = [...staged.ids()].filter((id) => !kept.has(id));
    const parts = await Promise.all(ids.map((id) => staged.stored(id)));
    const size = parts.reduce((sum, { bytes }) => sum + (bytes.length * 4) / 3 + PIECE_BYTES, 0);
    if (used + size > room) {
      // One large pass must not shut out the others, and thousands must not be read in vain.
      if (++misses % 10 === 0) used = room;
      return undefined;
    }
    used += size;
    for (const part of parts) kept.add(await to.put(await unpack(part), part.contentType));
    return pass;
  };
  return async (copy) => (await keep(copy, ROOM.pictures)) ?? keep(copy, ROOM.all, withoutPictures);
}
