import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { detectPage } from '#electron/engine/detect/index';
import type { Raster } from '#shared/maths/raster';
import { median } from '#shared/maths/statistics';
import { DETECT_MODES, TRUSTED_CONFIDENCE } from '#shared/page/detection';
import { drawTextSheet, photograph } from '../support/drawing';
import { sourceOf } from '../support/engine';
import { medianMs, type BenchOptions, type Row } from './bench';
import { accuracyOf, overlap, type Answer, type Label } from './detect/accuracy';
import { findWithJscanify, prepareScanic } from './detect/peers';

const subject = 'detect';
const FRAME_SIDE = 640;

export default async function* bench({ corpus }: BenchOptions): AsyncIterable<Row> {
  const { sheet } = await drawTextSheet(1);
  const shoot = (width: number, height: number, seed: number) =>
    photograph(sheet, { size: { width, height }, seed, tilt: [4 * seed, 10 - 3 * seed, 5 * seed - 12] }).photo;
  yield await race(
    'drawn 640 px frames',
    [1, 2, 3, 4, 5].map((seed) => shoot(FRAME_SIDE, 480, seed)),
  );
  const large = shoot(3000, 4000, 2);
  yield { subject, measure: '12 MP photo, auto', flatleaf: ms(await medianMs(15, () => detectPage(large))) };
  if (corpus) yield* onCorpus(join(corpus, 'detect'));
}

async function race(measure: string, frames: Raster[]): Promise<Row> {
  const runs = Math.max(60, frames.length);
  const scanic = frames.map(prepareScanic);
  const times: number[][] = [[], []];
  // Turn and turn about, so that whatever else the machine is doing slows both alike.
  for (let run = 0; run < runs; run++) {
    times[0].push(await medianMs(1, () => detectPage(frames[run % frames.length])));
    times[1].push(await medianMs(1, scanic[run % frames.length]));
  }
  const [ours, theirs] = times.map(median);
  return { subject, measure: `${measure}, auto`, flatleaf: ms(ours), beside: `scanic ${ms(theirs)}` };
}

/** The folder holds `files/`, and `truth.json` with a list of `photos`. */
async function* onCorpus(folder: string): AsyncIterable<Row> {
  const labels: Label[] = JSON.parse(readFileSync(join(folder, 'truth.json'), 'utf8')).photos;
  const answers: Record<string, (Answer & { confidence?: number })[]> = {};
  const frames: Raster[] = [];
  for (const label of labels) {
    const source = await sourceOf(readFileSync(join(folder, 'files', label.file)), label.file);
    const [picture, size] = [await source.pixels(), source.info];
    frames.push(await source.pixels(FRAME_SIDE));
    for (const mode of DETECT_MODES) {
      const { corners, confidence } = await detectPage(picture, mode);
      (answers[mode] ??= []).push({ label, size, found: corners, confidence });
    }
    (answers.scanic ??= []).push({ label, size, found: await prepareScanic(picture)() });
    (answers.jscanify ??= []).push({ label, size, found: findWithJscanify(picture) });
  }
  yield await race('corpus at 640 px', frames);

  const { auto, ...others } = Object.fromEntries(Object.entries(answers).map(([name, all]) => [name, accuracyOf(all)]));
  for (const [measure, flatleaf] of Object.entries(auto)) {
    const beside = Object.entries(others).map(([name, figures]) => `${name} ${figures[measure]}`);
    yield { subject, measure, flatleaf, beside: beside.join(', ') };
  }
  const pages = answers.auto.filter(({ label }) => label.kind === 'page');
  for (const [name, isRight] of [
    ['right', true],
    ['wrong', false],
  ] as const) {
    const group = pages.filter((answer) => overlap(answer) >= 0.9 === isRight);
    const trusted = group.filter(({ found, confidence }) => found && confidence! >= TRUSTED_CONFIDENCE);
    yield { subject, measure: `${name} pages that are trusted`, flatleaf: `${trusted.length} of ${group.length}` };
  }
}

function ms(value: number): string {
  return `${value.toFixed(1)} ms`;
}
