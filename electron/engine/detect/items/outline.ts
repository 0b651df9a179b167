import {
  between,
  clamp,
  distance,
  mapQuad,
  orderCorners,
  type Point,
  type Quad,
  type Segment,
  signedArea,
  type Size,
} from '#shared/maths/geometry';
import { project, squareToQuad } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { mean, median, quantile } from '#shared/maths/statistics';
import { enclosingQuad, isPlausible, sidesOf } from '../shapes';
import type { Scene, Thing } from './things';

const STATIONS = 30;
/** Pixels inside a side within which its thing must begin, and at which the thing's own colour is read. */
const BAND = 3;
const BANK = 6;
/** Pixels by which the corner of a thing that lies askew may be off the glass. */
const OVERHANG = 12;
/** The share of a side along which its thing must begin, for that to be a cut edge. */
const STRAIGHT = 0.8;
/** Levels. A bank this near to the ground's is the same paper, and an edge this dark between them is a printed rule. */
const SAME_PAPER = 12;
const INK = 30;
/** Black is under this share of the ground's level. Solid ink has this much of it, and little but that and ground. */
const SOLID = { black: 0.2, least: 0.3, together: 0.8 };
/** A quad with perspective must be this much tighter than the rectangle, or it only follows a torn corner. */
const TIGHTER = 0.96;

export interface ItemOutline {
  corners: Quad;
  /** Its sides are the edges of something that lies on the ground, and neither ragged nor printed. */
  isCut: boolean;
}

/** Under a scanner's lid there is no perspective. */
export function outlineOf({ hull }: Thing, scene: Scene, gray: Raster, isFlat: boolean): ItemOutline {
  const rectangle = tightestRectangle(hull);
  const slanted = isFlat ? null : enclosingQuad(hull);
  const isSlanted = slanted && isPlausible(slanted, gray) && signedArea(slanted) < TIGHTER * signedArea(rectangle);
  const tries = isSlanted ? [orderCorners(slanted), rectangle] : [rectangle];
  const cut = tries.find((corners) => hasCutEdges(corners, scene, gray) && !isSolidInk(corners, scene, gray));
  return { corners: cut ?? rectangle, isCut: cut !== undefined };
}

/** One side may be torn, or lost against a white lid. */
function hasCutEdges(corners: Quad, { ground, level }: Scene, gray: Raster): boolean {
  // What lies beyond the desk's edge runs off the picture. A thing in the corner of a scanner's glass shows its other sides.
  const seen = sidesOf(corners).filter((side) => !liesOnRim(side, gray));
  if (seen.length < 2 || corners.some((corner) => rimGap(corner, gray) < -OVERHANG)) return false;
  const sides = seen.map((side) => ({
    support: mean(acrossSide(ground, side, BAND).map((levels) => Number(levels.includes(0)))),
    darkest: quantile(
      acrossSide(gray, side, BAND).map((levels) => Math.min(...levels)),
      0.7,
    ),
    bank: median(acrossSide(gray, side, BANK).map((levels) => levels[BANK])),
  }));
  const isRule = ({ darkest, bank }: (typeof sides)[number]): boolean =>
    Math.abs(bank - level) < SAME_PAPER && level - darkest > INK;
  // A shadow can be as dark as a rule, but falls on two sides only.
  return (
    sides.filter(({ support }) => support >= STRAIGHT).length >= Math.min(3, seen.length) &&
    sides.filter(isRule).length < 3
  );
}

/** Nothing but black and the ground's own level: a bar or a code that is printed there. */
function isSolidInk(corners: Quad, { level }: Scene, gray: Raster): boolean {
  const toPicture = squareToQuad(corners);
  const levels = Array.from({ length: STATIONS ** 2 }, (_, at) => {
    return levelAt(
      gray,
      project(toPicture, [((at % STATIONS) + 0.5) / STATIONS, (Math.floor(at / STATIONS) + 0.5) / STATIONS]),
    );
  });
  const share = (isOne: (own: number) => boolean): number => mean(levels.map((own) => Number(isOne(own))));
  const black = share((own) => own < SOLID.black * level);
  return black > SOLID.least && black + share((own) => Math.abs(own - level) < SAME_PAPER) > SOLID.together;
}

function liesOnRim([from, to]: Segment, frame: Size): boolean {
  return rimGap(between(from, to, 0.5), frame) < BAND;
}

/** Negative outside the frame. */
function rimGap([x, y]: Point, { width, height }: Size): number {
  return Math.min(x, y, width - x, height - y);
}

/** At each station of a side, the levels from the side inward. */
function acrossSide(picture: Raster, [from, to]: Segment, depth: number): number[][] {
  const inward: Point = [(from[1] - to[1]) / distance(from, to), (to[0] - from[0]) / distance(from, to)];
  return Array.from({ length: STATIONS }, (_, station) => {
    const [x, y] = between(from, to, (station + 1) / (STATIONS + 1));
    return Array.from({ length: depth + 1 }, (_, step) => {
      return levelAt(picture, [x + step * inward[0], y + step * inward[1]]);
    });
  });
}

function levelAt({ width, height, data }: Raster, [x, y]: Point): number {
  return data[clamp(Math.floor(y), 0, height - 1) * width + clamp(Math.floor(x), 0, width - 1)];
}

/** The smallest has a side along one of the hull's. */
function tightestRectangle(hull: readonly Point[]): Quad {
  const rectangles = hull.map((from, index): Quad => {
    const to = hull[(index + 1) % hull.length];
    const [cosine, sine] = [0, 1].map((axis) => (to[axis] - from[axis]) / distance(from, to));
    const [along, across] = [hull.map(([x, y]) => x * cosine + y * sine), hull.map(([x, y]) => y * cosine - x * sine)];
    const [left, right, top, bottom] = [along, across].flatMap((values) => [Math.min(...values), Math.max(...values)]);
    // prettier-ignore
    return mapQuad([[left, top], [right, top], [right, bottom], [left, bottom]], ([u, v]) => [u * cosine - v * sine, u * sine + v * cosine]);
  });
  return orderCorners(rectangles.reduce((best, next) => (signedArea(next) < signedArea(best) ? next : best)));
}
