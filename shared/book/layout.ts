import { clamp, type Box, type Size } from '../maths/geometry';
import { median, quantile } from '../maths/statistics';
import { isScanned, scalesOf, USUAL_HEIGHT, type Leaf, type Scale } from './scale';

/** Shares of the book's usual height: the margin around a full page of print, and the least that any print is left. */
const MARGIN = { usual: 0.07, least: 0.02 };

/** So many pages have no more print than a full page. The rest have notes in the margin, or are plates. */
const FULL_PAGE = 0.75;

/** The page grows for those by this much at most. Larger print, such as a map that folds out, is shrunk. */
const MOST_GROWTH = 1.2;

/** Shares of the height. Print that starts less than this below the usual top is set at the top. */
const SAME_TOP = 0.06;

/** A book of title pages and short poems is not cut down to them: its pages keep this share of their sheets. */
const LEAST_OF_SHEET = 0.85;

export interface BookLayout {
  /** In millimetres. */
  paper: Size;
  /** For each leaf, what of it the page shows, in its pixels. */
  windows: Box[];
  /** The leaves, from 0, whose print is larger than the page. */
  shrunk: number[];
}

/** One size of page for all the leaves, with their print at one scale, centred, and starting at one height. */
export function layOutBook(leaves: readonly Leaf[]): BookLayout {
  const scales = scalesOf(leaves);
  const sheets = leaves.map(({ size }, at) => scaled([0, 0, size.width, size.height], scales[at]));
  const prints = leaves.map(({ print }, at) => print && scaled(print, scales[at]));
  const printed = prints.filter((print) => print !== null);
  const sheetHeight = median(sheets.map((sheet) => sheet[3]));
  const [margin, least] = [MARGIN.usual * sheetHeight, MARGIN.least * sheetHeight];

  const [fullWidth, fullHeight] = [2, 3].map((side) =>
    quantile(
      printed.map((print) => print[side]),
      FULL_PAGE,
    ),
  );
  const [width, height] = [fullWidth, fullHeight].map((full, axis) => {
    const usual = Math.max(full + 2 * margin, LEAST_OF_SHEET * median(sheets.map((sheet) => sheet[2 + axis])));
    const needs = printed.map((print) => print[2 + axis] + 2 * least);
    return Math.max(usual, ...needs.filter((need) => need <= MOST_GROWTH * usual));
  });
  // From the sheet's middle, which stays where it is when more or less of the block of pages shows around it.
  const tops = prints.map((print, at) => (print ? print[1] - sheets[at][3] / 2 : Infinity));
  const usualTop = quantile(tops.filter(Number.isFinite), 1 - FULL_PAGE);

  const shrunk: number[] = [];
  const windows = leaves.map(({ text }, at): Box => {
    const { x, y } = scales[at];
    const [left, top, across, down] = prints[at] ?? sheets[at];
    const excess = prints[at] ? Math.max(1, across / (width - 2 * least), down / (height - 2 * least)) : 1;
    if (excess > 1.001) shrunk.push(at);
    const [wide, tall, edge] = [width * excess, height * excess, least * excess];
    const middle = text ? (text.left + text.width / 2) * x : left + across / 2;
    const drop = prints[at] && tops[at] - usualTop > SAME_TOP * sheetHeight ? tops[at] - usualTop : 0;
    const above = clamp(
      (height - fullHeight) / 2 + drop,
      edge,
      Math.max(edge, tall - down - Math.min(margin, (tall - down) / 2)),
    );
    const start = clamp(middle - wide / 2, left + across + edge - wide, left - edge);
    return scaled([prints[at] ? start : middle - wide / 2, top - above, wide, tall], { x: 1 / x, y: 1 / y });
  });
  const toPaper = isScanned(leaves) ? 1 : USUAL_HEIGHT / height;
  const tenths = (length: number): number => Math.round(10 * toPaper * length) / 10;
  return { paper: { width: tenths(width), height: tenths(height) }, windows, shrunk };
}

function scaled([left, top, width, height]: Box, { x, y }: Scale): Box {
  return [left * x, top * y, width * x, height * y];
}
