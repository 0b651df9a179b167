import { frameCorners, type Box, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { median } from '#shared/maths/statistics';
import { cellsOf } from '../../imaging/cells';
import { crop } from '../../imaging/crop';
import { and, threshold, type Mask } from '../../imaging/masks';
import { remap, sampleMap } from '../../imaging/remap';
import { resize } from '../../imaging/resize';
import { flatten } from '../geometry/flatten';
import { geometryOf, isCropped, pageMap, type Geometry, type PageMap } from '../geometry/page-map';
import { paint, regionAround } from '../geometry/paint';
import type { Source } from '../workspace';
import {
  readingSize,
  runLayoutModel,
  runLinesModel,
  toLayoutMaps,
  toLineMaps,
  type LayoutMaps,
  type LineMaps,
} from './models';

/** How far the map reaches beyond a cropped sheet's outline, as a share of the sheet. Must match training/layout. */
const SURROUND = 0.1;

/** The grey level that pads the overview beyond the photo. The models take it for a desk. */
const BEYOND_FRAME = 60;

/** A probability of one half: the default threshold for every map. */
export const LIKELY = 128;

/** Where a sheet lies in its original. */
export type Placement = Pick<Geometry, 'corners' | 'alignment'>;

/** A small picture of a sheet, squared up but not turned, levelled or flattened, with some of what lies around it. */
export interface Overview {
  picture: Raster;
  /** Between shares of the picture and pixels of the original. */
  place: PageMap;
  /** The share of the picture, on each side, that lies beyond the sheet's outline. */
  border: number;
}

/** Where the ink is, and what else is on and around the sheet. Every step that could lose ink is checked against it. */
export interface InkMap extends Overview, LineMaps, LayoutMaps {}

export async function overviewOf(source: Source, placement: Placement): Promise<Overview> {
  const geometry = surrounded(source, placement);
  const place = pageMap(geometry, source.info);
  const room = 1 + 2 * geometry.margin;
  const size = readingSize({ width: room * place.size.width, height: room * place.size.height });
  const picture = await source.remember(['overview', geometry], async () => {
    const seen = flatten(await source.pixels(), geometry, source.info, size);
    const region = regionAround(frameCorners(source.info), 1);
    return paint(seen, sampleMap(size, place.toOriginal), [{ region, side: 'outside', level: BEYOND_FRAME }]);
  });
  return { picture, place, border: geometry.margin / room };
}

/** The median height of the sheet's text lines, in pixels of the overview, or 0 if it has none. */
export function usualLineHeight(map: InkMap): number {
  return usualLine(map).height;
}

/** Whether most of the sheet's lines run down the overview. */
export function liesOnItsSide(map: InkMap): boolean {
  return usualLine(map).slant > Math.PI / 4;
}

const usualLines = new WeakMap<Raster, { height: number; slant: number }>();

/** Cached for as long as the overview is. */
function usualLine(map: InkMap): { height: number; slant: number } {
  const known = usualLines.get(map.picture);
  if (known) return known;
  const cores = resize(map.core, map.ink);
  const lines = cellsOf(and(cores, outlineMask(cores, map))).map(map.lineAt);
  const usual = {
    height: median(lines.map(({ height }) => height)),
    slant: median(lines.map(({ angle }) => Math.abs(angle))),
  };
  usualLines.set(map.picture, usual);
  return usual;
}

export async function mapInk(source: Source, placement: Placement): Promise<InkMap> {
  const { picture, place, border } = await overviewOf(source, placement);
  const geometry = surrounded(source, placement);
  // Named keys first: V8 gives an object that starts with a spread a new hidden class, which deoptimises its readers.
  return {
    picture,
    place,
    border,
    ...toLineMaps(await source.remember(['lines', geometry], () => runLinesModel(picture))),
    ...toLayoutMaps(await source.remember(['layout', geometry], () => runLayoutModel(picture))),
  };
}

function surrounded({ info }: Source, { corners, alignment }: Placement): Geometry {
  const margin = isCropped(corners, info) ? SURROUND : 0;
  return geometryOf({ corners, alignment, margin, curve: null, turns: 0, skew: 0 });
}

/** Warps a layer that is aligned with the overview onto a page of any geometry and size. */
export function onPage(layer: Raster, { place }: Overview, page: PageMap, size: Size): Raster {
  const grid = sampleMap(size, (share) => {
    const [x, y] = place.toPage(page.toOriginal(share));
    return [x * layer.width, y * layer.height];
  });
  return remap(layer, grid, 1.5);
}

/** The size of a page at the overview's scale. */
export function atOverviewScale({ picture, border }: Overview, { width, height }: Size): Size {
  const scale = (1 - 2 * border) * Math.sqrt((picture.width * picture.height) / (width * height));
  return { width: Math.max(1, Math.round(scale * width)), height: Math.max(1, Math.round(scale * height)) };
}

/** Resizes a map and thresholds it. */
export function maskAt(map: Raster, size: Size, level = LIKELY): Mask {
  return threshold(resize(map, size, 'smooth'), level);
}

/** The part of a layer that is inside the sheet's outline. */
export function withinOutline(layer: Raster, overview: Overview): Raster {
  return overview.border === 0 ? layer : crop(layer, outlineOn(layer, overview));
}

/** What lies inside the sheet's outline, at any size. */
export function outlineMask({ width, height }: Size, overview: Overview): Mask {
  const [left, top, across, down] = outlineOn({ width, height }, overview);
  const data = new Uint8Array(width * height);
  for (let y = top; y < top + down; y++) data.fill(255, y * width + left, y * width + left + across);
  return { width, height, channels: 1, data };
}

function outlineOn({ width, height }: Size, { border }: Overview): Box {
  const [left, top] = [Math.round(border * width), Math.round(border * height)];
  return [left, top, width - 2 * left, height - 2 * top];
}
