import { boxAround, type Box } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { blackOnWhite } from './ink';
import { findMarks } from './letters';
import type { Line } from './line';
import { cutStrip } from './strip';

/** The range of a digit's height, and its usual height, in the page's line heights. */
const DIGIT = { min: 0.7, max: 2, usual: 1.15 };

/** A mark under this many line heights wide is a speck, or a piece of a rule. */
const MIN_WIDTH = 0.15;

/** The strip is this many times wider than the column, so that no figure loses a digit. */
const WIDENING = 1.3;

/**
 * The model takes a lone digit, or a table's column of short figures, for a line that runs down. This gives each of its
 * figures a line.
 */
export function loneDigits(page: Raster, column: Line, lineHeight: number): Line[] {
  const { picture, onPage } = cutStrip(page, { ...column, height: WIDENING * Math.max(lineHeight, column.height) });
  const isOwn = ([, y, width, height]: Box): boolean =>
    y > column.start - lineHeight &&
    y + height < column.end + lineHeight &&
    height < DIGIT.max * lineHeight &&
    width > MIN_WIDTH * lineHeight;
  const marks = findMarks(blackOnWhite(picture))
    .marks.filter(({ box: [, y, , height] }) => y > 0 && y + height < picture.height)
    .map(({ box }) => onPage(box))
    .filter(isOwn);
  return joinSideBySide(marks)
    .filter(([, , , height]) => height > DIGIT.min * lineHeight && height < DIGIT.max * lineHeight)
    .map(([x, y, width, height]) => ({
      runsDown: false,
      start: x,
      end: x + width,
      height: height / DIGIT.usual,
      middleAt: () => y + height / 2,
    }));
}

function joinSideBySide(marks: readonly Box[]): Box[] {
  const rows: Box[] = [];
  for (const mark of marks.toSorted((a, b) => a[1] - b[1])) {
    const last = rows.at(-1);
    if (last && mark[1] < last[1] + last[3]) rows[rows.length - 1] = boxAround([last, mark]);
    else rows.push(mark);
  }
  return rows;
}
