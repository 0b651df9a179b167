import { HIGHLIGHT, inPaintingOrder, isWipe, outlinesOf, type Mark } from '#shared/marks/mark';
import { bounds, type Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { paperAlong } from '../../imaging/bare-paper';
import { withChannels } from '../../imaging/channels';
import { fillOutlines } from '../../imaging/fill-outlines';
import { stageOf, type Stage } from '../enhance/stage';

/** Paints marks that are placed in shares of the page. */
export function withMarks(page: Stage, marks: readonly Mark[]): Stage {
  if (marks.length === 0) return page;
  const widened = marks.some(hasColour) ? withChannels(page.picture, 3) : page.picture;
  const picture = { ...widened, data: new Uint8Array(widened.data) };
  for (const mark of inPaintingOrder(marks)) paintMark(picture, mark);
  return marks.every(isWipe) ? { ...page, picture } : stageOf(picture);
}

function hasColour(mark: Mark): boolean {
  return 'drawing' in mark ? new Set(mark.drawing.colour).size > 1 : mark.kind === 'highlight';
}

function paintMark(picture: Raster, mark: Mark): void {
  const { width, height, channels, data } = picture;
  const rings = outlinesOf(mark).map((ring) => ring.map(([x, y]): Point => [x * width, y * height]));
  const colour =
    'drawing' in mark ? mark.drawing.colour : isWipe(mark) ? paperAlong(picture, bounds(mark.place)) : HIGHLIGHT;
  fillOutlines(picture, rings, (pixel, share) => {
    // A soft edge would put grey on a black-and-white page.
    const cover = isWipe(mark) ? 1 : share;
    for (let channel = 0, at = pixel * channels; channel < channels; channel++, at++) {
      const level = mark.kind === 'highlight' ? (data[at] * colour[channel]) / 255 : colour[channel];
      data[at] = Math.round(data[at] + cover * (level - data[at]));
    }
  });
}
