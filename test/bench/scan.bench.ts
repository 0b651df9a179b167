import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { detectPage } from '#electron/engine/detect/index';
import { pageMap } from '#electron/engine/geometry/page-map';
import { planPage } from '#electron/engine/plan/index';
import { renderPage } from '#electron/engine/render/index';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { resize } from '#electron/imaging/resize';
import { shrinkToFit } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { UNTOUCHED } from '#shared/page/recipe';
import { DEFAULT_SCAN, startingRecipe } from '#shared/page/scan-options';
import { flatleaf } from '../support/cli';
import { drawTextSheet, photograph } from '../support/drawing';
import { localEngine, sourceOf } from '../support/engine';
import { tempFolder } from '../support/folders';
import { medianMs, type BenchOptions, type Row } from './bench';
import { prepareJscanifyPage, prepareScanicPage } from './scan/peers';

const subject = 'scan';
const RUNS = 5;

/** Pixels. A page that fills the height of a laptop's screen. */
const PREVIEW_SIDE = 1600;

export default async function* bench({ long }: BenchOptions): AsyncIterable<Row> {
  const { sheet } = await drawTextSheet(1, { dpi: 300 });
  const { photo } = photograph(sheet, { size: { width: 3000, height: 4000 }, shadow: 0.3 });
  const jpeg = encodeJpeg(photo, 92);
  yield* flatPage(photo, jpeg);
  yield* sliders(jpeg);
  const { seconds } = await scanCopies(jpeg, 20);
  yield { subject, measure: '20 photos of 12 MP to PDF', flatleaf: `${seconds.toFixed(1)} s` };
  yield* batches(encodeJpeg(resize(photo, shrinkToFit(photo, 2000)), 92), long ? 30 : 8);
}

/** From decoded pixels, and with nothing cached. The peers neither level nor clean a page, so those steps stand apart. */
async function* flatPage(photo: Raster, jpeg: Uint8Array): AsyncIterable<Row> {
  const opened = await sourceOf(jpeg);
  let current = photo;
  const source = {
    ...opened,
    pixels: async () => current,
    remember: async (_: unknown, make: () => Raster | Promise<Raster>) => make(),
  };
  // A new object each time, since a picture's pyramid is kept for as long as it is.
  const flatten = async (mode: 'auto' | 'opencv') => {
    const { corners } = await detectPage((current = { ...photo }), mode);
    return renderPage(source, { ...startingRecipe({ ...DEFAULT_SCAN, mode, filter: 'original' }), corners });
  };
  const { size } = pageMap({ ...UNTOUCHED, corners: (await detectPage(photo)).corners }, source.info);
  const scanic = await medianMs(RUNS, prepareScanicPage(photo));
  const jscanify = await medianMs(RUNS, prepareJscanifyPage(photo, size));
  yield {
    subject,
    measure: '12 MP photo to flat page',
    flatleaf: ms(await medianMs(RUNS, () => flatten('auto'))),
    beside: `scanic ${ms(scanic)}, jscanify ${ms(jscanify)}`,
  };
  yield { subject, measure: 'the same by OpenCV.js', flatleaf: ms(await medianMs(RUNS, () => flatten('opencv'))) };
  const clean = async () => {
    current = { ...photo };
    return renderPage(source, (await planPage(source, DEFAULT_SCAN))[0].recipe);
  };
  yield { subject, measure: '12 MP photo to level, upright, clean page', flatleaf: ms(await medianMs(RUNS, clean)) };
}

async function* sliders(jpeg: Uint8Array): AsyncIterable<Row> {
  const engine = localEngine(async () => jpeg);
  const source = { key: 'photo', name: 'photo', index: 0 };
  const [{ recipe }] = await engine.run('plan', { source, options: DEFAULT_SCAN });
  for (const filter of ['color', 'gray', 'bw'] as const) {
    const time = await medianMs(15, (run) =>
      engine.run('preview', { source, recipe: { ...recipe, filter, brightness: run / 20 }, maxSide: PREVIEW_SIDE }),
    );
    yield {
      subject,
      measure: `slider to ${PREVIEW_SIDE} px preview, ${filter}`,
      flatleaf: ms(time),
      beside: 'at most 100 ms',
    };
  }
}

/** Through the built command, from its start to its end. */
async function scanCopies(jpeg: Uint8Array, count: number): Promise<{ seconds: number; megabytes: number }> {
  const folder = tempFolder();
  const photos = Array.from({ length: count }, (_, n) => join(folder, `${n}.jpg`));
  for (const path of photos) writeFileSync(path, jpeg);
  const reportPeak = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
  const env = { ...process.env, NODE_OPTIONS: `--import=${encodeURI(reportPeak)}` };
  const start = performance.now();
  const { status, stdout, stderr } = await flatleaf(['scan', ...photos, '-o', join(folder, 'out.pdf')], { env });
  if (status !== 0) throw new Error(stderr);
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(stdout.trim().split('\n').at(-1)) / 1000 };
}

async function* batches(jpeg: Uint8Array, few: number): AsyncIterable<Row> {
  const [short, tenfold] = [await scanCopies(jpeg, few), await scanCopies(jpeg, 10 * few)];
  const pages = `${10 * few} photos of 3 MP to PDF`;
  yield {
    subject,
    measure: `${pages}, time`,
    flatleaf: `${tenfold.seconds.toFixed(1)} s`,
    beside: `${few} photos ${short.seconds.toFixed(1)} s`,
  };
  yield {
    subject,
    measure: `${pages}, peak memory`,
    flatleaf: `${tenfold.megabytes.toFixed(0)} MB`,
    beside: `${few} photos ${short.megabytes.toFixed(0)} MB`,
  };
}

function ms(value: number): string {
  return `${value.toFixed(0)} ms`;
}
