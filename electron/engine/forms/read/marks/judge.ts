import type { AnswerDoubt } from '#shared/forms/reading';
import { ramp } from '#shared/maths/geometry';
import { median, quantile } from '#shared/maths/statistics';
import { INK, NOT_INK, type Measure } from './measure';

/** For each measure, what an empty box surely stays under and a marked one surely reaches. A thin tick covers a fifth. */
const COVERAGE = [0.02, 0.16] as const;
const EXTENT = [0.35, 0.68] as const;
const STROKE_INK = [0, 0.06] as const;
const SHADING_INK = [0.06, 0.3] as const;

/** A box with less ink than this is used to estimate the page's noise. */
const NEARLY_EMPTY = 0.2;

/** With fewer such boxes than this, what looks like noise may be marks. */
const MIN_EMPTIES = 12;

/** The noise floor is this multiple of their 70th percentile. */
const NOISE_MARGIN = 2;

/** A pale mark this much weaker than another in its question, or than the page's usual one, was rubbed out. */
const ERASED = { inQuestion: 0.4, onPage: 0.25 };

/** An outline with less than this share of the page's usual strength is covered, or is not where the template says. */
const OUTLINE_GONE = 0.6;

/** The highest confidence that a rubbed-out or misplaced box can have. */
const DOUBTFUL = 0.4;

export interface Verdict {
  marked: boolean;
  confidence: number;
  /** What lowers the confidence, if it is low. */
  doubt: AnswerDoubt;
}

type Noise = Pick<Measure, 'ink' | 'coverage'>;

/** Judges a page's boxes, given field by field. */
export function judgeMarks(fields: readonly Measure[][]): Verdict[][] {
  const all = fields.flat();
  const noise = noiseOf(all);
  const usualOutline = median(all.flatMap(({ outline }) => outline ?? []));
  const usualInk = median(all.filter((box) => markScore(box, noise) === 1).map(({ ink }) => ink));
  return fields.map((boxes) => {
    const expected = Math.max(ERASED.inQuestion * Math.max(...boxes.map(({ ink }) => ink)), ERASED.onPage * usualInk);
    return boxes.map((box): Verdict => {
      const alone = judgeAlone(box, noise);
      const confidence = Math.min(alone.confidence, DOUBTFUL);
      if (alone.marked && box.depth < 2 * INK && box.ink < expected)
        return { marked: false, confidence, doubt: 'rubbed-out' };
      if (box.outline !== null && box.outline < OUTLINE_GONE * usualOutline) return outOfPlace(alone);
      return alone;
    });
  });
}

export function outOfPlace(verdict: Verdict): Verdict {
  return { ...verdict, confidence: Math.min(verdict.confidence, DOUBTFUL), doubt: 'out-of-place' };
}

function noiseOf(boxes: readonly Measure[]): Noise {
  const empties = boxes.filter(({ ink }) => ink < NEARLY_EMPTY);
  const of = (measure: keyof Noise): number => {
    const levels = empties.map((box) => box[measure]);
    return empties.length < MIN_EMPTIES ? 0 : NOISE_MARGIN * Math.max(0, quantile(levels, 0.7));
  };
  return { ink: of('ink'), coverage: of('coverage') };
}

function judgeAlone(box: Measure, noise: Noise): Verdict {
  const marked = markScore(box, noise) > 0.5;
  const firmness = marked ? ramp(box.depth, NOT_INK, INK) : 1;
  return { marked, confidence: Math.min(Math.abs(2 * markScore(box, noise) - 1), firmness), doubt: 'faint-mark' };
}

/** How much a box looks marked, from 0 to 1. A mark is a stroke across the box, or a shading of much of it. */
function markScore({ ink, coverage, extent }: Measure, noise: Noise): number {
  const stroke = Math.min(
    ramp(coverage - noise.coverage, ...COVERAGE),
    ramp(ink - noise.ink, ...STROKE_INK),
    ramp(extent, ...EXTENT),
  );
  return Math.max(stroke, ramp(ink - noise.ink, ...SHADING_INK));
}
