import { between, clamp, contains, longSide, widened, type Box, type Point, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { mean, median } from '#shared/maths/statistics';
import type { Rule } from '#shared/tables/table';
import { allWords, type PageText } from '#shared/text/page-text';
import { subtract } from '../../imaging/arithmetic';
import { luma } from '../../imaging/channels';
import { boundingBoxes, labelComponents } from '../../imaging/components';
import { threshold } from '../../imaging/masks';
import { close, dilate, erode, open } from '../../imaging/morphology';

/** Rules are sought where a word is this many pixels high, on a page whose long side is within this range. */
const [WORD_HEIGHT, SIDE] = [18, { min: 800, max: 2600 }];

/** The levels by which a rule or a tint differs from what is beside it. */
const STEP = 16;

/** In heights of a word: the shortest rule across and down, and the thickest. */
const SIZE = { across: 2.5, down: 1.2, thickest: 0.8 };

/** A rule has a point every so many pixels. */
const KNOT_STEP = 48;

/** The long side at which to render a page of this size for `findRules`. */
export function sideForRules(text: PageText, page: Size): number {
  const height = median(allWords(text).map(({ box }) => box[3])) * page.height;
  return Math.round(clamp((longSide(page) * WORD_HEIGHT) / height, SIDE.min, SIDE.max));
}

/** Long straight edges that are no part of a word. Edges find white rules and the borders of tints as well. */
export function findRules(page: Raster, text: PageText): Rule[] {
  const gray = luma(page);
  const words = allWords(text).map(({ box: [x, y, width, height] }): Box => [
    x * page.width,
    y * page.height,
    width * page.width,
    height * page.height,
  ]);
  const height = median(words.map((box) => box[3]));
  const insides = words.map((box) => widened(box, 1, 0));
  const isWriting = ({ points }: Rule): boolean =>
    mean(alongPath(points).map((point) => Number(insides.some((box) => contains(box, point))))) > 0.55;
  return [false, true].flatMap((runsDown) => edgesOf(gray, runsDown, height)).filter((rule) => !isWriting(rule));
}

function edgesOf(gray: Raster, runsDown: boolean, height: number): Rule[] {
  const along = (radius: number): [number, number] => (runsDown ? [0, radius] : [radius, 0]);
  const across: [number, number] = runsDown ? [1, 0] : [0, 1];
  const edges = threshold(subtract(dilate(gray, ...across), erode(gray, ...across)), STEP);
  const long = open(edges, ...along(Math.round((SIZE[runsDown ? 'down' : 'across'] * height) / 2)));
  const regions = labelComponents(close(long, ...across), 8);
  return boundingBoxes(regions).flatMap((box, at) => {
    const [start, length, from, breadth] = runsDown
      ? [box[1], box[3], box[0], box[2]]
      : [box[0], box[2], box[1], box[3]];
    const steps = Math.ceil(length / KNOT_STEP);
    const cuts = Array.from({ length: steps + 1 }, (_, step) => {
      const u = start + Math.round(((length - 1) * step) / steps);
      const levels = Array.from({ length: breadth }, (_, v) => from + v);
      return {
        u,
        levels: levels.filter((v) => regions.labels[runsDown ? u * gray.width + v : v * gray.width + u] === at + 1),
      };
    });
    if (median(cuts.map(({ levels }) => levels.length)) > SIZE.thickest * height) return [];
    return {
      runsDown,
      points: cuts.map(({ u, levels }): Point => (runsDown ? [median(levels), u] : [u, median(levels)])),
    };
  });
}

function alongPath(points: readonly Point[]): Point[] {
  return points.slice(1).flatMap((to, at) => [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => between(points[at], to, share)));
}
