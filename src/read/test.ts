// How every output names and describes a test.

import { fieldsOf } from '../format/fields';
import type { Attempt, Field, Test } from '../format/run';
import { formatLocation } from '../text/numbers';
import { oneLine } from '../text/text';

/** A warning if `test.fail()` accepted an exception, because that can hide a broken test. */
export function expectedFailureWarning({ verdict, failures }: Attempt): string | undefined {
  const isException = verdict === 'expected-failure' && failures.some(({ kind }) => kind === 'error');
  return isException ? 'It was expected to fail, but it failed with an exception, not an assertion.' : undefined;
}

/** A test's parameters, properties, declared details and annotations, as one list. */
export function testFields({ uid, owner, components, parameters, properties, annotations }: Test): Field[] {
  const own = fieldsOf({ ID: uid, Owner: owner, Components: components.join(', ') });
  return [...parameters, ...properties, ...own, ...annotations];
}

/** `cart.spec.ts:7 › Coupons · chromium · repeat 2`. */
export function formatTestLocation(test: Test): string {
  const place = [formatLocation(test), ...test.path].join(' › ');
  return [place, test.project, test.variant, test.repeat > 0 && `repeat ${test.repeat + 1}`]
    .filter(Boolean)
    .join(' · ');
}

/** Follows a test's title, to tell it from its repeats and from the same test of another suite or target. */
export function titleSuffix({ repeat, variant }: Test): string {
  return (repeat > 0 ? ` (repeat ${repeat + 1})` : '') + (variant ? ` (${oneLine(variant)})` : '');
}

/** `Cart › Adds a coupon`. */
export function formatTestTitle(test: Test): string {
  return oneLine([...test.path, test.title].join(' › ')) + titleSuffix(test);
}

/** `[chromium] Cart › Adds a coupon`. */
export function formatTestName(test: Test): string {
  return (test.project && `[${oneLine(test.project)}] `) + formatTestTitle(test);
}

export function valueNamed(fields: Field[], name: string): string | undefined {
  return fields.findLast((field) => field.name === name)?.value;
}

/** Without the annotations of `test.skip` and similar calls. The verdict and its message show those. */
export function authorsAnnotations({ annotations }: Test): Field[] {
  return annotations.filter(({ name }) => !/^(skip|fixme|fail|slow|serial)$/.test(name));
}
