// Why a locator failed, under the failure's headline.
import './explanation.css';
import type { Explanation } from '../../src/format/page-elements';
import { listedMarks, SUGGESTED_LOCATOR } from '../../src/read/explanation';
import { CopyButton } from './copy';

export function BriefExplanation({ explanation }: { explanation?: Explanation }) {
  if (!explanation) return null;
  const { summary, locator } = explanation;
  return (
    <span class="brief-explanation">
      <span class="clamped">{summary}</span>
      {locator && (
        <span class="clipped">
          <small>{SUGGESTED_LOCATOR}</small> <code>{`page.${locator}`}</code>
        </span>
      )}
    </span>
  );
}

/** It is also the key to the outlines in the failure's screenshot. */
export function ExplanationView({ explanation, canCopy }: { explanation?: Explanation; canCopy: boolean }) {
  if (!explanation) return null;
  const { summary, locator } = explanation;
  const marks = listedMarks(explanation);
  const isKeyed = marks.some(({ number, kind }) => number || kind === 'obstacle');
  const listed = isKeyed ? marks.filter(({ kind }) => kind !== 'suggested') : [];
  const isOutlined = marks.some(({ kind, outline }) => kind === 'suggested' && outline);
  return (
    <div class="stack explanation marks">
      <p>{summary}</p>
      {listed.length > 0 && (
        <ul aria-label="Elements">
          {listed.map(({ kind, number, caption, outline }) => (
            <li>
              <span class={`mark-key ${kind}`}>{number && <b>{number}</b>}</span>{' '}
              <span>
                {caption} {!outline && <small>(not in the picture)</small>}
              </span>
            </li>
          ))}
        </ul>
      )}
      {locator && (
        <div class="line">
          <div class="grow locator">
            <small>
              {isOutlined && <span class="mark-key suggested" />} {SUGGESTED_LOCATOR}
            </small>
            <code>{`page.${locator}`}</code>
          </div>
          {canCopy && <CopyButton label="Copy locator" text={() => `page.${locator}`} />}
        </div>
      )}
    </div>
  );
}
