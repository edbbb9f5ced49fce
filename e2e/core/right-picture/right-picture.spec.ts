// Generated browser programs, run with and without Dossier. rules.ts says what each screenshot must show.
// To search further: PICTURE_SEED=7 PICTURE_PROGRAMS=30 PICTURE_LARGE=1 npm test -- right-picture
import { readPicture } from '../../../src/store/frames/decoder';
import { expect, test } from '../../harness';
import { entriesOf, playwrightsTests, sharedRun } from '../../harness/shared-run';
import { generate } from './programs';
import { looksOf } from './rules';
import { filesOf, POINTS, sourceOf, VIEWPORT } from './suite';

const { programs, unusedMoves } = generate(
  Number(process.env.PICTURE_SEED ?? 1),
  Number(process.env.PICTURE_PROGRAMS ?? 6),
);
const use = {
  viewport: VIEWPORT,
  actionTimeout: 20_000,
  launchOptions: { executablePath: process.env.DOSSIER_BROWSER_PATH },
};
const run = sharedRun(filesOf(programs), { use, timeout: 120_000 });

async function looksIn(screenshot) {
  if (!screenshot) return 'no screenshot';
  const image = await readPicture(run.report.blobs, screenshot.picture);
  const { data, info } = await image.removeAlpha().raw().toBuffer({ resolveWithObject: true });
  const colourAt = ([x, y]) => {
    const start = (y * info.width + x) * info.channels;
    const levels = [...data.subarray(start, start + 3)].map((value) => Math.round(value / 0x33) * 0x33);
    return `#${Buffer.from(levels).toString('hex')}`;
  };
  return looksOf({ colour: colourAt(POINTS.colour), frameColour: colourAt(POINTS.frameColour) });
}

/** An error that no move planned, such as a missed event, stands there in full. */
const outcomeOf = ({ title, results: [{ status, errors }] }) => ({
  title,
  status,
  errors: errors.map(({ message }) => /M\d+x/.exec(message.split(/\n\s*>? *\d+ \|/)[0])?.[0] ?? message),
});

test('the programs make every kind of move', () => {
  expect(unusedMoves).toEqual([]);
});

test('each program has the same status and errors with Dossier as without it', async () => {
  test.setTimeout(400_000);
  const predicted = programs.map(({ title, failures }) => ({
    title,
    status: failures.length > 0 ? 'failed' : 'passed',
    errors: failures.map(({ id }) => id),
  }));
  await run.project.run({ args: ['--reporter=json'], env: { PLAIN: '1', PLAYWRIGHT_JSON_OUTPUT_FILE: 'plain.json' } });
  expect(playwrightsTests(run.project, 'plain.json').map(outcomeOf), 'without Dossier').toEqual(predicted);
  expect(playwrightsTests(run.project).map(outcomeOf), 'with Dossier').toEqual(predicted);
});

test('every step, check and failure has a screenshot of the right page at the right moment', async () => {
  for (const program of programs) {
    const detail = await run.report.detail(program.title);
    const taken = [
      ...entriesOf('screenshot', detail),
      ...entriesOf('check', detail).flatMap((check) => check.screenshot ?? []),
    ];
    const screenshots = program.screenshots.map(async ({ title }) => {
      const screenshot = taken.findLast((each) => each.title === title);
      return { title, looks: await looksIn(screenshot) };
    });
    const failures = program.failures.map(async ({ id }) => {
      const failure = detail.failures.find((each) => JSON.stringify([each.title, each.message]).includes(id));
      return { id, looks: await looksIn(failure?.screenshot) };
    });
    expect
      .soft(await Promise.all([...screenshots, ...failures]), sourceOf(program))
      .toEqual([...program.screenshots, ...program.failures]);
  }
});
