import type { Alignment } from '#shared/forms/alignment';
import { chain, invert, project, type Homography } from '#shared/maths/homography';
import type { Fit } from './fit';
import type { PreparedTemplate } from './prepare';

/** The stored mesh has somewhat more nodes than the fitted spline, so that resampling loses little. */
const NODES = 1000;

/** Converts a fit into a homography and a mesh in the pixels of the template's picture, usable without the template. */
export function toAlignment(fit: Fit, { size, toSheet }: PreparedTemplate): Alignment {
  const homography = normalised(chain(fit.toSheet, invert(toSheet)));
  const spacing = Math.sqrt((size.width * size.height) / NODES);
  const [columns, rows] = [size.width, size.height].map((side) => Math.ceil(side / spacing) + 1);
  const offsets = Array.from({ length: columns * rows }, (_, node) => {
    const x = ((node % columns) * size.width) / (columns - 1);
    const y = (Math.floor(node / columns) * size.height) / (rows - 1);
    const [flatX, flatY] = project(homography, fit.locate(project(toSheet, [x, y])));
    return [flatX - x, flatY - y].map((offset) => Math.round(offset * 10) / 10 || 0);
  }).flat();
  return { size, homography, mesh: { columns, rows, offsets } };
}

/** The same map, with a last entry of one. */
export function normalised(map: Homography): Homography {
  const scale = 1 / map[8];
  return chain(map, [scale, 0, 0, 0, scale, 0, 0, 0, scale]);
}
