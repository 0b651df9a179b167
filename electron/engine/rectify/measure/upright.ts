import { between, clamp } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { quantile, sum } from '#shared/statistics';
import type { Ink } from './ink';
import { traceLines, type TextLine } from './text-lines';

/** Points of a line, about two words, that are judged together. */
const PIECE = 8;

/** In heights of the letters' bodies: where ascenders and descenders lie, clear of the bodies' own blur. */
const BEYOND_BODY = { from: 0.15, to: 0.4 };

/** Of the ink in a row of the body. Ordinary text has this much more above its body than below, and no piece counts for more. */
const FULL_EXCESS = 0.12;

/** Three or four lines of print. A few handwritten words can lean any way. */
const LEAST_VOTES = 20;

/** A verdict takes this many standard errors, and this mean vote: capitals, digits and Chinese stay near 0. */
const SURE = { errors: 3.2, mean: 0.17 };

/** A page on its side is wrong as it is, so less is risked by turning it. */
const FAIRLY_SURE = { errors: 2.8, mean: 0.13 };

/**
 * Which way up a page with level lines is, or null when that is unsure. Latin letters rise above their bodies far more
 * often than they hang below. Cyrillic does the opposite, so a page whose lines start flush left is never called inverted.
 */
export function whichWayUp(ink: Ink, wasOnItsSide: boolean): 'upright' | 'inverted' | null {
  const lines = traceLines(ink);
  const votes = lines.flatMap(pieces).map((piece) => clamp(excessAbove(ink, piece) / FULL_EXCESS, -1, 1));
  const [total, spread] = [sum(votes), Math.sqrt(1 + sum(votes.map((vote) => vote * vote)))];
  const { errors, mean } = wasOnItsSide ? FAIRLY_SURE : SURE;
  const flush = flushSide(lines, ink.glyphHeight);
  if (votes.length < LEAST_VOTES || Math.abs(total) < Math.max(errors * spread, mean * votes.length)) return null;
  if (total > 0) return wasOnItsSide && flush === 'right' ? null : 'upright';
  return flush === 'left' ? null : 'inverted';
}

function pieces(line: TextLine): TextLine[] {
  const count = Math.round(line.length / PIECE);
  return Array.from({ length: count }, (_, n) =>
    line.slice((n * line.length) / count, ((n + 1) * line.length) / count),
  );
}

/** The ink just above the letters' bodies less that just below them, as a share of that within. */
function excessAbove({ text, glyphHeight }: Ink, piece: TextLine): number {
  const reach = Math.ceil(1.5 * glyphHeight);
  const profile = profileAcross(text, piece, reach);
  const half = 0.5 * quantile(profile.subarray(reach - (reach >> 2), reach + (reach >> 2) + 1), 0.7);
  const [above, below] = [profile.slice(0, reach + 1).reverse(), profile.slice(reach)];
  const [top, bottom] = [fallsTo(above, half), fallsTo(below, half)];
  const body = top + bottom;
  const [from, to] = [Math.max(1, BEYOND_BODY.from * body), Math.max(2, BEYOND_BODY.to * body)];
  if (half === 0 || Math.max(top, bottom) + to >= reach) return 0;
  const excess = meanBetween(above, top + from, top + to) - meanBetween(below, bottom + from, bottom + to);
  return excess / (2 * half);
}

/** The place, between rows, at which a profile first falls to a level. */
function fallsTo(profile: Float64Array, level: number): number {
  const row = profile.findIndex((ink) => ink <= level);
  return row <= 0 ? Infinity : row - (level - profile[row]) / (profile[row - 1] - profile[row]);
}

function meanBetween(profile: Float64Array, from: number, to: number): number {
  const samples = [0, 0.25, 0.5, 0.75, 1].map((share) => {
    const place = from + share * (to - from);
    const row = Math.floor(place);
    return profile[row] + (place - row) * (profile[row + 1] - profile[row]);
  });
  return sum(samples) / samples.length;
}

/** Ink summed along a piece of a line, for each row from `reach` above its middle to as far below. */
function profileAcross({ width, height, data }: Raster, piece: TextLine, reach: number): Float64Array {
  const middleOf = (points: TextLine): readonly [number, number] => [
    sum(points.map(([x]) => x)) / points.length,
    sum(points.map(([, y]) => y)) / points.length,
  ];
  const [left, right] = [middleOf(piece.slice(0, piece.length >> 1)), middleOf(piece.slice(piece.length >> 1))];
  const profile = new Float64Array(2 * reach + 1);
  for (let x = Math.floor(piece[0][0]); x < piece[piece.length - 1][0]; x++) {
    const top = Math.floor(between(left, right, (x - left[0]) / (right[0] - left[0]))[1]) - reach;
    if (top < 0 || top + 2 * reach >= height) continue;
    for (let row = 0; row < profile.length; row++) profile[row] += data[(top + row) * width + x];
  }
  return profile;
}

/** The side on which clearly more lines end level with another line's end, if there is one. */
function flushSide(lines: readonly TextLine[], glyphHeight: number): 'left' | 'right' | null {
  const flush = (ends: number[]): number =>
    Math.max(0, ...ends.map((end) => ends.filter((other) => Math.abs(other - end) <= 1.2 * glyphHeight).length));
  const [left, right] = [flush(lines.map((line) => line[0][0])), flush(lines.map((line) => line[line.length - 1][0]))];
  if (Math.abs(left - right) < Math.max(3, 0.15 * Math.max(left, right))) return null;
  return left > right ? 'left' : 'right';
}
