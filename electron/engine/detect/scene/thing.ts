import { mapQuad, orderCorners, type Point, type Quad, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { mean, sum } from '#shared/maths/statistics';
import { KINDS, type Kind } from '#shared/page/recipe';
import { cellSize, depthsOn, misfit, quadAround, contourOfLargestRegion, toPixels } from '../maps';
import type { Cover } from '../model';
import { refine } from '../refine';
import { convexHull, enclosingQuad, isInPerspective, tightestRectangle } from '../shapes';
import type { SceneMaps } from './model';
import { neighboursOf, type Region } from './regions';

/** A thing is not four-sided if this share of it lies more than so many cells outside its quad. */
const BULGE = { share: 0.025, cells: 0.3 };

/** In cells. A clear edge is blurred by about a quarter, and a guess by more than one. */
const MOST_MISFIT = 0.55;

/** The mean of the thing map over something that is surely there. */
const SOLID = 0.85;

/** In cells: how far from the model's outline the true edge is sought. Further lie a card's frame and its neighbour. */
const FIT_REACH = 0.7;

/** As a share of the scan. Things that are pushed against the edge are found a little beyond it. */
const OFF_GLASS = 0.015;

/** Something that lies in a picture, as the scene model sees it. */
export interface Thing {
  /** To within about a cell. */
  corners: Quad;
  /** If not, its corners are those of a rectangle around it. */
  isFourSided: boolean;
  /** The model is sure that it is there. */
  isSolid: boolean;
  /** The model is sure where it ends, too. */
  isClear: boolean;
  /** It is one of several sheets, and the picture shows the ground all around it. */
  liesApart?: boolean;
  kind: Kind;
  /** Its own part of the thing map. */
  cover: Cover;
  region: Region;
  /** Of the picture. */
  share: number;
}

export function thingOf(maps: SceneMaps, region: Region, frame: Size): Thing {
  const cover = coverOf(maps, region);
  const contour = contourOfLargestRegion(cover);
  const hull = convexHull(contour);
  const around = tightestRectangle(hull.map((point) => toPixels(maps, point)));
  const fitted = [quadAround(contour, maps), enclosingQuad(hull)]
    .flatMap((quad) => (quad ? [orderCorners(mapQuad(quad, (corner) => toPixels(maps, corner)))] : []))
    .filter((quad) => isInPerspective(quad, frame));
  const quad = [...fitted, around].reduce((best, next) => (misfit(cover, next) < misfit(cover, best) ? next : best));
  const isFourSided = !bulges(region, depthsOn(maps, quad));
  const cellArea = (maps.view[2] * maps.view[3]) / maps.side ** 2;
  const share = (region.length * cellArea) / (frame.width * frame.height);
  const isSolid = mean(region.map((cell) => maps.thing[cell])) >= SOLID;
  const blur = isFourSided ? misfit(cover, quad) : blurOf(cover) / contour.length;
  const isClear = isSolid && blur <= (isFourSided ? MOST_MISFIT : MOST_MISFIT / 2);
  const corners = isFourSided ? quad : around;
  return { corners, isFourSided, isSolid, isClear, kind: kindOf(maps, region), cover, region, share };
}

/** Its outline on the edges of the full picture. */
export function fitOutline(picture: Raster, { corners, isFourSided, cover }: Thing): Quad {
  return isFourSided ? refine(picture, corners, FIT_REACH * cellSize(cover)) : corners;
}

/** A scan has no perspective, so a corner that lies off the glass is where the other three put it. */
export function squaredOnGlass(outline: Quad, { width, height }: Size): Quad {
  const isOff = ([x, y]: Point): boolean =>
    Math.max(Math.abs(x / width - 0.5), Math.abs(y / height - 0.5)) > 0.5 + OFF_GLASS;
  if (outline.filter(isOff).length !== 1) return outline;
  return mapQuad(outline, (corner, at): Point => {
    const [before, opposite, after] = [3, 2, 1].map((step) => outline[(at + step) % 4]);
    return isOff(corner) ? [before[0] + after[0] - opposite[0], before[1] + after[1] - opposite[1]] : corner;
  });
}

export function kindOf({ kinds }: SceneMaps, cells: readonly number[]): Kind {
  const votes = kinds.map((map) => sum(cells.map((cell) => map[cell])));
  return KINDS[votes.indexOf(Math.max(...votes))];
}

/** How many cells' worth of the map is undecided. */
function blurOf({ page }: Cover): number {
  return sum(page.map((value) => Math.min(value, 1 - value)));
}

function bulges(region: Region, depths: Float64Array): boolean {
  return mean(region.map((cell) => Number(depths[cell] < -BULGE.cells))) > BULGE.share;
}

/** A cell next to the region keeps what it has of this thing: all its value on the ground, and little in a neighbour. */
function coverOf({ view, side, thing, rim }: SceneMaps, region: Region): Cover {
  const page = new Float32Array(thing.length);
  for (const cell of region) page[cell] = thing[cell];
  for (const cell of region) {
    for (const next of neighboursOf(cell, side)) {
      if (page[next] > 0.5) continue;
      page[next] = thing[next] <= 0.5 ? thing[next] : Math.max(0, Math.min(0.5, (rim[next] - rim[cell]) / 2));
    }
  }
  return { view, side, page };
}
