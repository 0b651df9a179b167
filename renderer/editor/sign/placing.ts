import type { Blank } from '#shared/ipc/signing';
import { drawingOf } from '#shared/marks/lift';
import type { Drawing, Mark } from '#shared/marks/mark';
import {
  between,
  boxCorners,
  centreOf,
  clamp,
  distance,
  mapQuad,
  widened,
  type Box,
  type Point,
  type Quad,
  type Size,
} from '#shared/maths/geometry';
import { LINE } from './lettering';

// Where new marks go, and how they are moved. Places are in shares of the page, and `paper` is its size in millimetres.

export const INKS = { black: [20, 20, 20], blue: [22, 52, 160] } as const;

/** In millimetres: 11-point type, the smallest that is used to fit a field, and a signature's and a tick's boxes. */
const USUAL_EM = 3.9;
const LEAST_EM = 2;
const SIGNATURE: Size = { width: 55, height: 20 };
const TICK_SIDE = 4.5;

/** In millimetres: the gap between a field's edge and its text, and the width of its frame. */
const INDENT = 1.2;
const FRAME = 0.6;

/** A square that is this share of a ring's box from each side lies inside the ring. */
const RING = 0.21;

// prettier-ignore
const TICK: Point[] = [[4, 58], [15, 48], [37, 72], [86, 6], [98, 15], [39, 96]];

export function newId(): string {
  return crypto.randomUUID();
}

/** Where text starts, and how large it is. `room` is the width of its field. */
export interface Pen {
  start: Point;
  em: number;
  room?: number;
}

export function penAt([x, y]: Point, paper: Size): Pen {
  return { start: [x, y - (LINE.height * USUAL_EM) / 2 / paper.height], em: USUAL_EM };
}

/** Text lies along the middle of a field of one line, and starts at the top of a taller one. */
export function penIn([x, y, width, height]: Box, paper: Size): Pen {
  const [across, down] = [width * paper.width, height * paper.height];
  const em = clamp(down / LINE.height, LEAST_EM, USUAL_EM);
  const above = down > 3 * LINE.height * em ? INDENT : (down - LINE.height * em) / 2;
  return { start: [x + INDENT / paper.width, y + above / paper.height], em, room: across - 2 * INDENT };
}

/** Text is made smaller where it would run out of its field, or off the page. */
export function textPlace({ start, em, room }: Pen, lines: number, { aspect }: Drawing, paper: Size): Quad {
  const widest = room ?? (1 - start[0]) * paper.width - INDENT;
  const [usual, least] = [em, Math.min(em, LEAST_EM)].map((size) => lines * LINE.height * size);
  const height = clamp(widest / aspect, least, usual);
  const sunk = lines === 1 ? (usual - height) / 2 : 0;
  return boxCorners([start[0], start[1] + sunk / paper.height, (height * aspect) / paper.width, height / paper.height]);
}

/** The place of new text for an old mark: the same corner, slope and size of type. */
export function retypedPlace(place: Quad, oldLines: number, lines: number, { aspect }: Drawing, paper: Size): Quad {
  const [start, right, , below] = place;
  const down = lines / oldLines;
  const across = (down * inMillimetres(start, below, paper) * aspect) / inMillimetres(start, right, paper);
  const [end, foot] = [between(start, right, across), between(start, below, down)];
  return [start, end, [end[0] + foot[0] - start[0], end[1] + foot[1] - start[1]], foot];
}

export function penOf(place: Quad, lines: number, paper: Size): Pen {
  return { start: place[0], em: inMillimetres(place[0], place[3], paper) / lines / LINE.height };
}

export function tickAt(where: Point | Box, colour: Drawing['colour'], paper: Size): Mark {
  const side =
    where.length === 2 ? TICK_SIDE : Math.min(where[2] * paper.width, where[3] * paper.height, 2 * TICK_SIDE);
  const place = around(where.length === 2 ? where : centreOf(where), { width: side, height: side }, paper);
  return { id: newId(), kind: 'tick', drawing: drawingOf([TICK], [0, 0, 100, 100], colour), place };
}

/** Clears a field, but for its frame, which is a ring if it is one of a group. */
export function wipeIn({ box, group }: Blank, paper: Size): Mark {
  const [across, down] =
    group === undefined ? [FRAME / paper.width, FRAME / paper.height] : [RING * box[2], RING * box[3]];
  return { id: newId(), kind: 'wipe', place: boxCorners(widened(box, -across, -down)) };
}

/** In a field it may be half as tall again, as a hand's is. */
export function signatureAt(where: Point | Box, drawing: Drawing, paper: Size): Mark {
  const room =
    where.length === 2 ? SIGNATURE : { width: where[2] * paper.width, height: 1.5 * where[3] * paper.height };
  const height = Math.min(room.height, SIGNATURE.height, Math.min(room.width, SIGNATURE.width) / drawing.aspect);
  const size = { width: height * drawing.aspect, height };
  const middle: Point =
    where.length === 2
      ? where
      : [
          where[0] + size.width / 2 / paper.width,
          where[1] + where[3] / 2 - Math.max(0, height / paper.height - where[3]) / 3,
        ];
  return { id: newId(), kind: 'signature', drawing, place: around(middle, size, paper) };
}

/** Its middle stays on the page. */
export function moved(mark: Mark, [across, down]: Point): Mark {
  const [x, y] = between(mark.place[0], mark.place[2], 0.5);
  const by = [clamp(across, -x, 1 - x), clamp(down, -y, 1 - y)];
  return { ...mark, place: mapQuad(mark.place, (corner) => [corner[0] + by[0], corner[1] + by[1]]) };
}

/** Moves the lower right corner of its bounds. A drawing keeps its proportions. */
export function resized(mark: Mark, [left, top, width, height]: Box, [across, down]: Point): Mark {
  const SMALLEST = 0.004;
  const grown = [Math.max(SMALLEST, width + across) / width, Math.max(SMALLEST, height + down) / height];
  const even = Math.max(SMALLEST / Math.min(width, height), 1 + (across + down) / (width + height));
  const [x, y] = 'drawing' in mark ? [even, even] : grown;
  return {
    ...mark,
    place: mapQuad(mark.place, (corner) => [left + x * (corner[0] - left), top + y * (corner[1] - top)]),
  };
}

function around([x, y]: Point, size: Size, paper: Size): Quad {
  const [width, height] = [size.width / paper.width, size.height / paper.height];
  return boxCorners([x - width / 2, y - height / 2, width, height]);
}

function inMillimetres(a: Point, b: Point, { width, height }: Size): number {
  return distance([a[0] * width, a[1] * height], [b[0] * width, b[1] * height]);
}
