import { bounds, mapQuad, middleOf, rescaleQuad, signedArea, type Point, type Quad } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { cellsOf } from '../../../imaging/cells';
import { luma, withChannels } from '../../../imaging/channels';
import { crop } from '../../../imaging/crop';
import { histogramOf, percentile } from '../../../imaging/histogram';
import { localContrast } from '../../../imaging/morphology';
import { thumbnail } from '../../../imaging/pyramid';
import { refine } from '../refine';
import { cornerGap, depth, depthsIn, shareOfFrame, sidesOf, SMALLEST_PAGE } from '../shapes';
import { outlineOf, type ItemOutline } from './outline';
import { extentOf, sceneOf, type Scene } from './things';

/** Pixels: the size at which things are looked for, and the rim that is left out, where a scanner's frame shows. */
const SIDE = 560;
const TRIM = 4;
/** Levels of step that part regions, tried in turn: from white paper on a white lid, to a card on grained wood. */
const EDGES = [3, 6, 12, 24, 44];
/** Pixels on the short side of an item. Anything narrower is a pen, or the edge of the desk. */
const NARROWEST = 24;
/** Pixels by which fitting a side to the full picture may move a corner. Any further, it has found print. */
const FURTHEST_FIT = 4;
/** A mark on the ground is this many pixels long, and this many levels off the ground. Less is dust. */
const MARK = { extent: 6, levels: 50 };

/** At this size, even the smallest item has this many pixels with such a step, further than the rim from the page. */
const GLANCE = { side: 240, leastEdges: 80, edge: 30, rim: 4 };

export interface FoundOutline extends ItemOutline {
  /** On the strongest edges nearby: exact for a photograph, but on white paper those may be print. */
  tight: Quad;
}

export interface Arrangement {
  /** In reading order. */
  outlines: FoundOutline[];
  /** How many marks lie outside them all. */
  marks: number;
  /** The ground's level. */
  ground: number;
}

/** The things that lie apart on a ground, by their edges alone. They may still be pictures that are printed on a page. */
export function findThings(picture: Raster, isFlat: boolean): Arrangement | undefined {
  const whole = withChannels(thumbnail(picture, SIDE), 3);
  if (Math.min(whole.width, whole.height) < 4 * NARROWEST) return undefined;
  const small = crop(whole, [TRIM, TRIM, whole.width - 2 * TRIM, whole.height - 2 * TRIM]);
  const [gray, steps] = [luma(small), luma(localContrast(small, 1))];
  // Most of a picture is smooth, so no edge is fainter than what most of it varies by.
  const noise = percentile(histogramOf(steps.data), 0.3);

  let best: { scene: Scene; outlines: ItemOutline[] } | undefined;
  for (const edge of EDGES.filter((step) => step > 1.5 * noise)) {
    const scene = sceneOf(gray, steps, edge);
    const outlines = scene ? outlinesIn(scene, gray, isFlat) : [];
    if (scene && isBetter(outlines, best?.outlines ?? [])) best = { scene, outlines };
  }
  if (!best) return undefined;

  const scale = picture.width / whole.width;
  const outlines = best.outlines.map(({ corners, isCut }) => {
    const rough = mapQuad(corners, ([x, y]) => [untrimmed(x, small.width) * scale, untrimmed(y, small.height) * scale]);
    const fitted = refine(picture, rough);
    return {
      isCut,
      tight: fitted,
      corners: isCut && cornerGap(fitted, rough) <= FURTHEST_FIT * scale ? fitted : rough,
    };
  });
  return {
    outlines: inReadingOrder(outlines),
    marks: marksOutside(best.outlines, best.scene, gray),
    ground: best.scene.level,
  };
}

/** Whether the ground around a page is bare. That is the usual photo, and is seen at a tenth of the cost of a search. */
export function liesAlone(picture: Raster, page: Quad): boolean {
  const gray = luma(thumbnail(picture, GLANCE.side));
  const edges = cellsOf(localContrast(gray, 1), GLANCE.edge);
  const depths = depthsIn(rescaleQuad(page, picture, gray), gray);
  return edges.filter((at) => depths[at] < -GLANCE.rim).length < GLANCE.leastEdges;
}

export function holds(quad: Quad, point: Point, slack = 0): boolean {
  return sidesOf(quad).every((side) => depth(side, point) >= -slack);
}

/** What reaches the trimmed rim goes on to the picture's own. */
function untrimmed(position: number, length: number): number {
  return position + (position < 1 ? 0 : position > length - 1 ? 2 * TRIM : TRIM);
}

/** The largest first, each taking in what lies within it. */
function outlinesIn(scene: Scene, gray: Raster, isFlat: boolean): ItemOutline[] {
  const large = scene.things.filter(({ hull }) => signedArea(hull) > (SMALLEST_PAGE / 2) * gray.width * gray.height);
  const outlines = large
    .map((thing) => outlineOf(thing, scene, gray, isFlat))
    .filter(({ corners }) => shareOfFrame(corners, gray) > SMALLEST_PAGE && shortSide(corners) >= NARROWEST)
    .sort((a, b) => signedArea(b.corners) - signedArea(a.corners));
  return outlines.filter(
    ({ corners }, index) =>
      !outlines.slice(0, index).some((larger) => corners.every((corner) => holds(larger.corners, corner, 2))),
  );
}

function shortSide(corners: Quad): number {
  return Math.min(depth(sidesOf(corners)[0], corners[2]), depth(sidesOf(corners)[1], corners[3]));
}

/** A coarser look that finds two things within an earlier one has lost the sheet, and found what is printed on it. */
function isBetter(outlines: readonly ItemOutline[], earlier: readonly ItemOutline[]): boolean {
  const [cut, known] = [outlines, earlier].map((some) =>
    some.filter(({ isCut }) => isCut).map(({ corners }) => corners),
  );
  return (
    cut.length > known.length && known.every((quad) => cut.filter((other) => holds(quad, middleOf(other))).length < 2)
  );
}

function marksOutside(
  outlines: readonly ItemOutline[],
  { things, level }: Scene,
  { width, height, data }: Raster,
): number {
  return things.filter((thing) => {
    if (
      extentOf(thing) < MARK.extent ||
      outlines.some(({ corners }) => thing.hull.every((point) => holds(corners, point, 2)))
    )
      return false;
    const [left, top, across, down] = bounds(thing.hull).map(Math.floor);
    const liesAlongRim = Math.min(left + across, top + down, width - left, height - top) < 2 * TRIM;
    const row = (y: number): Uint8Array =>
      data.subarray((top + y) * width + left, (top + y) * width + left + across + 1);
    return (
      !liesAlongRim &&
      Array.from({ length: down + 1 }, (_, y) => row(y)).some((levels) =>
        levels.some((own) => Math.abs(own - level) > MARK.levels),
      )
    );
  }).length;
}

/** A row holds what begins in the upper half of its first, and of the shortest in it. */
function inReadingOrder(outlines: readonly FoundOutline[]): FoundOutline[] {
  const rows: { end: number; outlines: FoundOutline[] }[] = [];
  for (const outline of outlines.toSorted((a, b) => bounds(a.corners)[1] - bounds(b.corners)[1])) {
    const [, top, , height] = bounds(outline.corners);
    if (top >= (rows.at(-1)?.end ?? -Infinity)) rows.push({ end: Infinity, outlines: [] });
    const row = rows[rows.length - 1];
    row.end = Math.min(row.end, top + height / 2);
    row.outlines.push(outline);
  }
  return rows.flatMap((row) => row.outlines.sort((a, b) => middleOf(a.corners)[0] - middleOf(b.corners)[0]));
}
