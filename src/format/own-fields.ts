// A running test can add annotations, properties and links, so each attempt may have others. The test holds those of
// the attempt that decides, and another attempt holds its own only if they differ.
import type { Attempt, Test } from './run';

function ownFields({ annotations, properties, links }: Test): Attempt['own'] {
  return { annotations, properties, links };
}

/** Call it before `test` takes the fields of `next`. */
export function keepOwnFields(test: Test, next: Test): void {
  const own = JSON.stringify(ownFields(test));
  if (own === JSON.stringify(ownFields(next))) return;
  for (const attempt of test.attempts) attempt.own ??= JSON.parse(own);
}

/** The test as one attempt described it. */
export function testInAttempt(test: Test, attempt: Attempt | undefined): Test {
  return attempt?.own ? { ...test, ...attempt.own } : test;
}
