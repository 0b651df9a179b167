import { bounds, centreOf, contains } from '../maths/geometry';
import type { Word } from '../text/page-text';
import { alignedColumns, columnOf, type Column } from './columns';
import { centreOfPiece, isFigure, rowsOf, type Piece, type Row } from './pieces';
import { filled, hasFigure, joinWrapped, merged, textOf, type Cells } from './records';
import { extentOf, isParted, levelAt } from './rules';
import type { Rule } from './table';

/** With less than this share of its cells filled, a grid is a chart or a frame. */
const LEAST_FILLED = 0.35;

/** The table that a grid of rules holds, if it is one. */
export function ruledTable(grid: readonly Rule[], all: readonly Word[], height: number): Cells[] | undefined {
  const frame = bounds(grid.flatMap(({ points }) => points));
  const words = all.filter(({ box }) => contains(frame, centreOf(box)));
  const across = grid.filter(({ runsDown }) => !runsDown);
  const longest = across.reduce((best, rule) => (lengthOf(rule) > lengthOf(best) ? rule : best));
  const rows = rowsOf(words, grid, (x) => levelAt(longest, x));
  const walls = wallsOf(grid, rows, height);
  if (walls.length === 0) return undefined;

  const lines = inColumns(rows, walls);
  const bands: Cells[][] = [];
  lines.forEach((line, at) => {
    if (at === 0 || isRuledOff(rows[at - 1], rows[at], across)) bands.push([]);
    bands[bands.length - 1].push(line);
  });
  const table = bands.flatMap((band, at) =>
    holdsSeveralRows(band, bands.length, at) ? joinWrapped(band, at === 0) : [merged(band)],
  );
  const counts = table.map((row) => filled(row).length);
  const cells = table.length * new Set(table.flatMap(filled)).size;
  return counts.filter((count) => count > 1).length > 1 && counts.reduce((a, b) => a + b) >= LEAST_FILLED * cells
    ? table
    : undefined;
}

function lengthOf(rule: Rule): number {
  const [start, end] = extentOf(rule);
  return end - start;
}

/** For each border between two columns, from the left: the rules that run down it. */
function wallsOf(grid: readonly Rule[], rows: readonly Row[], height: number): Rule[][] {
  const parts = (rule: Rule): boolean =>
    rows.some((row) =>
      row.slice(1).some((piece, at) => isParted([rule], centreOfPiece(row[at]), centreOfPiece(piece))),
    );
  const walls: Rule[][] = [];
  for (const rule of grid.filter((one) => one.runsDown && parts(one)).sort((a, b) => a.points[0][0] - b.points[0][0])) {
    const last = walls.at(-1);
    if (last && rule.points[0][0] - levelAt(last[0], rule.points[0][1]) < height) last.push(rule);
    else walls.push([rule]);
  }
  return walls.map((wall) => wall.sort((a, b) => lengthOf(b) - lengthOf(a)));
}

/** Between two walls there may be several columns of figures. Text there is one column, however it is spaced. */
function inColumns(rows: readonly Row[], walls: readonly Rule[][]): Cells[] {
  const bayOf = (piece: Piece, previous?: Piece): number => {
    const [x, y] = centreOfPiece(piece);
    const isPassed = (wall: Rule[]): boolean => wall.some((rule) => extentOf(rule)[0] <= y && y <= extentOf(rule)[1]);
    const before = walls.filter(([rule]) => levelAt(rule, y) < x);
    // A cell that spans several starts at the nearest wall that reaches its row.
    const start = before.findLastIndex(isPassed) + 1;
    const isFirstThere =
      !previous ||
      before.slice(0, start).some(([rule]) => levelAt(rule, y) > centreOfPiece(previous)[0]) ||
      start === before.length;
    return walls.some(isPassed) && isFirstThere
      ? start
      : before.filter(([rule]) => levelAt(rule, y) < piece.left).length;
  };
  const bays = Array.from({ length: walls.length + 1 }, (_, bay) => {
    const own = rows.map((row) => row.filter((piece, at) => bayOf(piece, row[at - 1]) === bay));
    const withFigures = own.filter((row) => row.slice(1).some(({ text }) => isFigure(text)));
    const isDivided = withFigures.length >= Math.max(2, 0.5 * own.filter((row) => row.length > 0).length);
    const columns: Column[] = isDivided ? alignedColumns(withFigures) : [{ left: -Infinity, right: Infinity }];
    return own.map((row) => columns.map((_, column) => row.filter((piece) => columnOf(piece, columns) === column)));
  });
  return rows.map((_, at) => bays.flatMap((bay) => bay[at]));
}

function isRuledOff(above: Row, below: Row, rules: readonly Rule[]): boolean {
  return below.some((piece) => {
    const [x, y] = centreOfPiece(piece);
    const nearest = above.reduce((best, other) =>
      Math.abs(centreOfPiece(other)[0] - x) < Math.abs(centreOfPiece(best)[0] - x) ? other : best,
    );
    return isParted(rules, centreOfPiece(nearest), [x, y]);
  });
}

/** Many tables rule off their heading, and not their rows. */
function holdsSeveralRows(band: readonly Cells[], bands: number, at: number): boolean {
  const figuresIn = (column: number): number => band.filter((line) => isFigure(textOf(line[column]))).length;
  const full = band.filter((line) => filled(line).length > 1);
  const repeatsFigures =
    band[0].some((_, column) => column > 0 && figuresIn(column) > 1) && full.filter(hasFigure).length > 1;
  const isHeading = at === 0 && bands > 1;
  return isHeading ? repeatsFigures && band.length > 4 : repeatsFigures || (bands <= 3 && full.length > 2);
}
