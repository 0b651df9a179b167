import { clamp, distance, intersect, mapQuad, type Point, type Quad, type Segment } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { fitLine, isInPerspective, sidesOf, span } from './shapes';
import { Strip } from './strip';

/** The number of places along a side at which the picture is sampled across it. */
const STATIONS = 40;

/** The search steps across a side by this share of the page's diagonal (a pitch), 15 times each way: 2.5% in all. */
const SEARCH_PITCH = 1 / 600;
const SEARCH_REACH = 15;

/** In pitches. An edge this far from where the detector put the side counts half (a Cauchy prior). */
const PRIOR_RADIUS = 12;

/** With less support than this there is no edge, and the side stays where it is. */
const LEAST_SUPPORT = 0.14;

/** Stations at each end of a side that are fitted by themselves, for paper that curls or is creased. */
const END_STATIONS = 10;

/** An end gets a line of its own only if its support is over `BEND_ADVANTAGE × the side's + BEND_MARGIN`. */
const BEND_ADVANTAGE = 1.15;
const BEND_MARGIN = 0.08;

/** The sub-pixel fit searches this many half pitches each way. */
const POLISH_REACH = 5;

/** As a share of the page's diagonal. A corner that would move further is a bad extrapolation, and stays put. */
const FURTHEST_MOVE = 0.05;

/** A line in a strip: its first and last station, and the offset at each. */
type StripLine = [first: number, last: number, start: number, end: number];

/**
 * Moves each side onto the page's edge within `reach` pixels, and each corner to where the edges meet.
 * What has no edge is left alone.
 */
export function refine(picture: Raster, quad: Quad, reach = span(quad) * SEARCH_PITCH * SEARCH_REACH): Quad {
  const pitch = Math.max(0.7, reach / SEARCH_REACH);
  const edges = sidesOf(quad).map((side) => traceSide(picture, side, pitch));
  const refined = mapQuad(quad, (corner, index) => {
    const meeting = intersect(edges[(index + 3) % 4].atEnd, edges[index].atStart);
    return meeting && distance(meeting, corner) < FURTHEST_MOVE * span(quad) ? meeting : corner;
  });
  return isInPerspective(refined, picture) ? refined : quad;
}

/** From 0 to 1: how much of a straight edge runs along a line, within `reach` pixels, in its weaker half. */
export function edgeAlong(picture: Raster, line: Segment, reach: number): number {
  const pitch = Math.max(0.7, reach / SEARCH_REACH);
  const strip = new Strip(picture, line, { stations: STATIONS, reach: SEARCH_REACH, pitch, taps: 3 });
  const [first, last, start, end] = bestLine(strip, 0, STATIONS - 1, () => 0);
  const middle = (start + end) / 2;
  return Math.min(
    strip.support(first, STATIONS / 2 - 1, start, middle),
    strip.support(STATIONS / 2, last, middle, end),
  );
}

/** The line that the page's edge follows into each of a side's corners: the same one, unless the paper is bent. */
function traceSide(picture: Raster, side: Segment, pitch: number): { atStart: Segment; atEnd: Segment } {
  const strip = new Strip(picture, side, { stations: STATIONS, reach: SEARCH_REACH, pitch, taps: 3 });
  const seen = Array.from({ length: STATIONS }, (_, station) => strip.isInFrame(station)).filter(Boolean).length;
  if (seen < STATIONS / 5) return { atStart: side, atEnd: side };

  const whole = bestLine(strip, 0, STATIONS - 1, (start, end) => (start ** 2 + end ** 2) / 2);
  const hasEdge = (strip.support(...whole) * STATIONS) / seen > LEAST_SUPPORT;
  const lineOf = ([first, last, start, end]: StripLine): Segment =>
    polish(picture, [strip.pointAt(first, start), strip.pointAt(last, end)], pitch, last - first + 1);
  const straight = hasEdge ? lineOf(whole) : side;
  const offsetAt = (station: number): number =>
    hasEdge ? whole[2] + ((whole[3] - whole[2]) * station) / (STATIONS - 1) : 0;

  const traceEnd = (first: number, deviation: (start: number, end: number) => number): Segment => {
    const last = first + END_STATIONS - 1;
    const bent = bestLine(strip, first, last, deviation);
    const onLine = Math.max(
      ...[-0.5, 0, 0.5].map((nudge) => {
        const within = (station: number): number => clamp(offsetAt(station) + nudge, -strip.reach, strip.reach);
        return strip.support(first, last, within(first), within(last));
      }),
    );
    const gain = strip.support(...bent) * prior(deviation(bent[2], bent[3]));
    return gain > BEND_ADVANTAGE * onLine + BEND_MARGIN ? lineOf(bent) : straight;
  };
  return {
    atStart: traceEnd(0, (start, end) => start ** 2 + (end - offsetAt(END_STATIONS)) ** 2),
    atEnd: traceEnd(
      STATIONS - END_STATIONS,
      (start, end) => end ** 2 + (start - offsetAt(STATIONS - END_STATIONS)) ** 2,
    ),
  };
}

function prior(squaredDeviation: number): number {
  return 1 / (1 + squaredDeviation / PRIOR_RADIUS ** 2);
}

/** Exhaustive search over the lines between two stations. `deviation` is the squared distance from the expected one. */
function bestLine(
  strip: Strip,
  first: number,
  last: number,
  deviation: (start: number, end: number) => number,
): StripLine {
  let best: StripLine = [first, last, 0, 0];
  let bestScore = strip.support(...best) * prior(deviation(0, 0));
  for (let start = -strip.reach; start <= strip.reach; start++) {
    for (let end = -strip.reach; end <= strip.reach; end++) {
      const weight = prior(deviation(start, end));
      const score = weight > bestScore ? weight * strip.support(first, last, start, end) : 0;
      if (score > bestScore) [best, bestScore] = [[first, last, start, end], score];
    }
  }
  return best;
}

/** Refits a line near an edge to sub-pixel accuracy, through the gradient's parabolically interpolated peaks. */
export function polish(picture: Raster, line: Segment, searchPitch: number, stations = STATIONS): Segment {
  const pitch = Math.max(0.6, searchPitch / 2);
  const strip = new Strip(picture, line, { stations, reach: POLISH_REACH, pitch, taps: 4 });
  const points: Point[] = [];
  for (let station = 0; station < stations; station++) {
    const slope = (offset: number): number => strip.difference(station, offset - 1, offset + 1);
    let peak = 0;
    for (let offset = -POLISH_REACH; offset <= POLISH_REACH; offset++) if (slope(offset) > slope(peak)) peak = offset;
    if (Math.abs(peak) === POLISH_REACH || slope(peak) === 0) continue;
    const [before, top, after] = [slope(peak - 1), slope(peak), slope(peak + 1)];
    points.push(strip.pointAt(station, peak + ((after - before) / (2 * (2 * top - before - after)) || 0)));
  }
  return points.length < stations / 3 ? line : fitLine(points, line, pitch);
}
