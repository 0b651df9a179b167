import type { BookPlace } from '#shared/book/place';
import type { Alignment } from '#shared/forms/alignment';
import {
  diagonal,
  distance,
  frameCorners,
  shrinkToFit,
  type Point,
  type Quad,
  type Size,
} from '#shared/maths/geometry';
import { chain, invert, project, scaling, squareToQuad, translation, type Homography } from '#shared/maths/homography';
import type { PageInfo } from '#shared/page/original';
import { trueProportions } from '#shared/page/paper';
import type { Recipe } from '#shared/page/recipe';
import { CUBIC, LINEAR, offsetAt, invertAt } from './mesh';

/** The part of a recipe that moves pixels. */
export type Geometry = Pick<Recipe, 'corners' | 'alignment' | 'curve' | 'turns' | 'skew' | 'margin'> &
  Partial<Pick<Recipe, 'book'>>;

/** Every geometry step of a recipe, as one map between shares of the page (0 to 1) and pixels of the original. */
export interface PageMap {
  /** The page at the resolution that the original holds. */
  size: Size;
  toOriginal: (share: Point) => Point;
  toPage: (pixel: Point) => Point;
}

/** The share of a cropped sheet given up on each side, about half a millimetre: its edge is blurred into the desk. */
const EDGE_TRIM = 0.0025;

/** Corners far outside the picture must not ask for a page of any size: at most this many of its diagonals. */
const LONGEST_SIDE = 1.2;

/** The sheet before it is levelled and turned: from its shares through `bend`, then `placement`, to the original. */
interface Sheet {
  size: Size;
  bend: ((share: Point) => Point) | null;
  placement: Homography;
}

export function geometryOf({ corners, alignment, curve, turns, skew, margin, book }: Geometry): Geometry {
  return alignment
    ? { corners: null, alignment, curve: null, turns, skew: 0, margin: 0 }
    : { corners, alignment, curve, turns, skew, margin, book: book ?? undefined };
}

export function movesNothing(geometry: Geometry): boolean {
  return Object.values(geometryOf(geometry)).every((step) => !step);
}

export function pageMap(recipe: Geometry, info: PageInfo): PageMap {
  const geometry = geometryOf(recipe);
  const { size, bend, placement } = geometry.alignment
    ? alignedSheet(geometry.alignment)
    : croppedSheet(geometry, info);
  const toSheet = pageToSheet(geometry, size);
  const shown = geometry.book ? sizeInBook(size, geometry.book) : size;
  const turned = geometry.turns % 2 === 0 ? shown : { width: shown.height, height: shown.width };
  if (!bend) {
    const whole = chain(toSheet, placement);
    const back = invert(whole);
    return { size: turned, toOriginal: (share) => project(whole, share), toPage: (pixel) => project(back, pixel) };
  }
  const [fromSheet, unplacement] = [invert(toSheet), invert(placement)];
  return {
    size: turned,
    toOriginal: (share) => project(placement, bend(project(toSheet, share))),
    toPage: (pixel) => project(fromSheet, invertAt(bend, project(unplacement, pixel))),
  };
}

function alignedSheet({ size, homography, mesh }: Alignment): Sheet {
  const bend: Sheet['bend'] =
    mesh &&
    ((share) => {
      const [x, y] = offsetAt(mesh, share, LINEAR);
      return [share[0] + x / size.width, share[1] + y / size.height];
    });
  return { size, bend, placement: chain(scaling(size.width, size.height), invert(homography)) };
}

function croppedSheet({ corners, curve }: Geometry, info: PageInfo): Sheet {
  const bend: Sheet['bend'] =
    curve &&
    ((share) => {
      const [x, y] = offsetAt(curve, share, CUBIC);
      return [share[0] + x, share[1] + y];
    });
  const { width, height } = info;
  if (!isCropped(corners, info)) return { size: { width, height }, bend, placement: scaling(width, height) };
  const trim = chain(scaling(1 - 2 * EDGE_TRIM), translation(EDGE_TRIM, EDGE_TRIM));
  return { size: nativeSize(corners, info), bend, placement: chain(trim, squareToQuad(corners)) };
}

/** False for corners that are the picture's own. */
export function isCropped(corners: Quad | null, picture: Size): corners is Quad {
  return corners !== null && frameCorners(picture).some((corner, index) => distance(corner, corners[index]) > 0.5);
}

/** True proportions, with as many pixels as the less foreshortened pair of sides has in the photo. */
function nativeSize(corners: Quad, info: PageInfo): Size {
  const [a, b, c, d] = corners;
  const proportions = trueProportions(corners, info);
  const height = Math.max((distance(a, d) + distance(b, c)) / 2, (distance(a, b) + distance(d, c)) / 2 / proportions);
  return shrinkToFit({ width: height * proportions, height }, LONGEST_SIDE * diagonal(info));
}

/** From shares of a page that was turned clockwise by so many quarters, to shares of it as it was. */
export function undoTurns(turns: number): Homography {
  return chain(scaling(1), ...Array<Homography>(turns).fill([0, 1, 0, -1, 0, 1, 0, 0, 1]));
}

/** The book's proportions, with no fewer pixels than the window holds either way. */
function sizeInBook({ width, height }: Size, { paper, window, adjustment }: BookPlace): Size {
  const scale = Math.max((width * window[2]) / paper.width, (height * window[3]) / paper.height) / adjustment.zoom;
  return shrinkToFit({ width: scale * paper.width, height: scale * paper.height }, Infinity);
}

/** From shares of the page to shares of its flat, level sheet: undoes the turns, and any place in a book. */
export function pageToLevel({ turns, book }: Geometry): Homography {
  if (!book) return undoTurns(turns);
  const [{ across, down, zoom }, [x, y, width, height]] = [book.adjustment, book.window];
  const unadjust = chain(translation(-0.5 - across, -0.5 - down), scaling(1 / zoom), translation(0.5, 0.5));
  return chain(undoTurns(turns), unadjust, scaling(width, height), translation(x, y));
}

/** Also undoes the margin and the skew, both about the middle. */
function pageToSheet(geometry: Geometry, { width, height }: Size): Homography {
  const { skew, margin } = geometry;
  const [cos, sin] = [Math.cos((skew * Math.PI) / 180), Math.sin((skew * Math.PI) / 180)];
  return chain(
    pageToLevel(geometry),
    translation(-0.5, -0.5),
    scaling(1 + 2 * margin),
    [cos, (sin * height) / width, 0, (-sin * width) / height, cos, 0, 0, 0, 1],
    translation(0.5, 0.5),
  );
}
