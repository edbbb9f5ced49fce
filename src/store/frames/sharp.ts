// sharp is native code. It is slow to load, and it does not load at all when it was installed for another system.
import { firstLine, messageOf } from '../../text/text';

type SharpModule = typeof import('sharp');

let loaded: { sharp?: SharpModule; warning?: string } | undefined;
let hasWarned = false;

function load(): NonNullable<typeof loaded> {
  try {
    const sharp: SharpModule = require('sharp');
    // No operation is ever repeated, so its cache would only hold pictures in memory.
    sharp.cache(false);
    return { sharp };
  } catch (error) {
    const warning =
      `The image library sharp cannot be loaded (${firstLine(messageOf(error)).replace(/\.$/, '')}). ` +
      'No picture is lost, but new pictures are kept as PNG, which makes the report much larger. ' +
      'To fix this, run "npm install --include=optional sharp" on this machine.';
    return { warning };
  }
}

/** Loads sharp on the first call, so that a run without pictures never waits for it. Returns nothing if it cannot. */
export function loadSharp(): SharpModule | undefined {
  loaded ??= load();
  return loaded.sharp;
}

/** What to tell the user if sharp was needed and could not be loaded. It is given out once in a process. */
export function takeSharpWarning(): string | undefined {
  const warning = hasWarned ? undefined : loaded?.warning;
  if (warning) hasWarned = true;
  return warning;
}
