import { distance, type Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { cellAt, cellsOf, levelAt, shareOf } from '../../imaging/cells';
import { luma } from '../../imaging/channels';
import { and } from '../../imaging/masks';
import { remap, sampleMap } from '../../imaging/remap';
import { resize } from '../../imaging/resize';
import { LIKELY, outlineMask, type InkMap } from './map';

// These two must match training/upright.
const STRIP = { width: 128, height: 32 };
const LINE_HEIGHT = 12;

const MOST_STRIPS = 20;

/** The level of the core map at which there is surely a line. */
const SURE = 200;

/** Line heights, to each side along a line, at which it is asked whether it goes on. */
const PROBES = [-4.5, -3, -1.5, 1.5, 3, 4.5];

/** Of a strip's length and of its height: how far apart two strips must be. */
const APART = { along: 0.6, across: 0.4 };

/** A few words of one line, cut from the original at a fixed height of print, in grey. */
export interface Strip {
  picture: Raster;
  /** The clockwise quarter turns, 0 or 1, from the overview's rows to the strip's. */
  axis: number;
  /** The height of the line's body, in pixels of the original. */
  lineHeight: number;
}

/** A place on a line, in pixels of the overview. */
interface Spot {
  at: Point;
  angle: number;
  height: number;
}

const samples = new WeakMap<Raster, Strip[]>();

/** A fair sample of the sheet's lines, from the long ones first. It is kept for as long as the overview is. */
export function cutStrips(original: Raster, map: InkMap): Strip[] {
  const known = samples.get(map.picture) ?? chooseSpots(map).map((spot) => cut(original, map, spot));
  samples.set(map.picture, known);
  return known;
}

function chooseSpots(map: InkMap): Spot[] {
  const chosen: Spot[] = [];
  for (const spot of spotsOf(map)) {
    if (chosen.every((other) => areApart(spot, other)) && chosen.push(spot) === MOST_STRIPS) break;
  }
  return chosen;
}

function spotsOf(map: InkMap): Spot[] {
  const { picture, core, ink } = map;
  const cells = cellsOf(and(core, outlineMask(core, map)), SURE);
  // The golden ratio's multiples visit a list evenly, however soon they stop.
  const spread = Array.from({ length: Math.min(cells.length, 15 * MOST_STRIPS) }, (_, turn) => {
    const share = shareOf(core, cells[Math.floor(((turn * 0.618034) % 1) * cells.length)]);
    const { angle, height } = map.lineAt(cellAt(ink, share));
    const at: Point = [share[0] * picture.width, share[1] * picture.height];
    const spot = { at, height, angle: angle < -Math.PI / 4 ? angle + Math.PI : angle };
    const onward = PROBES.map((probe) => shareFrom(map, spot, probe * height, 0));
    return { spot, length: onward.filter((probe) => levelAt(ink, probe) >= LIKELY).length };
  });
  return spread.sort((a, b) => b.length - a.length).map(({ spot }) => spot);
}

function areApart({ at: [x, y] }: Spot, { at, angle, height }: Spot): boolean {
  const [cos, sin, scale] = [Math.cos(angle), Math.sin(angle), LINE_HEIGHT / height];
  const [along, across] = [(x - at[0]) * cos + (y - at[1]) * sin, (y - at[1]) * cos - (x - at[0]) * sin];
  return Math.abs(along) * scale > APART.along * STRIP.width || Math.abs(across) * scale > APART.across * STRIP.height;
}

function shareFrom({ picture }: InkMap, { at: [x, y], angle }: Spot, along: number, across: number): Point {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [(x + along * cos - across * sin) / picture.width, (y + along * sin + across * cos) / picture.height];
}

function cut(original: Raster, map: InkMap, spot: Spot): Strip {
  const scale = spot.height / LINE_HEIGHT;
  const toOriginal = ([x, y]: Point): Point =>
    map.place.toOriginal(shareFrom(map, spot, (x - 0.5) * STRIP.width * scale, (y - 0.5) * STRIP.height * scale));
  const reduction = distance(toOriginal([0.5, 0]), toOriginal([0.5, 1])) / STRIP.height;
  // Large print is cut large and then shrunk, since resampling alone would alias.
  const oversampling = Math.min(4, Math.ceil(reduction / 1.5));
  const large = { width: oversampling * STRIP.width, height: oversampling * STRIP.height };
  return {
    picture: resize(luma(remap(original, sampleMap(large, toOriginal), reduction / oversampling)), STRIP),
    axis: spot.angle > Math.PI / 4 ? 1 : 0,
    lineHeight: reduction * LINE_HEIGHT,
  };
}
