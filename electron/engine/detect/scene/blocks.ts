import { between, boxCorners, distance, mapQuad, type Quad, type Segment } from '#shared/maths/geometry';
import { project, squareToQuad } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { mean } from '#shared/maths/statistics';
import { maskOfCells } from '../../../imaging/cells';
import { labelComponents } from '../../../imaging/components';
import { cellSize, coverAt, depthsOn } from '../maps';
import { edgeAlong } from '../refine';
import { sidesOf } from '../shapes';
import type { SceneMaps } from './model';
import { fitOutline, thingOf, type Thing } from './thing';

/** Rows and columns. A block of two has a single seam, which is no more telling than a pole in the middle of a print. */
const GRIDS = [1, 2, 3, 4].flatMap((rows) =>
  [1, 2, 3, 4].flatMap((columns) => (rows * columns > 2 ? { rows, columns } : [])),
);

/** No print is longer than this for its width. */
const LONGEST_PRINT = 1.9;

/** A seam's evidence is its rim and its straight edge in the picture, added up: of each seam, and on average. */
const SEAM = { least: 0.35, usual: 0.68, rim: 0.2 };
const STATIONS = 16;

/** Prints are of one size if their areas differ by no more than this share. */
const SAME_SIZE = 0.08;

/** Pieces whose areas differ by this factor do not follow a grid, and give way to one that is borne out. */
const UNEVEN = 1.6;

/**
 * Prints of one size that are pushed together make a rectangle, in which the model sees walls and roofs as seams too,
 * and misses a seam between two dark corners. The seams of a grid bear each other out.
 */
export function withBlocksParted(things: readonly Thing[], maps: SceneMaps, picture: Raster): Thing[] {
  const cells = things.flatMap(({ region }) => region);
  const { labels } = labelComponents(maskOfCells({ width: maps.side, height: maps.side }, cells));
  const labelOf = ({ region }: Thing): number => labels[region[0]];
  return [...new Set(things.map(labelOf))]
    .flatMap((label) => {
      const own = things.filter((thing) => labelOf(thing) === label);
      const others = things.filter((thing) => labelOf(thing) !== label);
      return partsOf(own, others, maps, picture);
    })
    .sort((a, b) => b.share - a.share);
}

/** What these pieces, which touch, really are: a grid of prints, one print, or themselves. */
function partsOf(pieces: Thing[], others: readonly Thing[], maps: SceneMaps, picture: Raster): Thing[] {
  const cells = pieces.flatMap(({ region }) => region);
  const block = pieces.length > 1 ? thingOf(maps, cells, picture) : pieces[0];
  if (block.kind !== 'photograph' || !block.isFourSided) return pieces;
  const prints = printsOf(block, maps, picture);
  const whole = pieces.filter(({ isClear, isFourSided }) => isClear && isFourSided);
  const areUneven = pieces[0].share > UNEVEN * pieces[pieces.length - 1].share;
  if (prints.length > (areUneven ? 0 : whole.length)) return prints;
  // Pieces that make up a print like the others were parted along a wall in it.
  const alike = others.filter(({ share }) => Math.abs(share / block.share - 1) <= SAME_SIZE);
  return prints.length === 0 && alike.length >= 2 ? [block] : pieces;
}

function printsOf(block: Thing, maps: SceneMaps, picture: Raster): Thing[] {
  const toPicture = squareToQuad(fitOutline(picture, block));
  const grids = GRIDS.map(({ rows, columns }) => {
    const quads = Array.from({ length: rows * columns }, (_, at) => {
      const box = boxCorners([(at % columns) / columns, Math.floor(at / columns) / rows, 1 / columns, 1 / rows]);
      return mapQuad(box, (corner) => project(toPicture, corner));
    });
    const seams = quads.flatMap((quad, at) => {
      const [top, , , left] = sidesOf(quad);
      return [...(at >= columns ? [top] : []), ...(at % columns > 0 ? [left] : [])];
    });
    return { quads, seams };
  });
  const grid = grids.findLast(({ quads, seams }) => isPrintShaped(quads[0]) && areSeams(seams, maps, picture));
  return (grid?.quads ?? []).map((corners) => {
    const depths = depthsOn(maps, corners);
    const region = block.region.filter((cell) => depths[cell] > 0);
    return { ...thingOf(maps, region, picture), corners, isFourSided: true, isClear: true, kind: 'photograph' };
  });
}

function isPrintShaped([a, b, c]: Quad): boolean {
  return Math.abs(Math.log(distance(a, b) / distance(b, c))) <= Math.log(LONGEST_PRINT);
}

function areSeams(lines: readonly Segment[], maps: SceneMaps, picture: Raster): boolean {
  const rim = { ...maps, page: maps.rim };
  const rims = lines.map(([from, to]) =>
    mean(Array.from({ length: STATIONS }, (_, at) => coverAt(rim, between(from, to, (at + 1) / (STATIONS + 1))))),
  );
  if (mean(rims) < SEAM.rim) return false;
  const evidence = lines.map((line, at) => rims[at] + edgeAlong(picture, line, cellSize(maps) / 2));
  return Math.min(...evidence) >= SEAM.least && mean(evidence) >= SEAM.usual;
}
