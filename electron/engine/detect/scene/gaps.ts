import { distance, type Point } from '#shared/maths/geometry';
import { project, squareToQuad } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { mean, median } from '#shared/maths/statistics';
import { cellSize, centreOfCell, depthsOn } from '../maps';
import { colourAt } from '../sampling';
import { beside, grown, sidesOf } from '../shapes';
import type { SceneMaps } from './model';
import type { Thing } from './thing';

/** The thing map is below this where there is surely only ground. */
const BARE = 0.1;

/** Paper must differ from the ground by so many levels. What is within this share of that from the ground is ground. */
const [LEAST_CONTRAST, GROUND_LIKE] = [60, 0.4];

const STATIONS = 24;

/** In cells: the step across a side, how far from it a gap is sought, and the least and most ground that is trimmed. */
const [STEP, GAP_REACH, TRIM] = [0.125, 1.5, { least: 0.5, most: 8 }];

/** Along this share of each side the ground must show, for a sheet to lie apart. */
const ALL_AROUND = 0.85;

/**
 * A narrow gap is less than a cell, so the model joins sheets that lie close, and draws a short one as long as its
 * neighbours. Where the ground is unlike the paper, the picture shows both.
 */
export function withGapsSeen(things: readonly Thing[], maps: SceneMaps, picture: Raster): Thing[] {
  const isSheet = ({ kind, isSolid, isFourSided }: Thing): boolean => kind === 'sheet' && isSolid && isFourSided;
  const bare =
    things.filter(isSheet).length > 1 ? [...maps.thing.keys()].filter((cell) => maps.thing[cell] < BARE) : [];
  if (bare.length === 0) return [...things];
  const ground = usualColour(bare, maps, picture);
  return things.map((thing) => {
    const contrast = isSheet(thing) ? difference(usualColour(thing.region, maps, picture), ground) : 0;
    const isGround = (point: Point): boolean => difference(colourAt(picture, point), ground) < GROUND_LIKE * contrast;
    return contrast < LEAST_CONTRAST ? thing : againstGround(thing, cellSize(maps), isGround);
  });
}

function againstGround(thing: Thing, cell: number, isGround: (point: Point) => boolean): Thing {
  const toPicture = squareToQuad(thing.corners);
  const lengths = sidesOf(thing.corners).map(([from, to]) => distance(from, to));
  const sides = lengths.map((_, side) => {
    const cellShare = cell / lengths[(side + 1) % 4];
    const stations = Array.from({ length: STATIONS }, (_, at) =>
      groundAcross((inwards) =>
        isGround(project(toPicture, beside(side, (at + 1) / (STATIONS + 1), -inwards * cellShare))),
      ),
    );
    const depth = Math.min(...stations.map((own) => own ?? 0));
    return {
      showsGround: mean(stations.map((own) => Number(own !== undefined))) >= ALL_AROUND,
      trim: depth >= TRIM.least && depth < TRIM.most ? depth * cellShare : 0,
    };
  });
  const liesApart = sides.every(({ showsGround }) => showsGround);
  if (sides.every(({ trim }) => trim === 0)) return { ...thing, liesApart };
  const widths = sides.map(({ trim }) => -trim);
  const corners = grown(thing.corners, widths);
  const depths = depthsOn(thing.cover, corners);
  const page = thing.cover.page.map((value, at) => (depths[at] < -TRIM.least ? 0 : value));
  return { ...thing, corners, cover: { ...thing.cover, page }, liesApart };
}

/** How many cells inside a side the ground that lies along it ends. Undefined if none does. */
function groundAcross(isGround: (inwards: number) => boolean): number | undefined {
  let depth = -GAP_REACH;
  while (depth <= GAP_REACH && !isGround(depth)) depth += STEP;
  if (depth > GAP_REACH) return undefined;
  while (depth < TRIM.most && isGround(depth + STEP)) depth += STEP;
  return depth;
}

function usualColour(cells: readonly number[], maps: SceneMaps, picture: Raster): Float32Array {
  const colours = cells.map((cell) => colourAt(picture, centreOfCell(maps, cell)));
  return Float32Array.from([0, 1, 2], (channel) => median(colours.map((colour) => colour[channel])));
}

function difference(one: Float32Array, other: Float32Array): number {
  return Math.max(...one.map((level, channel) => Math.abs(level - other[channel])));
}
