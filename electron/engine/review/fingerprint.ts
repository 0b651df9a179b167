import type { Raster } from '#shared/maths/raster';
import { FINGERPRINT_GRID, type Fingerprint } from '#shared/page/fingerprint';
import type { Recipe } from '#shared/page/recipe';
import { USUAL_SIDE } from '../enhance/filters/filter';
import { renderPage } from '../render';
import type { Source } from '../workspace';
import { isBlank } from './blank';

/** The share of each side that is ignored: staples, punched holes and what is left of the desk lie there. */
const BORDER = 0.05;

/** A coarse grid of ink density, for finding repeated pages. Filters and sliders do not affect it. */
export async function fingerprintPage(source: Source, recipe: Recipe): Promise<Fingerprint> {
  const plain: Recipe = { ...recipe, filter: 'gray', brightness: 0, contrast: 0, sharpness: 0 };
  const { picture } = await renderPage(source, plain, USUAL_SIDE);
  const cells = measureInk(picture);
  const fullest = Math.max(...cells) || 1;
  return {
    blank: await isBlank(source, recipe),
    proportions: Number((picture.width / picture.height).toFixed(3)),
    ink: Array.from(cells, (ink) => Math.round(15 * Math.sqrt(ink / fullest)).toString(16)).join(''),
  };
}

/** Bilinear binning: each pixel is shared between four cells, so that a slightly different crop changes little. */
function measureInk({ width, height, data }: Raster): Float32Array {
  const cells = new Float32Array(FINGERPRINT_GRID ** 2);
  for (let y = Math.ceil(BORDER * height); y < (1 - BORDER) * height; y++) {
    for (let x = Math.ceil(BORDER * width); x < (1 - BORDER) * width; x++) {
      const ink = 255 - data[y * width + x];
      if (ink === 0) continue;
      const [column, row] = [(x / width) * (FINGERPRINT_GRID - 1), (y / height) * (FINGERPRINT_GRID - 1)];
      const [cell, right, down] = [Math.floor(row) * FINGERPRINT_GRID + Math.floor(column), column % 1, row % 1];
      cells[cell] += ink * (1 - right) * (1 - down);
      cells[cell + 1] += ink * right * (1 - down);
      cells[cell + FINGERPRINT_GRID] += ink * (1 - right) * down;
      cells[cell + FINGERPRINT_GRID + 1] += ink * right * down;
    }
  }
  return cells;
}
