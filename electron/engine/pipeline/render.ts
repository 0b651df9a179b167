import { distance, frameCorners, shrinkToFit, type Size } from '#shared/geometry';
import { chain, quadToQuad, scaling } from '#shared/homography';
import type { Raster } from '#shared/raster';
import type { Recipe } from '#shared/recipe';
import { toRaster } from '../cv/convert';
import { cv } from '../cv/opencv';
import { Scope } from '../cv/scope';
import type { Source } from '../workspace';

export interface RenderedPage {
  picture: Raster;
  /** What the pixels hold, which decides their encoding. A `bw` picture has one channel, of 0 and 255 only. */
  tone: 'color' | 'gray' | 'bw';
  /** The sheet's likely real size in millimetres, in the picture's proportions. */
  paper: Size;
}

/** The page at the resolution that its original holds, or with a long side of `maxSide` if that is less. */
export async function renderPage(source: Source, recipe: Recipe, maxSide = Infinity): Promise<RenderedPage> {
  const quad = recipe.corners ?? frameCorners(source.info);
  const full = recipe.alignment?.size ?? { width: distance(quad[0], quad[1]), height: distance(quad[0], quad[3]) };
  const size = shrinkToFit(full, maxSide);
  const map = chain(
    recipe.alignment?.homography ?? quadToQuad(quad, frameCorners(full)),
    scaling(size.width / full.width),
  );
  const original = await source.pixels();
  using scope = new Scope();
  const [matrix, flat] = [scope.own(cv.matFromArray(3, 3, cv.CV_64F, [...map])), scope.mat()];
  cv.warpPerspective(
    scope.matOf(original),
    flat,
    matrix,
    new cv.Size(size.width, size.height),
    cv.INTER_LINEAR,
    cv.BORDER_REPLICATE,
  );
  const paper = { width: 210, height: (210 * size.height) / size.width };
  return { picture: toRaster(flat), tone: original.channels === 1 ? 'gray' : 'color', paper };
}
