/** A string is always text, whatever it looks like. Null leaves the cell empty. */
export type Cell = string | number | Amount | null;

/** As `1234.50`. It keeps its trailing zero, and in a workbook it is a number that can be added up. */
export interface Amount {
  amount: string;
}

export function plainCell(cell: Cell): string | number | null {
  return typeof cell === 'object' && cell !== null ? cell.amount : cell;
}

export type Rows = readonly (readonly Cell[])[];

export interface Sheet {
  name: string;
  rows: Rows;
}
