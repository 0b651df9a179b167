import { fieldBounds, tidy, type Field } from '#shared/forms/fields';
import { clamp, type Box, type Point, type Size } from '#shared/maths/geometry';

/** Pixels of the template. */
const SMALLEST = 4;

/** How a block of bubbles is laid out. */
export interface Grid {
  questions: number;
  values: string[];
  /** Whether each question is a row or a column. */
  direction: 'rows' | 'columns';
  /** A bubble's size, as a share of the distance to its nearest neighbour. */
  fill: number;
}

export function inShares([x, y, width, height]: Box, picture: Size): Box {
  return [x / picture.width, y / picture.height, width / picture.width, height / picture.height];
}

export function moved([x, y, width, height]: Box, [across, down]: Point, picture: Size): Box {
  return [clamp(x + across, 0, picture.width - width), clamp(y + down, 0, picture.height - height), width, height];
}

export function resized([x, y, width, height]: Box, [across, down]: Point, picture: Size): Box {
  return [x, y, clamp(width + across, SMALLEST, picture.width - x), clamp(height + down, SMALLEST, picture.height - y)];
}

/** The field within new bounds. A choice's options spread out or close up, and keep their size. */
export function withBounds(field: Field, to: Box): Field {
  if (field.type !== 'choice') return { ...field, box: tidy(to) };
  const from = fieldBounds(field);
  const along = (box: Box, axis: 0 | 1): [start: number, length: number] => {
    const room = from[axis + 2] - box[axis + 2];
    // Options that fill the bounds along an axis, as a row does from top to bottom, grow with them.
    if (room < 1) return [to[axis], to[axis + 2]];
    return [to[axis] + ((box[axis] - from[axis]) / room) * Math.max(0, to[axis + 2] - box[axis + 2]), box[axis + 2]];
  };
  const options = field.options.map(({ value, box }) => {
    const [[x, width], [y, height]] = [along(box, 0), along(box, 1)];
    return { value, box: tidy([x, y, width, height]) };
  });
  return { ...field, options };
}

/** The options of each question, with the outer bubbles touching the edges of `area`. */
export function layOutGrid(area: Box, { questions, values, direction, fill }: Grid): { value: string; box: Box }[][] {
  const counts = direction === 'rows' ? [values.length, questions] : [questions, values.length];
  const sides = counts.map((count, axis) => (area[axis + 2] * fill) / (count - 1 + fill));
  const place = (axis: number, index: number): [start: number, length: number] => {
    if (counts[axis] === 1) return [area[axis], area[axis + 2]];
    const side = Math.max(1, Math.min(...sides));
    return [area[axis] + (index * (area[axis + 2] - side)) / (counts[axis] - 1), side];
  };
  return Array.from({ length: questions }, (_, question) =>
    values.map((value, option) => {
      const [column, row] = direction === 'rows' ? [option, question] : [question, option];
      const [[x, width], [y, height]] = [place(0, column), place(1, row)];
      return { value, box: tidy([x, y, width, height]) };
    }),
  );
}

/** "Yes, No, Not sure" as a list. With no commas, spaces separate. */
export function splitValues(text: string): string[] {
  return text
    .split(text.includes(',') ? ',' : ' ')
    .map((value) => value.trim())
    .filter(Boolean);
}
