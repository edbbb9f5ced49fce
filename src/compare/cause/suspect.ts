import type { LikelyCause } from '../../format/likely-cause';
import type { Change } from '../found';
import type { Trouble } from '../troubles';

/** An error that is thrown within this many milliseconds of an answer is taken to follow from it. */
export const TIME_TO_THROW = 1_000;
export const AFTER_ACTION = 'It came right after the last action.';

/** Points for a suspect or against it. `why` is the sentence for the reader, if it is worth one. */
export interface Evidence {
  points: number;
  why?: string;
  /** It ties the suspect to this very failure. */
  isLink?: boolean;
}

/** Something that may be the cause of a failure. */
export interface Suspect extends Pick<LikelyCause, 'kind' | 'summary' | 'key' | 'at' | 'step'> {
  sort: Trouble['sort'] | Change['sort'];
  /** When the page could know of it. */
  endedAt: number;
  /** The place in the attempt of the action before it. */
  after?: number;
  evidence: Evidence[];
  /** For a trouble: how many passing tests had it, of those that could have. A change has none. */
  inPasses?: { count: number; of: number };
  /** The headline says this already. */
  isInHeadline?: boolean;
}

/** The evidence, if `holds`. */
export function when(holds: unknown, points: number, why?: string): Evidence[] {
  return holds ? [{ points, why }] : [];
}

export function link(holds: unknown, points: number, why: string): Evidence[] {
  return holds ? [{ points, why, isLink: true }] : [];
}
