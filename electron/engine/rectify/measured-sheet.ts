import type { Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { luma } from '../../imaging/channels';
import { pageMap, type Geometry, type PageMap } from '../geometry/page-map';
import { atOverviewScale, onPage, usualLineHeight, type InkMap, type Placement } from '../ink/map';
import type { Source } from '../workspace';
import { traceLines, type TracedLine } from './measure/text-lines';

/** A sheet as planning measures it: cropped, turned so that its lines run across, and at the overview's scale. */
export interface MeasuredSheet {
  gray: Raster;
  /** The ink map, at the same size. */
  ink: Raster;
  lines: TracedLine[];
  /** In pixels of `gray`. */
  lineHeight: number;
  map: PageMap;
  turns: number;
  /** The picture and the sheet map, with a margin of this share on every side. */
  surround: (margin: number) => { gray: Raster; sheet: Raster };
}

export function measureSheet({ info }: Source, { corners }: Placement, inkMap: InkMap, turns: number): MeasuredSheet {
  const geometry: Geometry = { corners, turns, alignment: null, curve: null, skew: 0, margin: 0 };
  const map = pageMap(geometry, info);
  const size = atOverviewScale(inkMap, map.size);
  const gray = luma(inkMap.picture);
  const warp = (layer: Raster, margin = 0, at: Size = size): Raster =>
    onPage(layer, inkMap, pageMap({ ...geometry, margin }, info), at);
  const lineHeight = usualLineHeight(inkMap);
  return {
    gray: warp(gray),
    ink: warp(inkMap.ink),
    lines: lineHeight > 0 ? traceLines(warp(inkMap.core), lineHeight) : [],
    lineHeight,
    map,
    turns,
    surround: (margin) => ({ gray: warp(gray, margin), sheet: warp(inkMap.sheet, margin) }),
  };
}
