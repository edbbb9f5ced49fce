// What the page held at a failure, and what Dossier concluded from it. Nothing here is markup.
import type { Box, Field } from './values';

/**
 * - `renamed`: nothing matches, and one element is clearly meant. It has another name, role, id or test id.
 * - `moved`: it matches in another frame, another tab, or outside the part of the page that the locator names.
 * - `several`: the call needs one element, and several match.
 * - `hidden`, `disabled`: it is there, in that state.
 * - `covered`: another element lies over it.
 * - `blocked`: it takes no pointer events, because of `pointer-events` or `inert`.
 * - `absent`: nothing matches, and nothing is clearly meant.
 * - `elsewhere`: the same, and the page went to an address that the test did not ask for.
 */
export type ExplanationKind =
  'renamed' | 'moved' | 'several' | 'hidden' | 'disabled' | 'covered' | 'blocked' | 'absent' | 'elsewhere';

/** Why a locator failed, as found on the page at that moment. */
export interface Explanation {
  kind: ExplanationKind;
  /** One or two sentences of plain text, on one line. */
  summary: string;
  /** Source that can follow `page.`. It matched exactly one element at the failure. */
  locator?: string;
  /** What is to blame, such as `<div id="consent">`. It is equal in failures that one change has caused. */
  culprit?: string;
  /** The elements that it speaks of, in the order of `summary`. The run's index leaves them out. */
  marks?: ElementMark[];
}

export interface ElementMark {
  /** `suggested` is the element of `locator`, `match` one that the failed locator matches, `obstacle` what is in its way. */
  kind: 'suggested' | 'match' | 'obstacle';
  /** A few words on it. For one of several matches, what tells it from the others. */
  caption: string;
  /** Its outline in the failure's screenshot. Absent if the picture does not show it. */
  outline?: Box;
  /** Its index in `PageElements.list`, if it is recorded. */
  element?: number;
}

/** The content of the blob `Failure.elements`. */
export interface PageElements {
  /** A parent is before its children. The first is the page's `<body>`. */
  list: PageElement[];
  /** Indexes of the elements that the failure is about, or else of the part of the page in which its locator looked. */
  near: number[];
  /** The project's `testIdAttribute`, if it is not `data-testid`. */
  testIdAttribute?: string;
  /** What is left out, and why. */
  note?: string;
}

/**
 * - `hidden`: it is not drawn, by its own style or that of a parent.
 * - `covered`: another element is drawn over its middle. Only elements with a role or a text are asked.
 * - `scrolled-away`: a box that scrolls hides all of it.
 * - `masked`: `use.dossier.mask` covers it, so only its tag and its box are recorded, and nothing inside it.
 */
export type ElementState =
  | 'hidden'
  | 'aria-hidden'
  | 'inert'
  | 'disabled'
  | 'readonly'
  | 'checked'
  | 'selected'
  | 'expanded'
  | 'pressed'
  | 'focused'
  | 'covered'
  | 'scrolled-away'
  | 'masked';

export interface PageElement {
  /** In lower case. */
  tag: string;
  /** The index of the element that it is drawn in. */
  parent?: number;
  /** It is at the top of its parent's shadow root, or it is the `<body>` of the frame that its parent is. */
  boundary?: 'shadow' | 'frame';
  ariaRole?: string;
  /** Its accessible name, as `getByRole` reads it. */
  name?: string;
  /** Its own text, without that of its children. */
  text?: string;
  /** What a field holds. Never that of a password field. */
  value?: string;
  /** Those that a locator may use: `id`, `class`, the test id, `type`, `placeholder`, `href` and the like. */
  attributes?: Field[];
  states?: ElementState[];
  /** Its own styles that hide it or keep clicks from it, such as `display: none`. */
  styles?: Field[];
  /** In the pixels of the failure's screenshot, and perhaps outside it. Cut to the boxes that scroll around it. */
  box?: [x: number, y: number, width: number, height: number];
}
