import type { Piece, Row } from './pieces';

export interface Column {
  left: number;
  right: number;
}

/**
 * The columns that pieces line up in, from the left. The fullest rows speak first, so that a heading over two columns
 * does not make them one.
 */
export function alignedColumns(rows: readonly Row[]): Column[] {
  let columns: Column[] = [];
  const width = (row: Row): number => Math.max(...row.map(({ left, right }) => right - left));
  for (const row of rows.toSorted((a, b) => b.length - a.length || width(a) - width(b))) {
    for (const piece of row) {
      const under = columns.filter((column) => overlap(column, piece) > 0);
      if (under.length === 0) columns.push({ left: piece.left, right: piece.right });
      else if (under.length === 1) widen(under[0], piece);
    }
  }
  columns = columns.sort((a, b) => a.left - b.left);
  // A heading that is set apart from its figures, or a stray wide space, makes a column that shares few rows.
  for (let at = 0; at + 1 < columns.length;) {
    const [own, next] = [at, at + 1].map((index) =>
      rows.filter((row) => row.some((piece) => columnOf(piece, columns) === index)),
    );
    const shared = own.filter((row) => next.includes(row)).length;
    const isStray = Math.min(own.length, next.length) === 1 && Math.max(own.length, next.length) > 3;
    const after = at + 2 < columns.length ? columns[at + 2].left - columns[at + 1].right : Infinity;
    const isNearest = next.length > own.length || columns[at + 1].left - columns[at].right <= after;
    const areHeadingAndBody = shared === 0 && Math.min(own.length, next.length) <= 2;
    if (
      isNearest &&
      (areHeadingAndBody || (isStray && !rows.slice(0, 1).every((row) => own.includes(row) && next.includes(row))))
    )
      widen(columns[at], columns.splice(at + 1, 1)[0]);
    else at++;
  }
  return columns;
}

/** The first that it reaches well into. */
export function columnOf(piece: Piece, columns: readonly Column[]): number {
  const overlaps = columns.map((column) => overlap(column, piece));
  const most = Math.max(...overlaps);
  return overlaps.findIndex((length) => length === most || length > Math.max(0, 0.4 * most));
}

export function spansSeveral(piece: Piece, columns: readonly Column[]): boolean {
  return columns.filter((column) => overlap(column, piece) > 0).length > 1;
}

/** Negative where they are apart. */
function overlap(a: Column, b: Column): number {
  return Math.min(a.right, b.right) - Math.max(a.left, b.left);
}

function widen(column: Column, { left, right }: Column): void {
  Object.assign(column, { left: Math.min(column.left, left), right: Math.max(column.right, right) });
}
