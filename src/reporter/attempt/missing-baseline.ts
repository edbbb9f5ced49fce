// A snapshot assertion without a baseline fails its test, but Playwright reports the assertion's own step as passed.

import type { TestError } from '@playwright/test/reporter';
import { parseStackLine, stackLines, withoutErrorName } from '../../failure/errors';
import { writtenBaseline } from '../../failure/recognise';
import { comparedPart } from './attachments';
import type { StepTree, TreeNode } from './tree';

/** The assertion that `error` is about, if it says that a baseline was missing. Those with a failure are taken. */
export function assertionWithoutBaseline(
  { message = '', stack = '' }: TestError,
  tree: StepTree,
): TreeNode | undefined {
  const written = writtenBaseline(withoutErrorName(message));
  if (!written) return undefined;
  const lines = stackLines(stack, message).map((line) => parseStackLine(line)?.line);
  const open = tree.steps.filter(
    ({ source, kinds }) => source?.category === 'expect' && !source.error && kinds.length === 0,
  );
  const isInStack = ({ source }: TreeNode) => !!source?.location && lines.includes(source.location.line);
  // Every snapshot assertion but `toMatchAriaSnapshot` attaches what it saw.
  const withActual = open.filter(({ source }) =>
    source?.attachments.some((each) => comparedPart(each)?.part === 'actual'),
  );
  const isAria = written === 'aria';
  return (
    (isAria ? open.find(isInStack) : undefined) ?? withActual.find(isInStack) ?? (isAria ? undefined : withActual[0])
  );
}
