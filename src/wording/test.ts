// How every output names and describes a test.
import type { Attempt, Field, Test } from '../model/run';
import { formatLocation } from './format';
import { oneLine } from './text';

/** `test.fail()` accepts any failure, so a broken test can hide behind it. */
export function warningOn({ verdict, failures }: Attempt): string | undefined {
  const isException = verdict === 'expected-failure' && failures.some(({ kind }) => kind === 'error');
  return isException ? 'It was expected to fail, but what failed it is an exception, not an assertion.' : undefined;
}

/** All that was said of a test in names and values. */
export function factsOf({ uid, owner, components, parameters, properties, annotations }: Test): Field[] {
  const declared = { ID: uid, Owner: owner, Components: components.join(', ') };
  const own = Object.entries(declared).flatMap(([name, value]) => (value ? [{ name, value }] : []));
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
export function nameOf(test: Test): string {
  return (test.project && `[${oneLine(test.project)}] `) + formatTestTitle(test);
}

export function valueNamed(fields: Field[], name: string): string | undefined {
  return fields.findLast((field) => field.name === name)?.value;
}

/** Without those that Playwright adds for `test.skip` and the like, which the verdict and its message tell of. */
export function authorsAnnotations({ annotations }: Test): Field[] {
  return annotations.filter(({ name }) => !/^(skip|fixme|fail|slow|serial)$/.test(name));
}
