import type { Raster } from '#shared/maths/raster';
import { median } from '#shared/maths/statistics';
import { and, andNot, or, type Mask } from '../../../imaging/masks';
import { close, dilate, open } from '../../../imaging/morphology';

// The lines that a form prints for people to write on and between. Lengths are in pixels of a field that is this high.

export const FIELD_HEIGHT = 64;

/** A rule runs along so much of the field, in pieces that may be as short as one box. */
const RULE = { share: 0.7, piece: 24 };

/** Rules lie in this share of the picture, at its top and its foot. */
const EDGE = 0.35;

/** How far alignment may leave a line out of true. */
const WOBBLE = 2;

/** A tick rises at least so far from its rule, and a cell is this wide. */
const TICK = 9;
const PITCH = { least: 22, most: 110 };

/** A pen stroke is rejoined across a line of up to twice this. */
const CROSSING = 4;

export type Span = readonly [start: number, end: number];

export interface Ruling {
  /** Without the places where a pen crosses it. */
  lines: Mask;
  /** The spaces between its walls or ticks, across. None on a plain line, or in a single box. */
  cells: Span[];
}

/** `width` is the field's own, which lies in the middle of the picture. */
export function findRuling(ink: Mask, width: number): Ruling {
  const level = and(open(dilate(ink, 0, 1), RULE.piece >> 1, 0), ink);
  const thick = dilate(level, 0, WOBBLE);
  const rules = runsOf(ink.height, (y) => inkIn(thick, [0, ink.width], [y, y + 1]) >= RULE.share * width);
  const above = rules.filter(([, end]) => end < EDGE * ink.height);
  const below = rules.filter(([start]) => start > (1 - EDGE) * ink.height);
  const across = and(
    level,
    painted(
      ink,
      [...above, ...below].map((rule) => [[0, ink.width], rule]),
    ),
  );

  const upright = dilate(ink, 1, 0);
  const full = wallsBetween(upright, above.at(-1), below.at(0));
  // A frame may have ticks along its foot.
  const ticks = full.walls.length > 2 ? NO_WALLS : ticksOn(upright, below.at(0), width);
  const down = painted(
    ink,
    [full, ticks].flatMap(({ walls, rows }) => walls.map((wall) => [wall, rows] as const)),
  );
  const { walls } = ticks.walls.length > 0 ? ticks : full;
  const lines = or(dilate(across, 1), dilate(down, 0, 1));
  const writing = andNot(ink, lines);
  const crossings = or(andNot(close(writing, 0, CROSSING), down), and(close(writing, CROSSING, 0), down));
  const gaps = walls.slice(1).map(([start], at): Span => [walls[at][1], start]);
  const cells = gaps.filter(([start, end]) => end - start >= PITCH.least - 2 * CROSSING);
  return { lines: andNot(lines, crossings), cells: cells.length > 1 ? cells : [] };
}

interface Walls {
  walls: Span[];
  /** Those that they reach over. */
  rows: Span;
}

const NO_WALLS: Walls = { walls: [], rows: [0, 0] };

function wallsBetween(ink: Mask, top: Span | undefined, bottom: Span | undefined): Walls {
  if (!top || !bottom) return NO_WALLS;
  const isWall = (x: number): boolean => inkIn(ink, [x, x + 1], [top[1], bottom[0]]) >= bottom[0] - top[1] - WOBBLE;
  // The rows of a table share their walls, so these go on beyond the rules.
  return { walls: runsOf(ink.width, isWall), rows: [0, ink.height] };
}

/** Letters stand on the rule too. Ticks are told from them by their even steps. */
function ticksOn(ink: Mask, rule: Span | undefined, width: number): Walls {
  const foot = rule?.[0] ?? 0;
  const stems = rule
    ? runsOf(ink.width, (x) => inkIn(ink, [x, x + 1], [foot - TICK + WOBBLE, foot]) === TICK - WOBBLE)
    : [];
  const middles = stems.map(([start, end]) => (start + end) / 2);
  const [first, length] = [middles[0], middles[middles.length - 1] - middles[0]];
  if (length < RULE.share * width) return NO_WALLS;
  for (let count = Math.floor(length / PITCH.least); count >= 3 && length / count <= PITCH.most; count--) {
    const places = Array.from({ length: count + 1 }, (_, at) => Math.round(first + (at * length) / count));
    if (!places.every((x) => stems.some(([start, end]) => x >= start - 1 && x <= end))) continue;
    const half = Math.ceil(median(stems.map(([start, end]) => end - start)) / 2);
    const rise = (x: number): number =>
      runsOf(foot, (y) => inkIn(ink, [x - 1, x + 1], [y, y + 1]) > 0).at(-1)?.[0] ?? foot;
    return { walls: places.map((x) => [x - half, x + half]), rows: [median(places.map(rise)), ink.height] };
  }
  return NO_WALLS;
}

/** The stretches from 0 to `length` over which a test holds. */
export function runsOf(length: number, holds: (at: number) => boolean): Span[] {
  const runs: [number, number][] = [];
  for (let at = 0; at < length; at++) {
    if (!holds(at)) continue;
    const last = runs.at(-1);
    if (last?.[1] === at) last[1]++;
    else runs.push([at, at + 1]);
  }
  return runs;
}

/** In pixels. */
export function inkIn({ width, data }: Mask, [left, right]: Span, [top, bottom]: Span): number {
  let count = 0;
  for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) if (data[y * width + x] > 0) count++;
  return count;
}

function painted({ width, height }: Raster, boxes: readonly (readonly [across: Span, down: Span])[]): Mask {
  const data = new Uint8Array(width * height);
  for (const [[left, right], [top, bottom]] of boxes) {
    for (let y = Math.floor(top); y < bottom; y++)
      data.fill(255, y * width + Math.max(0, left), y * width + Math.min(width, right));
  }
  return { width, height, channels: 1, data };
}
