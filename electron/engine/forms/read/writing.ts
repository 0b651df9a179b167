import { centreOf, contains, widened, type Box } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { median, sum } from '#shared/maths/statistics';
import { luma } from '../../../imaging/channels';
import { boundingBoxes, labelComponents, maskOf } from '../../../imaging/components';
import { crop } from '../../../imaging/crop';
import { divide } from '../../../imaging/lighting';
import { andNot, not, or, threshold, type Mask } from '../../../imaging/masks';
import { close, dilate } from '../../../imaging/morphology';
import { resize } from '../../../imaging/resize';
import { cropAligned, type AlignedPage } from './crop';
import { FIELD_HEIGHT, findRuling, inkIn, runsOf, type Span } from './ruling';

// Lengths are in pixels of a field that is FIELD_HEIGHT high.

/** People write over the edge. */
const OVERSHOOT = 10;

/** A closing of this radius removes any stroke, a felt pen's too, and leaves the paper. */
const STROKE_RADIUS = 16;

/** With the paper normalised to white, a pixel under this level is ink, or pencil. */
const INK = 212;

/** Anything smaller is dust, a dot of the line, or what is left of a border. */
const LEAST_MARK = 9;

/** A short, flat mark between these shares of the field's height is a bar, as of a 5 or a T. Beyond them it is a piece of a line. */
const BARS = { top: 0.08, foot: 0.7 };

/** A cell holds a character if so many pixels of ink lie this far inside it. */
const CHARACTER = { pixels: 25, inset: 4 };

/** The cells of a row differ by no more than this share. If they do, a stroke was taken for a wall. */
const UNEVEN = 0.3;

/** As shares of the writing's height: the gap that is left between characters, what parts words, and the margin. */
const SPACING = { letters: 0.14, words: 0.55, margin: 0.25 };

/** What is written in a field, without the form's lines. */
export interface Writing {
  /** Its characters closed up into one line, with a margin. None if nothing is written. */
  line?: Raster;
  /** What is in each box that is filled, or else each piece that stands apart, cut out tightly. */
  characters: Raster[];
  /** The whole field, for a look at what is too faint to count as ink. */
  field: Raster;
  /** In a row of boxes: which of them hold a character. */
  cells?: boolean[];
  /** Whether a part of it may have been taken for the form's lines. */
  isSuspect: boolean;
}

export function writingIn(page: AlignedPage, box: Box): Writing {
  const scale = FIELD_HEIGHT / box[3];
  const around = luma(cropAligned(page, widened(box, OVERSHOOT / scale)));
  const [width, height] = [around.width, around.height].map((side) => Math.ceil((side * scale) / page.scale));
  const gray = resize(around, { width, height });
  const even = divide(gray, close(gray, STROKE_RADIUS));
  const ink = not(threshold(even, INK));

  const inside = widened([0, 0, width, height], -OVERSHOOT);
  const { lines, cells } = findRuling(ink, inside[2]);
  const marks = marksIn(andNot(ink, lines), inside);
  const widths = cells.map(([start, end]) => end - start);
  const isFilled = ([start, end]: Span): boolean =>
    inkIn(marks, [start + CHARACTER.inset, end - CHARACTER.inset], [0, height]) >= CHARACTER.pixels;
  const writing = or(even, not(dilate(marks, 1)));
  const pieces = columnsOf(marks, [0, width]);
  const spans = cells.length > 0 ? cells.filter(isFilled).map((cell) => reachOf(cell, pieces)) : pieces;
  return {
    line: pieces.length > 0 ? closedUp(writing, inkBox(marks, [0, width]), pieces, cells.length > 0) : undefined,
    characters: spans.map((span) => crop(writing, inkBox(marks, span))),
    field: or(even, dilate(ink, 2)),
    cells: cells.length > 0 ? cells.map(isFilled) : undefined,
    isSuspect: widths.some((own) => Math.abs(own / median(widths) - 1) > UNEVEN),
  };
}

/** A dot or an accent is kept with its letter. What lies mostly outside is a neighbour's. */
function marksIn(ink: Mask, field: Box): Mask {
  const groups = labelComponents(dilate(ink, 1, 3), 8);
  const isBar = (box: Box): boolean => {
    const down = (centreOf(box)[1] - field[1]) / field[3];
    return box[2] - 2 >= LEAST_MARK && box[2] < FIELD_HEIGHT && down > BARS.top && down < BARS.foot;
  };
  const isKept = boundingBoxes(groups).map(
    (box) => (box[3] - 6 >= LEAST_MARK || isBar(box)) && contains(field, centreOf(box)),
  );
  return andNot(ink, not(maskOf(groups, (label) => isKept[label - 1])));
}

/** The stretches across that hold ink. */
function columnsOf(marks: Mask, [left, right]: Span): Span[] {
  return runsOf(right, (x) => x >= left && inkIn(marks, [x, x + 1], [0, marks.height]) > 0);
}

function inkBox(marks: Mask, span: Span): Box {
  const rows = runsOf(marks.height, (y) => inkIn(marks, span, [y, y + 1]) > 0);
  const [[left, right], [top, bottom]] = [columnsOf(marks, span), rows].map(hull);
  return [left, top, right - left, bottom - top];
}

function hull(spans: readonly Span[]): Span {
  return [spans[0][0], spans[spans.length - 1][1]];
}

/** A character may lean out of its cell. Two that touch are parted at the wall. */
function reachOf([start, end]: Span, pieces: readonly Span[]): Span {
  const own = pieces.filter(([left, right]) => Math.min(right, end) - Math.max(left, start) > 0.6 * (right - left));
  return own.length > 0 ? hull(own) : [start, end];
}

/** The reader knows print, whose letters stand closer than boxes do. */
function closedUp(writing: Raster, [, top, , tall]: Box, columns: readonly Span[], isBoxed: boolean): Raster {
  const [letters, words, margin] = Object.values(SPACING).map((share) => Math.round(share * tall));
  const gaps = columns.slice(1).map(([start], at) => start - columns[at][1]);
  const isSpace = (gap: number): boolean => !isBoxed && gap >= Math.max(words, 1.8 * median(gaps));
  const kept = [...gaps.map((gap) => (isSpace(gap) ? 2 * words : Math.min(gap, letters))), margin];

  const width = margin + sum(kept) + sum(columns.map(([start, end]) => end - start));
  const height = tall + 2 * margin;
  const data = new Uint8Array(width * height).fill(255);
  let x = margin;
  columns.forEach(([start, end], at) => {
    for (let y = top; y < top + tall; y++) {
      const row = y * writing.width;
      data.set(writing.data.subarray(row + start, row + end), (y - top + margin) * width + x);
    }
    x += end - start + kept[at];
  });
  return { width, height, channels: 1, data };
}
