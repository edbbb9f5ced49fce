import type { PublisherName, Test } from '../format/run';
import type { DeliveryOptions, TestPattern } from './options';

function matches(test: Test, patterns: TestPattern | TestPattern[]): boolean {
  const lines = [test.declaredTitle, test.title].map((title) =>
    [[test.project, test.file, ...test.path, title].filter(Boolean).join(' › '), ...test.tags].join(' '),
  );
  return [patterns].flat().some((pattern) => {
    // `search` ignores the place that a global pattern remembers.
    if (pattern instanceof RegExp) return lines.some((line) => line.search(pattern) >= 0);
    if (/^@\S+$/.test(pattern)) return test.tags.includes(pattern);
    return pattern !== '' && lines.some((line) => line.includes(pattern));
  });
}

/** The tests that a publisher gets. `exclude` and `publish: false` win over `include` and `publish: true`. */
export function selectTests(tests: Test[], publisher: PublisherName, { include, exclude }: DeliveryOptions): Test[] {
  return tests.filter((test) => {
    if (exclude && matches(test, exclude)) return false;
    if (test.publish === undefined) return !include || matches(test, include);
    return Array.isArray(test.publish) ? test.publish.includes(publisher) : test.publish;
  });
}
