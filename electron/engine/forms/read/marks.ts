import { clamp } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { mean, median, quantile } from '#shared/statistics';
import type { Blank } from './blanks';
import { cutPatch, darkestAround } from './patch';

/** Added darkness that is surely paper grain or blur, and that is surely pen or pencil. */
const NOT_INK = 0.13;
const INK = 0.28;

/** Shares of a box covered in added ink: surely empty, the line between, and surely marked. A thin tick covers a fifth. */
const EMPTY = 0.02;
const MARKED = 0.09;
const WELL_MARKED = 0.16;

/** A mark this much weaker than another in its question was rubbed out, or is a slip of the pen. */
const ERASED = 0.35;

/** An outline with less than this share of the page's usual strength is covered, or is not where the template says. */
const OUTLINE_GONE = 0.35;

/** The most confidence in a box that has one of those doubts about it. */
const DOUBTFUL = 0.4;

/** What a page has in one box. */
export interface Measure {
  /** The share of the box that added ink covers. */
  coverage: number;
  /** How dark the added ink is, in the darkest tenth of the box. */
  depth: number;
  /** How dark the page is where the box's own print should be. Null where it has none. */
  outline: number | null;
}

export interface Verdict {
  marked: boolean;
  confidence: number;
}

/** Compares a box with its blank, against the paper right beside it, so that a shadow is no mark. */
export function measureMark(page: Raster, { box, samples, darkness, print }: Blank): Measure {
  const patch = cutPatch(page, box);
  const added = darkness.map((printed, index) => patch[samples[index]] - printed);
  return {
    coverage: mean(added.map((extra) => ramp(extra, NOT_INK, INK))),
    depth: quantile(added, 0.9),
    outline: print.length > 0 ? mean(Array.from(print, (at) => darkestAround(patch, at))) : null,
  };
}

/** Judges a page's boxes, given field by field. */
export function judgeMarks(fields: readonly Measure[][]): Verdict[][] {
  const usualOutline = median(fields.flatMap((boxes) => boxes.flatMap(({ outline }) => outline ?? [])));
  return fields.map((boxes) => {
    const strongest = Math.max(...boxes.map(strength));
    return boxes.map((box): Verdict => {
      const { marked, confidence } = judgeAlone(box);
      const isErased = marked && box.depth < 2 * INK && strength(box) < ERASED * strongest;
      const isAstray = box.outline !== null && box.outline < OUTLINE_GONE * usualOutline;
      return { marked: marked && !isErased, confidence: Math.min(confidence, isErased || isAstray ? DOUBTFUL : 1) };
    });
  });
}

function judgeAlone({ coverage, depth }: Measure): Verdict {
  if (coverage < MARKED) return { marked: false, confidence: ramp(coverage, MARKED, EMPTY) };
  return { marked: true, confidence: Math.min(ramp(coverage, MARKED, WELL_MARKED), ramp(depth, NOT_INK, INK)) };
}

function strength({ coverage, depth }: Measure): number {
  return coverage * depth;
}

/** From 0 at `from` to 1 at `to`. */
function ramp(value: number, from: number, to: number): number {
  return clamp((value - from) / (to - from), 0, 1);
}
