// Puts tests together that went wrong for one reason.
//
// A test may have a culprit: a service that cannot be reached, its likely cause, or the element that is to blame. Tests with
// one culprit are one cause, and tests with two are never one. The other tests are joined by their failures. Every key of a
// failure has its status and its element, so no chain of keys joins two of those.
import { groupBy } from '../format/group-by';
import type { Cause } from '../format/triage';
import { namesCause } from '../read/page-elements';
import { formatLocation } from '../text/numbers';
import { clipped } from '../text/text';
import type { Evidence, FailureEvidence } from './evidence';
import { digest, statusIn } from './signature';
import { isStatus, withoutIds, withoutNumbers } from './steady';

const LONGEST_SUMMARY = 300;
/** In a headline, or in an error of Node's. A request that the page cancelled says nothing about the service. */
const UNREACHABLE =
  /https?:\/\/([^/\s]+)\S*(?: failed)?: the (?:server closed|connection|host|secure connection)|\bE(?:CONNREFUSED|NOTFOUND) (\S+)/;
const CONNECTION_ERROR = /CONN|EMPTY_RESPONSE|NET_RESET|hang up|NOT_RESOLVED|UNKNOWN_HOST|ENOTFOUND|UNREACH/;
const WITHOUT_SUBJECT =
  /^(The (value|length|function|promise)|Values? should|expect\(|Test timeout|Test was|Failed$|No reason)/;
const COMMON_VALUE = /^(true|false|null|undefined|\d|""|\[\]|\{\}|)$/;

interface Culprit {
  key: string;
  summary: string;
  /** For a cause whose tests do not all have one summary. */
  general?: string;
}

interface Member {
  evidence: Evidence;
  failure: FailureEvidence;
  culprit?: Culprit;
  keys: string[];
}

function unreachableHost({ test: { likelyCause }, failedRequests }: Evidence, { text }: FailureEvidence) {
  const [, inHeadline, inError] = UNREACHABLE.exec(text) ?? [];
  if (inHeadline || inError) return inHeadline ?? inError;
  if (likelyCause?.kind !== 'request' || / answered /.test(likelyCause.summary)) return undefined;
  const broken = failedRequests.filter(({ url, error = '' }) => CONNECTION_ERROR.test(error) && URL.canParse(url));
  return broken.map(({ url }) => new URL(url)).findLast(({ pathname }) => likelyCause.summary.includes(pathname))?.host;
}

function culpritOf(evidence: Evidence, failure: FailureEvidence): Culprit | undefined {
  // The likely cause is about the first failure.
  const likely = failure === evidence.failures[0] ? evidence.test.likelyCause : undefined;
  const { explanation, text } = failure;
  const host = unreachableHost({ ...evidence, test: { ...evidence.test, likelyCause: likely } }, failure);
  if (host) return { key: `host ${host}`, summary: likely?.summary ?? text, general: `Connections to ${host} fail` };
  if (likely) return { key: `likely ${likely.key}`, summary: likely.summary };
  // A bare `<div>` may be another element on each page.
  if (!explanation?.culprit || !namesCause(explanation) || /^<[\w-]+>/.test(explanation.culprit)) return undefined;
  return { key: `${explanation.kind} ${explanation.culprit}`, summary: text, general: explanation.summary };
}

/** The first key is the most exact. */
function keysOf({ test }: Evidence, { text, locator, problem, actual = '', lines }: FailureEvidence): string[] {
  const found = withoutNumbers(text.replace(/, expected .*/, ''));
  if (locator) return [`${withoutIds(locator)}\n${problem ?? found}`];
  const status = isStatus(actual) ? actual : '';
  // `The value is false, expected true` says nothing. Two of those belong together only if they are one call.
  if (WITHOUT_SUBJECT.test(text) && COMMON_VALUE.test(actual) && !/: \S/.test(text.replace(/: \S+, expected \S+$/, '')))
    return [`${found}\n${lines.join() || formatLocation(test)}`];
  return [withoutIds(text), `${found}\n${status}\n${lines[0] ?? formatLocation(test)}`];
}

/** Rows of one table that each expect a text of their own, and each find another, fail alike. */
function joinRows(members: Member[]): void {
  const rows = members.filter(({ failure }) => failure.expected?.startsWith('"') && failure.actual?.startsWith('"'));
  const byCall = groupBy(rows, ({ evidence, failure: { text, locator, lines } }) =>
    [
      withoutNumbers(text).replace(
        /"[^"]*"/g,
        (value) =>
          withoutIds(value)
            .match(/\b\d{3}\b/g)
            ?.join() ?? '',
      ),
      locator,
      formatLocation(evidence.test),
      lines,
    ].join('\n'),
  );
  for (const [key, some] of byCall) {
    const areDistinct = (side: 'expected' | 'actual') =>
      new Set(some.map(({ failure }) => failure[side])).size === some.length;
    if (areDistinct('expected') && areDistinct('actual')) for (const { keys } of some) keys.push(key);
  }
}

