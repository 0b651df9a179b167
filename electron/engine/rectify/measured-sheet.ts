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
  /** The print map, at the same size. */
  print: Raster;
  lines: TracedLine[];
  /** Pixels. */
  lineHeight: number;
  map: PageMap;
  turns: number;
  /** The picture and the sheet map, with a share of room on every side. */
  surround: (margin: number) => { gray: Raster; sheet: Raster };
}

export function measureSheet({ info }: Source, { corners }: Placement, print: InkMap, turns: number): MeasuredSheet {
  const geometry: Geometry = { corners, turns, alignment: null, curve: null, skew: 0, margin: 0 };
  const map = pageMap(geometry, info);
  const size = atOverviewScale(print, map.size);
  const gray = luma(print.picture);
  const look = (layer: Raster, margin = 0, at: Size = size): Raster =>
    onPage(layer, print, pageMap({ ...geometry, margin }, info), at);
  const lineHeight = usualLineHeight(print);
  return {
    gray: look(gray),
    print: look(print.ink),
    lines: lineHeight > 0 ? traceLines(look(print.core), lineHeight) : [],
    lineHeight,
    map,
    turns,
    surround: (margin) => ({ gray: look(gray, margin), sheet: look(print.sheet, margin) }),
  };
}
