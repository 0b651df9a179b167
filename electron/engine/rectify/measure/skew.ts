import type { Raster } from '#shared/maths/raster';
import { bestOf, sum } from '#shared/maths/statistics';
import { crop } from '../../../imaging/crop';
import { runKernel } from '../../../imaging/kernels/call';
import { darknessUnder } from '../../../imaging/lighting';
import { and } from '../../../imaging/masks';
import { close, dilate } from '../../../imaging/morphology';
import { resize } from '../../../imaging/resize';
import { maskAt } from '../../ink/map';
import type { MeasuredSheet } from '../measured-sheet';
import { scatterOf, slopeOf } from './text-lines';

/** In degrees: the largest skew sought, and how closely the profile and the traced lines must agree. */
const STEEPEST = 15;
const AGREEMENT = 0.6;

/** A peak is distinct, as with staves or rules, if it scores `ratio` times what the angles `beside` degrees off do. */
const PEAK = { ratio: 2, beside: 3 };

/** In pixels. Ink is summed in vertical strips this wide, which are shifted against each other to try an angle. */
const STRIP_WIDTH = 8;

/** In pixels. A narrower page is a strip with one column, and half of it is too short to show a slope. */
const TWO_COLUMNS = 500;

/** In pixels. Marks over twice as wide are pictures and bars, which say little about the lines of text. */
const STROKE_RADIUS = 4;

/** With fewer points on its lines than this, about four words, a page gives too little to go by. */
const LEAST_POINTS = 20;

/**
 * Degrees of clockwise rotation that level the page, or 0 if under `least` or in doubt. The projection profile is the
 * most precise but finds an angle in anything, so its peak must be distinct or agree with the traced lines. Failing that,
 * the lines decide, if they agree with each other.
 */
export function measureSkew({ gray, ink, lines }: MeasuredSheet, least: number): number {
  if (lines.flat().length < LEAST_POINTS) return 0;
  const marks = and(darknessUnder(gray, close(gray, STROKE_RADIUS)), dilate(maskAt(ink, gray), STROKE_RADIUS));
  const rows = slopeOfRows(marks);
  const traced = degreesOf(slopeOf(lines) ?? 0);
  const isProfileSure = rows.isDistinct || Math.abs(traced - rows.slope) <= AGREEMENT;
  const slope = isProfileSure ? rows.slope : traced;
  // A narrow page cannot show a slope of less than a pixel across it.
  const finest = Math.max(least, degreesOf(1 / gray.width));
  const isSure = isProfileSure || degreesOf(scatterOf(lines)) <= AGREEMENT;
  return isSure && Math.abs(slope) >= finest && Math.abs(slope) <= STEEPEST ? -Number(slope.toFixed(2)) : 0;
}

function degreesOf(slope: number): number {
  return (Math.atan(slope) * 180) / Math.PI;
}

/** Degrees by which the lines fall to the right: a coarse-to-fine search for the sharpest projection profile. */
function slopeOfRows(marks: Raster): { slope: number; isDistinct: boolean } {
  // Each half has a profile of its own, or a wrong angle would win by lining one column's lines up with the other's.
  const half = Math.floor(marks.width / 2);
  const parts =
    marks.width < TWO_COLUMNS ? [marks] : [0, half].map((left) => crop(marks, [left, 0, half, marks.height]));
  const guess = bestOf(-STEEPEST, STEEPEST, 0.5, contrastOf(parts, 2));
  const better = bestOf(guess - 0.4, guess + 0.4, 0.2, contrastOf(parts, 1));
  // Only the whole width is long enough for the last tenth of a degree.
  const contrastAt = contrastOf([marks], 1);
  const slope = bestOf(better - 0.2, better + 0.2, 0.04, contrastAt);
  const beside = Math.max(contrastAt(slope - PEAK.beside), contrastAt(slope + PEAK.beside));
  return { slope, isDistinct: contrastAt(slope) > PEAK.ratio * beside };
}

/** The sharpness of the parts' profiles at any angle, measured at a fraction of their size. */
function contrastOf(parts: readonly Raster[], shrinkage: number): (degrees: number) => number {
  const { width, height } = parts[0];
  const size = { width: Math.ceil(width / STRIP_WIDTH / shrinkage), height: Math.ceil(height / shrinkage) };
  const strips = parts.map((part) => resize(part, size));
  return (degrees) => sum(strips.map((own) => rowContrast(own, width / height, degrees)));
}

function rowContrast({ width, height, data }: Raster, aspect: number, degrees: number): number {
  const fall = Math.tan((degrees * Math.PI) / 180) * aspect * height;
  return runKernel('rowContrast', [data, width, height, fall, { workBytes: 4 * (height + Math.abs(fall) + 4) }]);
}
