import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../harness';
import { colourAt, entriesOf } from '../harness/shared-run';
import { findProgram } from './outside';

/** Playwright's download brings its own ffmpeg. Beside any other browser, the machine's takes its place. */
async function environmentWithFfmpeg(project) {
  if (!process.env.DOSSIER_BROWSER_PATH) return {};
  const ffmpeg = findProgram('ffmpeg');
  test.skip(
    !ffmpeg || process.platform !== 'linux',
    'It needs ffmpeg on Linux. On Debian: sudo apt-get install ffmpeg',
  );
  const env = { PLAYWRIGHT_BROWSERS_PATH: project.path('browsers') };
  const { stdout } = await project.playwright(['install', '--dry-run', 'ffmpeg'], env);
  const folder = /Install location: +(.*)/.exec(stdout)[1];
  mkdirSync(folder, { recursive: true });
  symlinkSync(ffmpeg, join(folder, 'ffmpeg-linux'));
  return env;
}

/** Whether each colour channel is on, in the middle of the last frame. */
async function lastFrameOf(video: HTMLVideoElement) {
  video.muted = true;
  await video.play();
  await new Promise((resolve) => video.addEventListener('ended', resolve));
  const canvas = new OffscreenCanvas(2, 2).getContext('2d');
  canvas.drawImage(video, 0, 0, 2, 2);
  return [...canvas.getImageData(1, 1, 1, 1).data].slice(0, 3).map((value) => value > 127);
}

test("Playwright's video plays in the report, and the screenshots beside it are true", async ({ project, page }) => {
  const env = await environmentWithFfmpeg(project);
  project.configure({ use: { video: 'on', viewport: { width: 320, height: 200 } } }).write({
    'a.spec.ts': `test('filmed', async ({ page }) => {
      for (const colour of ['red', 'blue']) await step(colour, () => page.setContent('<body style="background:' + colour + '">'));
      await page.waitForTimeout(1000);
    });`,
  });
  const { exitCode, output } = await project.run({ env });
  expect(exitCode, output).toBe(0);

  const report = await project.report();
  const detail = await report.detail('filmed');
  const steps = entriesOf('screenshot', detail).filter(({ cause }) => cause === 'step');
  expect(await Promise.all(steps.map((screenshot) => colourAt(report, screenshot)))).toEqual(['red', 'blue']);
  expect(entriesOf('attachment', detail)).toMatchObject([{ contentType: 'video/webm' }]);

  await page.goto(`${project.reportUrl()}#test=${report.test('filmed').id}`);
  await page.getByRole('treeitem', { name: 'video' }).click();
  expect(await page.locator('video').evaluate(lastFrameOf)).toEqual([false, false, true]);
});
