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

/** Offsets along a line, in line heights, at which the ink map is probed to estimate the line's length. */
const PROBES = [-4.5, -3, -1.5, 1.5, 3, 4.5];

/** The least distance between two strips, as shares of a strip's width and height. */
const APART = { along: 0.6, across: 0.4 };

/** A grey crop of a few words of one line, cut from the original and scaled to a fixed text height. */
export interface Strip {
  picture: Raster;
  /** The clockwise quarter turns, 0 or 1, from the overview's rows to the strip's. */
  axis: number;
  /** The height of the line's body, in pixels of the original. */
  lineHeight: number;
}

/** A place on a line, in pixels of the overview. */
interface LinePoint {
  at: Point;
  angle: number;
  height: number;
}

const samples = new WeakMap<Raster, Strip[]>();

/** Strips spread over the sheet, long lines first. They are cached for as long as the overview lives. */
export function cutStrips(original: Raster, map: InkMap): Strip[] {
  const known = samples.get(map.picture) ?? choosePoints(map).map((point) => cut(original, map, point));
  samples.set(map.picture, known);
  return known;
}

/** The strip around one cell of the core map. */
export function stripAt(original: Raster, map: InkMap, cell: number): Strip {
  return cut(original, map, pointAt(map, cell));
}

function choosePoints(map: InkMap): LinePoint[] {
  const chosen: LinePoint[] = [];
  for (const point of candidatePoints(map)) {
    if (chosen.every((other) => areApart(point, other)) && chosen.push(point) === MOST_STRIPS) break;
  }
  return chosen;
}

function candidatePoints(map: InkMap): LinePoint[] {
  const { core, ink } = map;
  const cells = cellsOf(and(core, outlineMask(core, map)), SURE);
  // The golden-ratio sequence has low discrepancy: any prefix of it samples the list evenly.
  const spread = Array.from({ length: Math.min(cells.length, 15 * MOST_STRIPS) }, (_, turn) => {
    const point = pointAt(map, cells[Math.floor(((turn * 0.618034) % 1) * cells.length)]);
    const onward = PROBES.map((probe) => shareFrom(map, point, probe * point.height, 0));
    return { point, length: onward.filter((probe) => levelAt(ink, probe) >= LIKELY).length };
  });
  return spread.sort((a, b) => b.length - a.length).map(({ point }) => point);
}

function pointAt({ picture, core, ink, lineAt }: InkMap, cell: number): LinePoint {
  const share = shareOf(core, cell);
  const { angle, height } = lineAt(cellAt(ink, share));
  const at: Point = [share[0] * picture.width, share[1] * picture.height];
  return { at, height, angle: angle < -Math.PI / 4 ? angle + Math.PI : angle };
}

function areApart({ at: [x, y] }: LinePoint, { at, angle, height }: LinePoint): boolean {
  const [cos, sin, scale] = [Math.cos(angle), Math.sin(angle), LINE_HEIGHT / height];
  const [along, across] = [(x - at[0]) * cos + (y - at[1]) * sin, (y - at[1]) * cos - (x - at[0]) * sin];
  return Math.abs(along) * scale > APART.along * STRIP.width || Math.abs(across) * scale > APART.across * STRIP.height;
}

function shareFrom({ picture }: InkMap, { at: [x, y], angle }: LinePoint, along: number, across: number): Point {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [(x + along * cos - across * sin) / picture.width, (y + along * sin + across * cos) / picture.height];
}

function cut(original: Raster, map: InkMap, point: LinePoint): Strip {
  const scale = point.height / LINE_HEIGHT;
  const toOriginal = ([x, y]: Point): Point =>
    map.place.toOriginal(shareFrom(map, point, (x - 0.5) * STRIP.width * scale, (y - 0.5) * STRIP.height * scale));
  const reduction = distance(toOriginal([0.5, 0]), toOriginal([0.5, 1])) / STRIP.height;
  // Large text is supersampled and then shrunk, since resampling alone would alias.
  const oversampling = Math.min(4, Math.ceil(reduction / 1.5));
  const large = { width: oversampling * STRIP.width, height: oversampling * STRIP.height };
  return {
    picture: resize(luma(remap(original, sampleMap(large, toOriginal), reduction / oversampling)), STRIP),
    axis: point.angle > Math.PI / 4 ? 1 : 0,
    lineHeight: reduction * LINE_HEIGHT,
  };
}
