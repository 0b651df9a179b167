import { join } from 'node:path';
import { cameraPreferencesSchema } from '#shared/capture/preferences';
import { prepareToRunApp } from '../../scripts/display';
import { App } from '../support/app';
import { drawTextSheet, photograph, pose } from '../support/drawing';
import { fakeCamera, type Take } from '../support/film';
import { tempFolder } from '../support/folders';
import { blurred, withHand, withPolygon } from '../support/scenes';
import { median, type BenchOptions, type Row } from './bench';

const subject = 'camera';
const size = { width: 1920, height: 1080 };
const FPS = 25;
const SPELL_MS = 20_000;

/** A white patch in the frame's corner tells the benchmark, and not the app, that the page has come to rest. */
const REST_MARK = [
  [0, 0],
  [16, 0],
  [16, 16],
  [0, 16],
] as const;

export default async function* bench({ long }: BenchOptions): AsyncIterable<Row> {
  await prepareToRunApp();
  const app = await App.launch({ args: fakeCamera(await twoPagesInTurn(), FPS) });
  try {
    await app.api.changeSettings({ camera: cameraPreferencesSchema.parse({ debug: 'basic', sound: false }) });
    await app.page.reload();
    await app.page.getByRole('main').waitFor();
    await app.menu('camera');
    await app.button('Retake page 3').waitFor();

    const [rate, delays] = await Promise.all([
      detectionRate(app, app.page.waitForTimeout(SPELL_MS)),
      captureDelays(app),
    ]);
    yield { subject, measure: 'detections a second, 1080p', flatleaf: rate.toFixed(1), beside: 'target 15' };
    const delay = `${Math.round(median(delays))} ms, at most ${Math.round(Math.max(...delays))} ms`;
    yield { subject, measure: 'from rest to capture', flatleaf: delay, beside: 'target 1000 ms' };

    const duringExport = await detectionRate(app, exportEverything(app));
    yield {
      subject,
      measure: 'detections a second, while exporting',
      flatleaf: duringExport.toFixed(1),
      beside: 'target 10',
    };

    const minutes = long ? 10 : 1;
    const [early, late] = await memoryOver(app, minutes);
    yield {
      subject,
      measure: `memory over ${minutes} min of scanning`,
      flatleaf: `${early} MB, then ${late} MB`,
      beside: 'target level',
    };
  } finally {
    await app.close();
  }
}

async function twoPagesInTurn(): Promise<Take[]> {
  const takes: Take[] = [];
  for (const seed of [1, 2]) {
    const { sheet } = await drawTextSheet(seed, { dpi: 100 });
    const { photo } = photograph(sheet, { size, corners: pose(sheet, size, { tilt: [8, 3, 2], fill: 0.9 }), seed });
    takes.push([blurred(withHand(photo, [1300, 1080], [1000, 500], 160), 12, 3), 0.6]);
    takes.push([withPolygon(photo, REST_MARK, [255, 255, 255]), 2]);
  }
  return takes;
}

async function detectionRate(app: App, during: Promise<unknown>): Promise<number> {
  const cell = app.page.getByRole('row', { name: 'frames measured' }).getByRole('cell').last();
  const read = () => cell.evaluate(({ textContent }) => ({ frames: Number(textContent), time: performance.now() }));
  const start = await read();
  await during;
  const end = await read();
  return (1000 * (end.frames - start.frames)) / (end.time - start.time);
}

/** Milliseconds from the first frame of each rest to the flash. */
function captureDelays(app: App): Promise<number[]> {
  return app.page.locator('video').evaluate(async (video: HTMLVideoElement, spell) => {
    const delays: number[] = [];
    let restingSince: number | undefined;
    let wasResting = true;
    const flashes = new MutationObserver((changes) => {
      const flashed = changes.some(({ addedNodes }) =>
        [...addedNodes].some((node) => node instanceof Element && node.matches('.flash')),
      );
      if (flashed && restingSince) delays.push(performance.now() - restingSince);
    });
    flashes.observe(video.parentElement!, { childList: true });
    for (const end = performance.now() + spell; performance.now() < end;) {
      await new Promise((resolve) => video.requestVideoFrameCallback(resolve));
      const [frame, corner, now] = [new VideoFrame(video), new Uint8Array(16), performance.now()];
      await frame.copyTo(corner, { rect: { x: 4, y: 4, width: 2, height: 2 } });
      frame.close();
      const isResting = corner[0] > 200;
      if (isResting && !wasResting) restingSince = now;
      wasResting = isResting;
    }
    flashes.disconnect();
    return delays;
  }, SPELL_MS);
}

/** The pages so far as a searchable PDF, which keeps the page workers busy. */
async function exportEverything(app: App): Promise<void> {
  const { view, export: choices } = await app.api.settings();
  const { documentId } = view as { documentId: number };
  const ids = (await app.api.listPages(documentId)).map(({ id }) => id);
  await app.willSave(join(tempFolder(), 'pages.pdf'));
  await app.api.exportPages({ documentId, ids, choices: { ...choices, ocr: true } });
}

/** Megabytes in the window and the live process together: the medians of the run's first and last third. */
async function memoryOver(app: App, minutes: number): Promise<number[]> {
  const samples: number[] = [];
  while (samples.length < 30) {
    await app.page.waitForTimeout(minutes * 2000);
    const processes = await app.electron.evaluate(({ app }) => app.getAppMetrics());
    const ours = processes.filter(({ type, name }) => type === 'Tab' || name === 'Flatleaf live');
    samples.push(ours.reduce((sum, { memory }) => sum + memory.workingSetSize / 1024, 0));
  }
  return [samples.slice(0, 10), samples.slice(-10)].map((third) => Math.round(median(third)));
}
