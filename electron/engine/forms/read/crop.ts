import type { Alignment } from '#shared/forms/alignment';
import { frameCorners, longSide, mapQuad, signedArea, type Box, type Quad } from '#shared/maths/geometry';
import { chain, invert, project, scaling } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { UNTOUCHED } from '#shared/page/recipe';
import { crop } from '../../../imaging/crop';
import { renderPage } from '../../render';
import type { Source } from '../../workspace';

/** The longest side in pixels is that of A4 at 300 dpi. Reading gains nothing from more. */
const LONGEST_SIDE = 3508;

/** A page warped onto its template, unfiltered. It has `scale` pixels to each of the template's. */
export interface AlignedPage {
  picture: Raster;
  scale: number;
}

export async function renderAligned(
  source: Source,
  alignment: Alignment,
  redactions: Quad[] = [],
): Promise<AlignedPage> {
  const { picture } = await renderPage(source, { ...UNTOUCHED, alignment: atScanDetail(alignment), redactions });
  return { picture, scale: picture.width / alignment.size.width };
}

/** The box is in the template's pixels. */
export function cropAligned({ picture, scale }: AlignedPage, box: Box): Raster {
  return crop(picture, scaleBox(box, scale));
}

/** The same alignment onto a larger copy of the template, where the scan holds more detail than the template does. */
export function atScanDetail(alignment: Alignment): Alignment {
  const { size, homography, mesh } = alignment;
  const seen = mapQuad(frameCorners(size), (corner) => project(invert(homography), corner));
  const detail = Math.sqrt(Math.abs(signedArea(seen)) / (size.width * size.height));
  const scale = Math.min(detail, LONGEST_SIDE / longSide(size));
  if (!(scale > 1)) return alignment;
  const [width, height] = [Math.round(size.width * scale), Math.round(size.height * scale)];
  return {
    size: { width, height },
    homography: chain(homography, scaling(width / size.width, height / size.height)),
    mesh: mesh && { ...mesh, offsets: mesh.offsets.map((offset) => offset * scale) },
  };
}

export function scaleBox([x, y, width, height]: Box, scale: number): Box {
  return [x * scale, y * scale, width * scale, height * scale];
}
