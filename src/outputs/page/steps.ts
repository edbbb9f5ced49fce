import type { Attachment, Check, Comparison, Detail, Entry, Log, Step } from '../../model/detail';
import { isFailing, VERDICTS } from '../../model/verdict';
import { isRoutineCall, remarkOn } from '../../wording/entry';
import { formatCount, formatDuration, formatSize } from '../../wording/format';
import { cut, firstLine } from '../../wording/text';
import { figure, type Telling } from './failure';
import { type Content, dotted, fieldTable, html, markdown } from './markup';

export interface Listing extends Telling {
  /** Where an attachment is, if this page can link to it. */
  address(attachment: Attachment): string | undefined;
  /** For a short list: how many more entries it may hold. It has no routine calls, logs or pictures. */
  room?: { failing: number; others: number };
}

function verdictWord(entry: Step | Check): Content {
  const remark = remarkOn(entry);
  if (isFailing(entry))
    return html`<b class="fail">✗ ${entry.type === 'step' ? VERDICTS[entry.verdict].label : 'Failed'}</b>`;
  if (entry.verdict === 'passed') return [html`<span class="pass">✓ Passed</span>`, remark && ` (${remark})`];
  return html`<span class="warn">– ${remark ?? (entry.verdict === 'skipped' ? 'Skipped' : 'Interrupted')}</span>`;
}

function stepItem(step: Step, listing: Listing): Content {
  const { number, title, subtitle, duration, message, description, params, failures } = step;
  const short = (text?: string) => text && cut(text, listing.longest);
  const name = [number && `${number} `, short(title)];
  const see = failures && `failure ${failures.map((index) => index + 1).join(', ')}`;
  return [
    html`${verdictWord(step)} · ${step.kind === 'step' ? html`<b>${name}</b>` : name}`,
    html` <small>${dotted(short(subtitle), formatDuration(duration), see)}</small>`,
    message && html`<pre>${short(message)}</pre>`,
    !listing.room && [markdown(description), fieldTable(params)],
    entryList(step.entries, listing),
  ];
}

function checkItem(check: Check, listing: Listing): Content {
  const { title, expected, actual, failure, excused, screenshot } = check;
  const value = (label: string, text?: string) =>
    text !== undefined && html`${label} <code>${cut(text, listing.longest)}</code>`;
  const see = failure !== undefined && html`<small>failure ${failure + 1}</small>`;
  return [
    dotted(verdictWord(check), cut(title, listing.longest), value('expected', expected), value('actual', actual), see),
    !listing.room && [excused && html`<pre>${excused.message}</pre>`, screenshot && figure(screenshot, listing)],
  ];
}

function attachmentItem(attachment: Attachment, listing: Listing): Content {
  const { name, contentType, size, file } = attachment;
  const href = listing.address(attachment);
  const label = cut(name, listing.longest);
  const about = dotted(contentType, formatSize(size), file && `too large for the report, and beside it as ${file}`);
  const isShown = href && !file && /^image\/(jpeg|webp|gif|avif)/i.test(contentType);
  return [
    html`Attachment: ${href ? html`<a href="${href}">${label}</a>` : label} <small>${about}</small>`,
    isShown && html`<figure><img alt="${name}" loading="lazy" src="${href}"></figure>`,
  ];
}

function comparisonItem({ name, expected, actual, difference, diff }: Comparison, listing: Listing): Content {
  const parts = Object.entries({ Expected: expected, Actual: actual, Difference: difference }).map(
    ([label, part]) => part && html`<li>${label}: ${item(part, listing)}</li>`,
  );
  return [`Comparison: ${name}`, !listing.room && [diff && html`<pre>${diff}</pre>`, html`<ul>${parts}</ul>`]];
}

function logLine({ at, level, source, message, data }: Log): string {
  return `${formatDuration(at).padStart(6)} ${level.padEnd(5)} ${source ? `[${source}] ` : ''}${message}${data ? ` ${data}` : ''}\n`;
}

function item(entry: Exclude<Entry, Log>, listing: Listing): Content {
  if (entry.type === 'step') return stepItem(entry, listing);
  if (entry.type === 'check') return checkItem(entry, listing);
  if (entry.type === 'attachment') return attachmentItem(entry, listing);
  if (entry.type === 'comparison') return comparisonItem(entry, listing);
  if (entry.type === 'note') return html`<i>${listing.room ? firstLine(entry.message) : entry.message}</i>`;
  return [entry.cause !== 'step' && html`<small>${entry.title}</small>`, figure(entry, listing)];
}

function briefly(entries: Entry[]): Entry[] {
  return entries.flatMap((entry) => {
    if (entry.type === 'step' && isRoutineCall(entry)) return briefly(entry.entries);
    return entry.type === 'log' || entry.type === 'screenshot' ? [] : [entry];
  });
}

/** Log lines that follow each other share one element, so that a long log stays light. */
function withLogsJoined(entries: Entry[]): (Exclude<Entry, Log> | Log[])[] {
  const joined: (Exclude<Entry, Log> | Log[])[] = [];
  for (const entry of entries) {
    const last = joined.at(-1);
    if (entry.type !== 'log') joined.push(entry);
    else if (Array.isArray(last)) last.push(entry);
    else joined.push([entry]);
  }
  return joined;
}

function entryList(entries: Entry[], listing: Listing): Content {
  const { room } = listing;
  const items: Content[] = [];
  let leftOut = 0;
  for (const entry of withLogsJoined(room ? briefly(entries) : entries)) {
    if (Array.isArray(entry)) items.push(html`<pre>${entry.map(logLine).join('')}</pre>`);
    else if (room && (isFailing(entry) ? room.failing-- : room.others--) <= 0) leftOut++;
    else items.push(item(entry, listing));
  }
  if (leftOut > 0) items.push(html`<small>${formatCount(leftOut)} more left out of this view</small>`);
  return items.length > 0 && html`<ul class="steps">${items.map((each) => html`<li>${each}</li>\n`)}</ul>`;
}

/** An attempt's steps. A short list has setup and teardown only if they failed. */
export function stepSections({ setup, body, teardown }: Detail, listing: Listing): Content {
  return Object.entries({ Setup: setup, Steps: body, Teardown: teardown }).map(([name, entries]) => {
    const list = (!listing.room || entries === body || entries.some(isFailing)) && entryList(entries, listing);
    return list && html`<h4>${name}</h4>\n${list}\n`;
  });
}
