import { shrinkToFit } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { luma } from '../kernels/basic';
import { withScratch } from '../kernels/scratch';
import { flatten } from '../rectify/flatten';
import { findInk, type Ink } from '../rectify/measure/ink';
import { pageMap, type Geometry, type PageMap } from '../rectify/page-map';
import type { Source } from '../workspace';

/** Pixels. The long side at which a page is measured: an x of ordinary print is then eight pixels high. */
const VIEW_SIDE = 1400;

/** A page as planning sees it: cropped and turned, small and grey. */
export interface View {
  gray: Raster;
  ink: Ink;
  map: PageMap;
  turns: number;
  /** The page at half the size, with a share of room on every side. */
  surround: (margin: number) => Raster;
}

export async function viewOf(source: Source, corners: Geometry['corners'], turns: number): Promise<View> {
  const geometry: Geometry = { corners, turns, alignment: null, curve: null, skew: 0, margin: 0 };
  const map = pageMap(geometry, source.info);
  // Detection and the export need the whole picture anyway, and shrinking it costs less than decoding it again.
  const picture = await source.pixels();
  const look = (margin: number, side: number): Raster => {
    const size = shrinkToFit(map.size, side);
    return withScratch(() => ({ gray: flatten(luma(picture), { ...geometry, margin }, source.info, size) })).gray;
  };
  const gray = look(0, VIEW_SIDE);
  return { gray, ink: withScratch(() => findInk(gray)), map, turns, surround: (margin) => look(margin, VIEW_SIDE / 2) };
}
