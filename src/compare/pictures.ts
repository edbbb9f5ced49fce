// Pictures that differ from the pass's.
import type { PicturePair, Region } from '../format/pass-comparison';
import type { Picture } from '../format/run';
import { plural } from '../text/numbers';
import { messageOf } from '../text/text';
import { type FoundDifference, quoted } from './found';
import { pathPattern, splitAddress } from './patterns';
import type { TimedPair } from './picture-pairs';
import { areaOfRegion, overlapOf } from './regions';

/** Says where two stored pictures differ. Rejects, saying why, if it cannot. */
export type RegionFinder = (failed: Picture, passed: Picture) => Promise<Region[]>;

/** A change is small if no region is higher than a large line of text, and all together cover this share at most. */
const SMALL = { height: 40, share: 0.01 };

function totalArea(regions: Region[]): number {
  return regions.reduce((sum, region) => sum + areaOfRegion(region), 0);
}

function describePosition({ x, y, width, height }: Region, picture: Picture): string {
  const third = (middle: number, size: number) => Math.min(2, Math.floor((3 * middle) / size));
  const vertical = ['top', '', 'bottom'][third(y + height / 2, picture.height)];
  const horizontal = ['left', '', 'right'][third(x + width / 2, picture.width)];
  return vertical || horizontal ? `at the ${[vertical, horizontal].filter(Boolean).join(' ')}` : 'in the middle';
}

/** The paths of the two pages, if they are different pages. */
export function otherPage({ failed, passed }: PicturePair): string[] | undefined {
  const paths = [failed.url, passed.url].flatMap((url) => (url?.startsWith('http') ? splitAddress(url).path : []));
  return new Set(paths.map(pathPattern)).size === 2 ? paths : undefined;
}

function summaryOf(pair: PicturePair, regions: Region[]): string {
  const [now, before] = otherPage(pair)?.map((path) => quoted(path)) ?? [];
  if (now) return `The picture shows the page ${now}; it was ${before}`;
  const { picture } = pair.failed;
  if (totalArea(regions) > areaOfRegion(picture) / 2) return 'Most of the picture differs';
  const [largest] = regions.toSorted((a, b) => areaOfRegion(b) - areaOfRegion(a));
  const position = describePosition(largest as Region, picture);
  return regions.length === 1
    ? `A region of the picture differs, ${position}`
    : `${plural(regions.length, 'region')} of the picture differ, the largest ${position}`;
}

/** Fills in the `regions` of each pair that can be compared. Gives notes about those that cannot. */
export async function markRegions(pairs: PicturePair[], findRegions: RegionFinder): Promise<string[]> {
  const notes = new Set<string>();
  for (const pair of pairs.filter(({ isOtherMoment }) => !isOtherMoment)) {
    const [failed, passed] = [pair.failed.picture, pair.passed.picture];
    if (failed.width !== passed.width) {
      notes.add('Some pictures are not compared, because they have another width than those of the pass.');
      continue;
    }
    try {
      pair.regions = failed.frame === passed.frame ? [] : await findRegions(failed, passed);
    } catch (error) {
      notes.add(`Some pictures are not compared. ${messageOf(error)}`);
    }
  }
  return [...notes];
}

/** A region that stays changed from one picture to the next is one difference. `inWords` has those that words describe. */
export function pictureDifferences(
  pairs: TimedPair[],
  inWords: { told: Set<unknown>; noisy: Set<unknown> },
): FoundDifference[] {
  const compared = pairs.filter(({ pair }) => pair.regions);
  let known: Region[] = [];
  return compared.flatMap(({ pair, at, step, after }, index): FoundDifference[] => {
    const next = compared[index + 1];
    // The page was still changing: without a further action, it came to look the same.
    if (next && next.after === after && next.pair.regions?.length === 0) return [];
    const regions = pair.regions ?? [];
    const isKnown = (region: Region) => known.some((other) => overlapOf(region, other) >= areaOfRegion(region) / 2);
    const added = regions.filter((region) => !isKnown(region));
    known = regions;
    if (added.length === 0) return [];
    const isSmall =
      added.every(({ height }) => height <= SMALL.height) &&
      totalArea(added) <= SMALL.share * areaOfRegion(pair.failed.picture);
    if (inWords.told.has(pair) || (isSmall && inWords.noisy.has(pair))) return [];
    return [{ kind: 'picture', at, step, summary: summaryOf(pair, added), isSmall, shownIn: pair }];
  });
}
