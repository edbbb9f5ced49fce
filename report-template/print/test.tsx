import { blobPiece } from '../../src/model/container';
import { type Attachment, attachmentsIn, type Detail, type Screenshot } from '../../src/model/detail';
import type { Attempt, Test } from '../../src/model/run';
import { isFailing } from '../../src/model/verdict';
import { formatCount, plural } from '../../src/wording/format';
import { formatTestLocation, warningOn } from '../../src/wording/test';
import { readJsonNow } from '../data/pieces';
import { Diff, FailureFacts, FailurePlace } from '../parts/failure';
import { dotted } from '../parts/text';
import { Trend, VerdictMark } from '../parts/verdict';
import { FailureHead } from '../test/failure-list';
import { About, attemptLine } from '../test/header';
import { ancestorsOf, type Item, isListed, isScaffolding, outlineOf, rowsOf, UNFILTERED } from '../test/outline';
import { EntryRow } from '../test/row';
import { guarded } from './guarded';
import { PrintedImage, PrintedPicture } from './picture';

/** Of one attempt. docs/report.md states these for users. */
const MOST = { failures: 50, rows: 500, pictures: 60 };

/** How many more pictures of steps the document may hold. */
export interface Room {
  pictures: number;
}

function LeftOut({ count, noun }: { count: number; noun: string }) {
  return count > 0 ? <p class="quiet">{plural(count, `more ${noun}`)} can be seen in the report itself.</p> : null;
}

function Pictures({ pictures }: { pictures: (Screenshot | Attachment)[] }) {
  return (
    <div class="printed-pictures">
      {pictures.map((each) =>
        each.type === 'screenshot' ? <PrintedPicture screenshot={each} /> : <PrintedImage attachment={each} />,
      )}
    </div>
  );
}

function Row({ item, detail }: { item: Item; detail: Detail }) {
  const { entry } = item;
  const depth = ancestorsOf(item).filter((each) => isListed(each, UNFILTERED)).length;
  const compared = entry.type === 'comparison' ? [entry.expected, entry.actual, entry.difference] : [];
  return (
    <>
      <div class="row" style={{ '--depth': depth }}>
        <EntryRow entry={entry} failures={detail.failures} />
      </div>
      {entry.type === 'comparison' && entry.diff && <Diff diff={entry.diff} />}
      {compared.length > 0 && <Pictures pictures={compared.filter((part) => part?.type === 'screenshot')} />}
    </>
  );
}

function printedAttempt(attempt: Attempt, room: Room) {
  const detail = readJsonNow<Detail>(blobPiece(attempt.detail));
  const outline = outlineOf(detail);
  const rows = rowsOf(outline, UNFILTERED, ({ entry }) => isFailing(entry) || !isScaffolding(entry));
  const { failures } = detail;
  const images = attachmentsIn(detail).filter(({ blob, contentType }) => blob && /^image\//i.test(contentType));
  const pictures = [...outline.film.map(({ screenshot }) => screenshot), ...images];
  const film = pictures.slice(0, Math.min(MOST.pictures, room.pictures));
  room.pictures -= film.length;
  return (
    <>
      {failures.slice(0, MOST.failures).map((failure, index) => (
        <div class="card padded printed-failure">
          <h3 class="failure-head">
            <FailureHead failure={failure} number={index + 1} />
          </h3>
          <FailureFacts failure={failure} />
          <FailurePlace failure={{ ...failure, sources: failure.sources.slice(0, 1), stack: undefined }} />
          {failure.screenshot && <PrintedPicture screenshot={failure.screenshot} />}
        </div>
      ))}
      <LeftOut count={failures.length - MOST.failures} noun="failure" />
      <div>
        {rows.slice(0, MOST.rows).map((item) => (
          <Row item={item} detail={detail} />
        ))}
      </div>
      <LeftOut count={rows.length - MOST.rows} noun="line" />
      <Pictures pictures={film} />
      <LeftOut count={pictures.length - film.length} noun="screenshot" />
    </>
  );
}

export function PrintedTest({ test, room }: { test: Test; room: Room }) {
  return (
    <section class="printed-test">
      <div class="printed-head">
        <h2 class="line">
          <VerdictMark verdict={test.verdict} worded /> · <span class="grow">{test.title}</span> <Trend test={test} />
        </h2>
        <small>{dotted(formatTestLocation(test), test.tags.join(' '))}</small>
        <About test={test} />
      </div>
      {test.attempts.map((attempt, index) => (
        <>
          <p class="line printed-head">
            {test.attempts.length > 1 && (
              <b class="line">
                Attempt {formatCount(index + 1)}: <VerdictMark verdict={attempt.verdict} worded />
              </b>
            )}
            {dotted(attempt.message, warningOn(attempt), attemptLine(attempt))}
          </p>
          {guarded(() => printedAttempt(attempt, room))}
        </>
      ))}
    </section>
  );
}
