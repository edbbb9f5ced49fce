// Keeps what `dossier accept` needs of the snapshot assertions that failed or had no baseline.
import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { groupBy } from '../../format/group-by';
import type { SentText, WorkerRecord } from '../../format/records';
import type { ChangedSnapshot, SnapshotFile } from '../../format/snapshots';
import { putMasked } from '../../store/masked-text';
import type { Spool } from '../../store/spool/spool';
import { isTextType } from '../../text/content-type';
import { lineDiff } from '../../text/diff';
import type { Sources } from '../sources';
import { type Attached, type Attachments, comparedPart, LARGEST_DIFFED } from './attachments';
import { describePictureChange } from './picture-change';
import { recordsOfType } from './records-reader';
import type { StepTree, TreeNode } from './tree';

interface Parts {
  tree: StepTree;
  attachments: Attachments;
  spool: Spool;
  /** Missing for a blob, whose attachments have lost their paths. */
  sources?: Sources;
}

/** `sha256` is that of the content before any masking, if it is known. */
interface Content {
  bytes: Buffer;
  contentType: string;
  sha256?: string;
}

const sha256Of = (bytes: Buffer) => createHash('sha256').update(bytes).digest('hex');
const isPicture = ({ contentType }: Content) => /^image\/(png|jpeg|webp)/.test(contentType);

function fromWorker(sent?: SentText): Content | undefined {
  return sent && { bytes: Buffer.from(sent.text), contentType: 'text/yaml', sha256: sent.sha256 };
}

/** The `toPass` or the check that takes the failures of the assertions in it as its own. */
function wrapperOf({ parent }: TreeNode): TreeNode | undefined {
  return parent && (parent.source?.category === 'expect' || parent.facts.role === 'check' ? parent : wrapperOf(parent));
}

/** Not if the test caught the error, or if a later try of `toPass` repeated the assertion. */
function failureCounts(node: TreeNode, { steps }: StepTree): boolean {
  if (node.kinds.length > 0) return true;
  const wrapper = wrapperOf(node);
  if (!node.source?.error || !wrapper?.kinds.length) return false;
  const placeOf = ({ source, title }: TreeNode) => JSON.stringify([source?.location, title]);
  const isTry = (each: TreeNode) => !each.isCutOff && wrapperOf(each) === wrapper && placeOf(each) === placeOf(node);
  return steps.findLast(isTry) === node;
}

async function store({ bytes, contentType, sha256 }: Content, spool: Spool): Promise<SnapshotFile> {
  const { id, isMasked } = await putMasked(spool, 'blob', bytes, contentType);
  return { contentType, blob: id, sha256: !isMasked && sha256 === sha256Of(bytes) ? sha256 : undefined };
}

async function describe(old: Content | undefined, wanted: Content, spool: Spool): Promise<Partial<ChangedSnapshot>> {
  const isDiffed = isTextType(wanted.contentType) && wanted.bytes.length + (old?.bytes.length ?? 0) <= LARGEST_DIFFED;
  const diff = isDiffed ? lineDiff(old?.bytes.toString() ?? '', wanted.bytes.toString()) : undefined;
  return {
    // A text is stored, so that a secret which is declared later is found in it.
    old: old && (isPicture(old) ? { contentType: old.contentType, sha256: old.sha256 } : await store(old, spool)),
    wanted: await store(wanted, spool),
    change: old && isPicture(old) ? await describePictureChange(old.bytes, wanted.bytes) : undefined,
    // A baseline that is missing has no empty line to remove.
    diff: old ? diff : diff?.replace(/^- ?\n/, ''),
  };
}

async function load(attached: Attached, attachments: Attachments): Promise<Content> {
  const bytes = await attachments.load(attached);
  const sha256 = attachments.isMasked(attached) ? undefined : sha256Of(bytes);
  return { bytes, contentType: attached.contentType, sha256 };
}

async function snapshotOf(node: TreeNode, records: WorkerRecord[], parts: Parts): Promise<ChangedSnapshot | undefined> {
  const { tree, attachments, spool, sources } = parts;
  const [[baseline], [aria]] = [recordsOfType(records, 'baseline'), recordsOfType(records, 'aria')];
  const [expected, actual, previous] = ['expected', 'actual', 'previous'].map((part) =>
    node.source?.attachments.find((each) => comparedPart(each)?.part === part),
  );
  if (!actual && !aria && !baseline?.isMissing) return undefined;
  const counts = failureCounts(node, tree);
  // The assertion passes if Playwright writes the missing baseline.
  if (!counts && (node.source?.error || !(actual || aria?.wanted))) return undefined;
  const baselinePath = baseline?.baselinePath ?? (expected?.path && sources?.relative(expected.path));
  const name = (actual && comparedPart(actual)?.name) ?? posix.basename(baselinePath ?? 'Aria snapshot');
  const about = { name, baselinePath };
  if (aria) {
    const wanted = fromWorker(aria.wanted);
    return { ...about, ...(wanted ? await describe(fromWorker(aria.old), wanted, spool) : { obstacle: 'inline' }) };
  }
  if (!actual) return { ...about, obstacle: 'not-taken' };
  if (!baselinePath) return { ...about, obstacle: 'unlocated' };
  if (previous) return { ...about, obstacle: 'unstable' };
  try {
    if (attachments.isOversize(actual)) return { ...about, obstacle: 'too-large' };
    const [wanted, old] = [await load(actual, attachments), expected && (await load(expected, attachments))];
    // Playwright attaches a baseline that it has just written as the expected file.
    const isMissing = baseline?.isMissing ?? !node.source?.error;
    return { ...about, ...(await describe(isMissing ? undefined : old, wanted, spool)) };
  } catch {
    return { ...about, obstacle: 'unreadable' };
  }
}

/** Call it when the failures that count are marked in the tree. */
export async function changedSnapshots(records: WorkerRecord[], parts: Parts): Promise<ChangedSnapshot[] | undefined> {
  const ours = records.filter((record) => record.type === 'baseline' || record.type === 'aria');
  const byStep = groupBy(ours, (record) => parts.tree.at(record));
  const found: ChangedSnapshot[] = [];
  for (const node of parts.tree.steps) {
    if (node.source?.category !== 'expect' || !(byStep.has(node) || node.source.attachments.length > 0)) continue;
    const snapshot = await snapshotOf(node, byStep.get(node) ?? [], parts);
    if (snapshot) found.push(snapshot);
  }
  return found.length > 0 ? found : undefined;
}
