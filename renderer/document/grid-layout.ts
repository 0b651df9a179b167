import { clamp, type Point } from '#shared/maths/geometry';

const PADDING = 12;
const CAPTION_HEIGHT = 28;
const CELL_PADDING = 12;

/** Height over width of the box that a thumbnail fits in: between a portrait sheet and a square. */
const BOX_SHAPE = 1.3;

/** Where the cells of a grid lie. Cells stretch to share the width evenly. */
export class GridLayout {
  readonly columns: number;
  readonly cellWidth: number;
  readonly cellHeight: number;
  readonly boxHeight: number;

  constructor(
    width: number,
    readonly boxWidth: number,
    readonly count: number,
    boxHeight = Math.round(boxWidth * BOX_SHAPE),
  ) {
    this.columns = Math.max(1, Math.floor((width - 2 * PADDING) / (boxWidth + 2 * CELL_PADDING)));
    this.cellWidth = Math.max(1, (width - 2 * PADDING) / this.columns);
    this.boxHeight = boxHeight;
    this.cellHeight = this.boxHeight + CAPTION_HEIGHT + CELL_PADDING + 6;
  }

  /** One cell, as large as there is room for. */
  static filling(width: number, height: number): GridLayout {
    const boxHeight = Math.max(1, height - 2 * PADDING - CAPTION_HEIGHT - CELL_PADDING - 6);
    return new GridLayout(width, Math.max(1, width - 2 * (PADDING + CELL_PADDING)), 1, boxHeight);
  }

  get height(): number {
    return Math.ceil(this.count / this.columns) * this.cellHeight + 2 * PADDING;
  }

  /** A cell's top-left corner. */
  place(index: number): Point {
    return [
      PADDING + (index % this.columns) * this.cellWidth,
      PADDING + Math.floor(index / this.columns) * this.cellHeight,
    ];
  }

  /** The gap that is nearest to a point: the index of the cell after it, and the top-left end of a line in it. */
  gapAt([x, y]: Point): { index: number; at: Point } {
    if (this.columns === 1) {
      const index = clamp(Math.round((y - PADDING) / this.cellHeight), 0, this.count);
      return { index, at: this.place(index) };
    }
    const row = Math.max(0, Math.floor((y - PADDING) / this.cellHeight));
    const column = clamp(Math.round((x - PADDING) / this.cellWidth), 0, this.columns);
    const index = Math.min(row * this.columns + column, this.count);
    if (index === 0 || (column === 0 && index < this.count)) return { index, at: this.place(index) };
    const [left, top] = this.place(index - 1);
    return { index, at: [left + this.cellWidth, top] };
  }
}
