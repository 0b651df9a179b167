import { rescaleQuad, type Point, type Quad } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { TRUSTED_CONFIDENCE, type Detector, type Findings } from '#shared/page/detection';
import { withChannels } from '../../imaging/channels';
import { thumbnail } from '../../imaging/pyramid';
import { cv, type Mat } from '../opencv';
import { toRaster } from '../opencv/convert';
import { Scope } from '../opencv/scope';
import { sidesOf } from './shapes';

type Colour = InstanceType<typeof cv.Scalar>;

const OVERLAY_SIDE = 1600;
const CANDIDATE_COLOURS: Record<Detector, Colour> = {
  model: new cv.Scalar(200, 110, 255),
  contour: new cv.Scalar(70, 170, 255),
  lines: new cv.Scalar(255, 110, 140),
};
const TRUSTED: Colour = new cv.Scalar(40, 220, 120);
const DOUBTFUL: Colour = new cv.Scalar(255, 180, 30);
const CORNER_NAMES = ['TL', 'TR', 'BR', 'BL'];

/** The picture with every candidate drawn thin in its detector's colour, and the winner bold with named corners. */
export function drawOverlay(picture: Raster, { detection, candidates, fillsFrame }: Findings): Raster {
  using scope = new Scope();
  const small = withChannels(thumbnail(picture, OVERLAY_SIDE), 3);
  const canvas = scope.matOf(small);
  const colour = detection.confidence >= TRUSTED_CONFIDENCE ? TRUSTED : DOUBTFUL;
  for (const { corners, detector } of candidates) {
    outline(canvas, rescaleQuad(corners, picture, small), CANDIDATE_COLOURS[detector], 1);
  }
  if (detection.corners) {
    const winner = rescaleQuad(detection.corners, picture, small);
    outline(canvas, winner, colour, 3);
    winner.forEach(([x, y], index) => {
      cv.circle(canvas, pixel([x, y]), 9, colour, 2, cv.LINE_AA);
      label(canvas, CORNER_NAMES[index], [x + (index % 3 ? -44 : 16), y + (index < 2 ? 32 : -16)], colour);
    });
  }
  const answer = detection.corners ? candidates[0].detector : fillsFrame ? 'flat scan' : 'no page';
  label(canvas, `${answer}, confidence ${detection.confidence.toFixed(2)}`, [12, 28], colour);
  return toRaster(canvas);
}

function outline(canvas: Mat, quad: Quad, colour: Colour, width: number): void {
  for (const [from, to] of sidesOf(quad)) cv.line(canvas, pixel(from), pixel(to), colour, width, cv.LINE_AA);
}

function label(canvas: Mat, text: string, at: Point, colour: Colour): void {
  cv.putText(canvas, text, pixel(at), cv.FONT_HERSHEY_SIMPLEX, 0.7, new cv.Scalar(0, 0, 0), 5, cv.LINE_AA);
  cv.putText(canvas, text, pixel(at), cv.FONT_HERSHEY_SIMPLEX, 0.7, colour, 2, cv.LINE_AA);
}

function pixel([x, y]: Point): InstanceType<typeof cv.Point> {
  return new cv.Point(Math.floor(x), Math.floor(y));
}
