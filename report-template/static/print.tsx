// The document in the viewer, for printing. It exists only while the browser prints.
import './print.css';
import { render } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { blobPiece } from '../../src/format/container';
import { type DrawingList, imagesOf, soleImage } from '../../src/format/drawing-list';
import type { BlobId, Test } from '../../src/format/run';
import { worstFirst } from '../../src/format/verdict';
import type { Screenshot } from '../../src/read/attempt';
import { screenshotAlt } from '../../src/read/entry';
import { resolveDetail } from '../../src/read/resolve';
import { shorten } from '../../src/read/shorten';
import { formatCount, plural } from '../../src/text/numbers';
import { messageOf } from '../../src/text/text';
import { fitsOneCanvas, pngFromCanvas } from '../data/canvas';
import { dataUrlSync, readJsonSync } from '../data/pieces';
import { RunContext, useRun } from '../data/run';
import { SvgPicture } from './figure';
import { type Media, MediaContext } from './media';
import { Metadata, RunSummary, TestTable } from './summary';
import { anchorOf, TestSection } from './test';
import type { PictureParts } from './types';

/** docs/limits.md states these for users. */
const MOST_IN_DOCUMENT = { tests: 200, pictures: 1_000 };
const MOST_IN_ATTEMPT = { failures: 50, lines: 500, pictures: 60, logs: true };

interface Chosen {
  tests: Test[];
  query?: string;
}

/** What cannot be read is named, and the rest is still printed. An error boundary would recover too late. */
function tryReading<T>(read: () => T): { value?: T; error?: string } {
  try {
    return { value: read() };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

function addressOf(blob?: BlobId): string | undefined {
  return blob && tryReading(() => dataUrlSync(blobPiece(blob))).value;
}

function readParts({ picture }: Screenshot): PictureParts {
  const list = readJsonSync<DrawingList>(blobPiece(picture.frame));
  return { list, addresses: new Map(imagesOf(list).map((image) => [image, dataUrlSync(blobPiece(image))])) };
}

/**
 * A browser prints as soon as `beforeprint` and its microtasks are done. Chromium loads a data address within those,
 * so there a drawing list becomes one image. Elsewhere this gives nothing, and the picture stays SVG.
 */
async function asOneImage({ list, addresses }: PictureParts): Promise<string | undefined> {
  const sole = soleImage(list);
  if (sole || !fitsOneCanvas(list)) return sole && addresses.get(sole);
  const images = new Map([...addresses].map(([id, src]) => [id, Object.assign(new Image(), { src })]));
  await Promise.resolve();
  const areLoaded = [...images.values()].every(({ complete, naturalWidth }) => complete && naturalWidth > 0);
  return areLoaded ? pngFromCanvas(list, images) : undefined;
}

function PrintedPicture({ screenshot }: { screenshot: Screenshot }) {
  const [{ value: parts, error }] = useState(() => tryReading(() => readParts(screenshot)));
  const [source, setSource] = useState<string>();
  useLayoutEffect(() => void (parts && asOneImage(parts).then(setSource, () => {})), []);
  if (!parts) return <p class="notice">The picture cannot be shown. {error}</p>;
  return source ? (
    <img src={source} alt={screenshotAlt(screenshot)} />
  ) : (
    <SvgPicture screenshot={screenshot} {...parts} />
  );
}

const FROM_THIS_FILE: Media = {
  screenshot: (screenshot) => <PrintedPicture screenshot={screenshot} />,
  image: ({ blob, contentType }) => (/^image\//i.test(contentType) ? addressOf(blob) : undefined),
  link: () => undefined,
};

/** `room` is how many more pictures of steps the document may hold. */
function PrintedTest({ test, room }: { test: Test; room: { pictures: number } }) {
  const attempts = test.attempts.map(({ detail }, index) => {
    const limits = { ...MOST_IN_ATTEMPT, pictures: Math.min(MOST_IN_ATTEMPT.pictures, room.pictures) };
    const { value, error } = tryReading(() => shorten(resolveDetail(readJsonSync(blobPiece(detail))), limits));
    room.pictures -= value?.pictures ?? 0;
    return { index, error, ...value };
  });
  return <TestSection test={test} attempts={attempts} as="section" />;
}

function PrintedReport({ tests: given, query }: Chosen) {
  const run = useRun();
  const tests = worstFirst({ ...run, tests: given });
  const inFull = tests.slice(0, MOST_IN_DOCUMENT.tests);
  const room = { pictures: MOST_IN_DOCUMENT.pictures };
  const extent = `This document covers ${formatCount(tests.length)} of ${plural(run.tests.length, 'test')}`;
  return (
    <MediaContext.Provider value={FROM_THIS_FILE}>
      <RunSummary logo={addressOf(run.logo)} />
      {tests.length < run.tests.length && <p class="notice">{query ? `${extent}: ${query}` : `${extent}.`}</p>}
      {tests.length > inFull.length && (
        <p class="notice">The worst {inFull.length} are printed with their steps. Search to print others.</p>
      )}
      <Metadata />
      {tests.length > 1 && <h2>Contents</h2>}
      {tests.length > 1 && (
        <TestTable tests={tests} link={(test) => (inFull.includes(test) ? `#${anchorOf(test)}` : undefined)} />
      )}
      {tests.length > 0 && <h2>Tests</h2>}
      {inFull.map((test) => (
        <PrintedTest test={test} room={room} />
      ))}
    </MediaContext.Provider>
  );
}

/** `print()` alone would start the job with no pause for the pictures. */
export function startPrinting(): void {
  dispatchEvent(new Event('beforeprint'));
  setTimeout(() => print());
}

/** It renders a tree of its own, as a change of state would come too late for the printer. */
export function PrintDocument({ tests, query }: Chosen) {
  const run = useRun();
  const paper = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const media = matchMedia('print');
    const draw = (isPrinting: boolean) => {
      if (!paper.current || (isPrinting && paper.current.firstChild)) return;
      const evidence = (
        <RunContext.Provider value={run}>
          <PrintedReport tests={tests} query={query} />
        </RunContext.Provider>
      );
      render(isPrinting ? evidence : null, paper.current);
    };
    const listening = new AbortController();
    const { signal } = listening;
    // Chromium switches the medium to and fro within one print job.
    let isInJob = false;
    const follow = ({ type }: Event) => {
      if (type.endsWith('print')) isInJob = type === 'beforeprint';
      draw(isInJob || media.matches);
    };
    addEventListener('beforeprint', follow, { signal });
    addEventListener('afterprint', follow, { signal });
    media.addEventListener('change', follow, { signal });
    // Under an emulated printer the page starts in print, before its blobs are there.
    if (document.readyState === 'loading') addEventListener('DOMContentLoaded', follow, { signal });
    else if (media.matches) draw(true);
    return () => {
      listening.abort();
      draw(false);
    };
  }, [run, tests, query]);
  return <div ref={paper} class="document on-paper" />;
}
