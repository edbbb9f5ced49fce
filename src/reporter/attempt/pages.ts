// Gives each failure what the fixtures read from its page.
import { saysActionDone } from '../../failure/recognise';
import type { Failure } from '../../format/detail';
import type { WorkerRecord } from '../../format/records';
import type { Attachments } from './attachments';
import { recordsOfType } from './records-reader';

/** `failureWith` gives the failure of a record's id, if it counts. */
export async function addPages(
  records: WorkerRecord[],
  failureWith: (id: number) => Failure | undefined,
  attachments: Attachments,
): Promise<void> {
  for (const { failure: id, explanation, content } of recordsOfType(records, 'page')) {
    const failure = failureWith(id);
    if (!failure) continue;
    // At the test's timeout the fixtures do not know how far the call had come. Only its log says that.
    if (!saysActionDone(failure.message)) failure.explanation = explanation;
    // A full disk is told of elsewhere, and must not cost the attempt its steps.
    failure.elements = await attachments.storeElements(content).catch(() => undefined);
  }
}
