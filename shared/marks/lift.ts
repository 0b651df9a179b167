import { boxAround, bounds, clamp, longSide, type Box, type Point, type Size } from '../maths/geometry';
import { mean, quantile, spread } from '../maths/statistics';
import { DRAWING_SPAN, type Drawing } from './mark';
import { traceOutlines, type InkField } from './trace';

/** Four bytes a pixel, as a canvas gives them. */
export interface Snapshot extends Size {
  data: Uint8ClampedArray;
}

/** The paper's level is that of the brighter pixels in each of so many blocks along the long side. */
const PAPER = { blocks: 10, rank: 0.8 };

/** Shares of the paper's level. The darkest ink must take this much of it, and a stroke ends at this share of that. */
const [LEAST_INK, EDGE_OF_STROKE] = [0.2, 0.38];

/** A share of the paper's level. A thin stroke looks paler in a picture than its ink is, and is darkened to this. */
const PALEST = 0.3;

/** A row with ink along this share of it is the printed line under the signature. */
const RULE = 0.85;

/** In pixels. Anything smaller is the grain of the paper. */
const SPECK = 3;

/** Lifts writing off its paper, whatever the light. None if there is no writing. */
export function liftWriting(picture: Snapshot): Drawing | undefined {
  const { field, paperAt } = inkOn(picture);
  const darkest = quantile(field.data, 0.998);
  if (darkest < LEAST_INK) return undefined;
  const level = EDGE_OF_STROKE * darkest;
  const rings = traceOutlines(withoutRules(field, level), level).filter(
    (ring) => Math.max(...bounds(ring).slice(2)) > SPECK,
  );
  if (rings.length === 0) return undefined;
  const cores = [...field.data.keys()].filter((pixel) => field.data[pixel] >= 0.8 * darkest);
  const tint = [0, 1, 2].map((channel) =>
    mean(spread(cores, 2000).map((pixel) => picture.data[4 * pixel + channel] / paperAt(pixel))),
  );
  const [red, green, blue] = tint.map((share) =>
    Math.round(255 * clamp(share * Math.min(1, PALEST / mean(tint)), 0, 1)),
  );
  return drawingOf(
    rings,
    rings.map(bounds).reduce((sum, box) => boxAround([sum, box])),
    [red, green, blue],
  );
}

/** Outlines in pixels, as a drawing that fills this box. */
export function drawingOf(
  rings: readonly Point[][],
  [left, top, width, height]: Box,
  colour: Drawing['colour'],
): Drawing {
  const inUnits = ([x, y]: Point): number[] =>
    [(x - left) / width, (y - top) / height].map((share) => Math.round(share * DRAWING_SPAN) || 0);
  return { rings: rings.map((ring) => ring.flatMap(inUnits)), aspect: width / height, colour };
}

function inkOn(picture: Snapshot): { field: InkField; paperAt: (pixel: number) => number } {
  const { width, height, data } = picture;
  const gray = new Float32Array(width * height).map(
    (_, at) => (data[4 * at] + data[4 * at + 1] + data[4 * at + 2]) / 3,
  );
  const side = Math.ceil(longSide(picture) / PAPER.blocks);
  const [columns, rows] = [Math.ceil(width / side), Math.ceil(height / side)];
  const blocks = Array.from({ length: columns * rows }, (): number[] => []);
  for (const [pixel, level] of gray.entries())
    blocks[Math.floor(pixel / width / side) * columns + Math.floor((pixel % width) / side)].push(level);
  const levels = blocks.map((block) => Math.max(1, quantile(block, PAPER.rank)));
  const paperAt = (pixel: number): number => {
    const [x, y] = [
      clamp((pixel % width) / side - 0.5, 0, columns - 1),
      clamp(pixel / width / side - 0.5, 0, rows - 1),
    ];
    const along = (row: number): number =>
      levels[row * columns + Math.floor(x)] * (1 - (x % 1)) + levels[row * columns + Math.ceil(x)] * (x % 1);
    return along(Math.floor(y)) * (1 - (y % 1)) + along(Math.ceil(y)) * (y % 1);
  };
  return {
    field: { width, height, data: gray.map((level, pixel) => Math.max(0, 1 - level / paperAt(pixel))) },
    paperAt,
  };
}

/** A stroke that crosses the rule is kept, as it has ink both above and below it. */
function withoutRules({ width, height, data }: InkField, level: number): InkField {
  const row = (y: number): Float32Array =>
    data.subarray(clamp(y, 0, height - 1) * width, (clamp(y, 0, height - 1) + 1) * width);
  const isRule = (y: number): boolean => y < height && row(y).filter((ink) => ink > level).length >= RULE * width;
  const kept = data.slice();
  for (let top = 0; top < height; top++) {
    if (!isRule(top)) continue;
    let bottom = top;
    while (isRule(bottom + 1)) bottom++;
    const [above, below] = [row(top - 3), row(bottom + 3)];
    const crossing = above.map((ink, x) => Math.min(ink, below[x]));
    for (let y = Math.max(0, top - 2); y <= Math.min(height - 1, bottom + 2); y++) kept.set(crossing, y * width);
    top = bottom;
  }
  return { width, height, data: kept };
}
