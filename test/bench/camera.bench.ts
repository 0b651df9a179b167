import { join } from 'node:path';
import type { PageSummary } from '#shared/app/library';
import { cameraPreferencesSchema } from '#shared/capture/preferences';
import type { Size } from '#shared/maths/geometry';
import { median, sum } from '#shared/maths/statistics';
import { prepareToRunApp } from '../../scripts/display';
import { App } from '../support/app';
import { drawTextSheet, photograph, pose } from '../support/drawing';
import { fakeCamera, type Take } from '../support/film';
import { tempFolder } from '../support/folders';
import { heldInHand } from '../support/hold';
import { blurred, withHand, withPolygon } from '../support/scenes';
import type { BenchOptions, Row } from './bench';

const subject = 'camera';
const size = { width: 1920, height: 1080 };
const FPS = 30;
const SPELL_MS = 20_000;
const EXPORTED_PAGES = 3;

/** A white patch in the frame's corner tells the benchmark, and not the app, that the page has come to rest. */
const REST_MARK = [
  [0, 0],
  [16, 0],
  [16, 16],
  [0, 16],
] as const;

export default async function* bench({ long }: BenchOptions): AsyncIterable<Row> {
  await prepareToRunApp();
  const moving = (await rateWhileMoving()).toFixed(1);
  yield { subject, measure: 'detections a second, 1080p, page moving', flatleaf: moving, beside: 'aim 30' };

  for (const frame of [{ width: 1280, height: 720 }, size]) {
    yield {
      subject,
      measure: `from capture to the fused page, ${frame.height}p`,
      flatleaf: await timeToFuse(frame),
      beside: 'target 2000 ms',
    };
  }

  const app = await openViewfinder(await twoPagesInTurn());
  try {
    await app.button('Retake page 3').waitFor();

    const [rate, delays] = await Promise.all([
      detectionRate(app, app.page.waitForTimeout(SPELL_MS)),
      captureDelays(app),
    ]);
    yield { subject, measure: 'detections a second, 1080p, capturing', flatleaf: rate.toFixed(1), beside: 'aim 30' };
    const delay = `${Math.round(median(delays))} ms, at most ${Math.round(Math.max(...delays))} ms`;
    yield { subject, measure: 'from rest to capture', flatleaf: delay, beside: 'target 1000 ms' };

    const duringExport = await detectionRate(app, exportSomePages(app));
    yield {
      subject,
      measure: 'detections a second, 1080p, capturing and exporting',
      flatleaf: duringExport.toFixed(1),
      beside: 'target 10',
    };

    const minutes = long ? 10 : 1;
    for (const [part, early, late] of await memoryOver(app, minutes)) {
      const measure = `memory of ${part} over ${minutes} min`;
      yield { subject, measure, flatleaf: `${early} MB, then ${late} MB`, beside: 'target level' };
    }
  } finally {
    await app.close();
  }
}

async function openViewfinder(takes: readonly Take[]): Promise<App> {
  const app = await App.launch({ args: fakeCamera(takes, FPS) });
  await app.api.changeSettings({ camera: cameraPreferencesSchema.parse({ debug: 'basic', sound: false }) });
  await app.page.reload();
  await app.page.getByRole('main').waitFor();
  await app.menu('camera');
  return app;
}

/** The most work that frames can be: no two are alike, so the page model runs on every one. */
async function rateWhileMoving(): Promise<number> {
  const { sheet } = await drawTextSheet(1, { dpi: 100 });
  const takes = Array.from({ length: FPS }, (_, frame): Take => {
    const corners = pose(sheet, size, { tilt: [8, 3, frame - FPS / 2], fill: 0.8 });
    return [photograph(sheet, { size, corners }).photo, 1 / FPS];
  });
  const app = await openViewfinder(takes);
  try {
    await app.page.getByRole('row', { name: 'winner model' }).waitFor();
    return await detectionRate(app, app.page.waitForTimeout(SPELL_MS));
  } finally {
    await app.close();
  }
}

/** The median of three retakes, after a first capture that starts the workers. */
async function timeToFuse(frame: Size): Promise<string> {
  const { frames } = heldInHand((await drawTextSheet(1, { dpi: 150 })).sheet, frame, 26);
  const app = await openViewfinder(frames.map((picture): Take => [picture, 1 / FPS]));
  try {
    const times: number[] = [];
    for (let [page] = await app.settled(1); times.length < 3; [page] = await app.settled(1)) {
      await app.page.getByRole('list', { name: 'Pages so far' }).getByRole('listitem').hover();
      await app.button('Retake page 1').click();
      const after = async (isReached: (now: PageSummary) => boolean) => {
        while (!(await app.api.listPages(page.documentId)).some(isReached)) await app.page.waitForTimeout(50);
        return performance.now();
      };
      const stored = await after(({ id }) => id !== page.id);
      times.push((await after(({ info, pending }) => info.width > frame.width || !pending)) - stored);
      if ((await app.settled(1))[0].info.width === frame.width) return 'not fused';
    }
    return `${Math.round(median(times))} ms`;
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

/** The first pages as a searchable PDF, which keeps the page workers busy. */
async function exportSomePages(app: App): Promise<void> {
  const { view, export: choices } = await app.api.settings();
  const { documentId } = view as { documentId: number };
  const ids = (await app.api.listPages(documentId)).slice(0, EXPORTED_PAGES).map(({ id }) => id);
  await app.willSave(join(tempFolder(), 'pages.pdf'));
  await app.api.exportPages({ documentId, ids, choices: { ...choices, ocr: true } });
}

/** Megabytes, as the medians of the run's first and last third. */
async function memoryOver(app: App, minutes: number): Promise<[part: string, early: number, late: number][]> {
  const samples: Electron.ProcessMetric[][] = [];
  while (samples.length < 30) {
    await app.page.waitForTimeout(minutes * 2000);
    samples.push(await app.electron.evaluate(({ app }) => app.getAppMetrics()));
  }
  const parts: Record<string, (process: Electron.ProcessMetric) => boolean> = {
    'the window and the live process': ({ type, name }) => type === 'Tab' || name === 'Flatleaf live',
    'all processes': () => true,
  };
  return Object.entries(parts).map(([part, isIncluded]) => {
    const totals = samples.map((all) => sum(all.filter(isIncluded).map(({ memory }) => memory.workingSetSize / 1024)));
    return [part, Math.round(median(totals.slice(0, 10))), Math.round(median(totals.slice(-10)))];
  });
}
