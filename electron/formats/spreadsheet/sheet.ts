/** A string is always text, whatever it looks like. Null leaves the cell empty. */
export type Cell = string | number | null;

export type Rows = readonly (readonly Cell[])[];

export interface Sheet {
  name: string;
  rows: Rows;
}