/** Members that share a key, also through others. */
function joinByKeys(members: Member[]): Member[][] {
  const byKey = groupBy(
    members.flatMap((member) => member.keys.map((key) => ({ key, member }))),
    ({ key }) => key,
  );
  const left = new Set(members);
  const groups: Member[][] = [];
  for (const first of left) {
    const group = new Set([first]);
    for (const member of group) {
      left.delete(member);
      for (const key of member.keys) {
        for (const other of byKey.get(key) ?? []) group.add(other.member);
        byKey.delete(key);
      }
    }
    groups.push([...group]);
  }
  return groups;
}

/** A test cannot share a refused request if nothing refused it in that way. */
function couldHave({ evidence, failure }: Member, culprit?: Culprit): boolean {
  const status = statusIn(culprit?.summary);
  return (
    !status || failure.text.includes(status) || evidence.failedRequests.some((each) => String(each.status) === status)
  );
}

function groupsOf(members: Member[]): Member[][] {
  const byCulprit = groupBy(members, ({ culprit }) => culprit?.key);
  const others = joinByKeys(byCulprit.get(undefined) ?? []);
  byCulprit.delete(undefined);
  // One helper that gets one status from many addresses, once from each, has found one problem.
  const blamed = [
    ...groupBy(byCulprit, ([key, [first, ...rest]]) =>
      first && rest.length === 0 && isStatus(first.failure.actual) ? first.keys[1] : key,
    ).values(),
  ].map((joined) => joined.flatMap(([, group]) => group));
  const owners = groupBy(
    blamed.flatMap((group) => [...new Set(group.flatMap(({ keys }) => keys))].map((key) => ({ key, group }))),
    ({ key }) => key,
  );
  // A failure for which only one culprit is known has that culprit in the other tests too.
  const alone = others.filter((group) => {
    const keys = new Set(group.flatMap((member) => member.keys));
    const [only, second] = new Set([...keys].flatMap((key) => owners.get(key) ?? []).map((owner) => owner.group));
    if (!only || second || !group.every((member) => couldHave(member, only[0]?.culprit))) return true;
    for (const member of group) only.push(member);
    return false;
  });
  return [...blamed, ...alone];
}

function summaryOf([first, ...others]: Member[]): string {
  const { culprit, failure } = first as Member;
  const differs = (of: (each: Culprit) => string) =>
    !!culprit && others.some((other) => other.culprit && of(other.culprit) !== of(culprit));
  if (!culprit || differs(({ key }) => key)) return failure.text;
  return (differs(({ summary }) => summary) && culprit.general) || culprit.summary;
}

/** `leadOf` gives the failure by which a test is listed. The tests of a cause keep their order. */
export function causesOf(all: Evidence[], leadOf = (evidence: Evidence) => evidence.failures[0]): Cause[] {
  const members = all.map((evidence): Member => {
    const failure = leadOf(evidence);
    return { evidence, failure, culprit: culpritOf(evidence, failure), keys: keysOf(evidence, failure) };
  });
  joinRows(members);
  const places = new Map(members.map((member, index) => [member, index]));
  const inOrder = (a?: Member, b?: Member) => (places.get(a as Member) ?? 0) - (places.get(b as Member) ?? 0);
  const taken = new Map<string, number>();
  return groupsOf(members)
    .map((group) => ({
      name: group[0]?.culprit?.key ?? group[0]?.keys[0] ?? '',
      summary: summaryOf(group),
      group: group.sort(inOrder),
    }))
    .sort((a, b) => inOrder(a.group[0], b.group[0]))
    .map(({ name, summary, group }) => {
      const id = digest(withoutIds(name), 8);
      const turn = (taken.get(id) ?? 0) + 1;
      taken.set(id, turn);
      return {
        id: turn > 1 ? id + turn : id,
        summary: clipped(summary, LONGEST_SUMMARY),
        testIds: group.map(({ evidence }) => evidence.test.id),
      };
    });
}
