import { clamp, type Quad } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { sidesOf } from '../detect/shapes';

/** Pixels beyond the page that are measured too: on a blank sheet, its own edge is all there is to focus on. */
const RIM = 3;

/**
 * How much of a four-pixel step is made in a single pixel: a quarter for any smear, more the crisper the edges.
 * Contrast and the amount of print cancel out. Fourth powers let edges outweigh noise, and the softer of the two
 * directions counts, since motion blurs only one.
 */
export function sharpnessOf({ width, height, channels, data }: Raster, page: Quad): number {
  const green = channels === 3 ? 1 : 0;
  const ratios = [channels, width * channels].map((next) => {
    let fine = 0;
    let coarse = 0;
    for (let y = 2; y < height - 2; y++) {
      const [left, right] = extentAt(page, y);
      for (let x = Math.max(2, left) + (y % 2); x < Math.min(width - 2, right); x += 2) {
        const at = (y * width + x) * channels + green;
        const near = (data[at + next] - data[at]) ** 2;
        const far = (data[at + 2 * next] - data[at - 2 * next]) ** 2;
        fine += near * near;
        coarse += far * far;
      }
    }
    return coarse > 0 ? (fine / coarse) ** 0.25 : 0;
  });
  return Math.min(...ratios);
}

/** The columns that the page and its rim take up in one row. Empty if they miss it. */
function extentAt(page: Quad, y: number): [left: number, right: number] {
  const crossings = sidesOf(page).flatMap(([[x0, y0], [x1, y1]]) => {
    if (y < Math.min(y0, y1) - RIM || y > Math.max(y0, y1) + RIM) return [];
    return [-RIM, RIM].map((shift) => x0 + (x1 - x0) * clamp((y + shift - y0) / (y1 - y0 || 1e-9), 0, 1));
  });
  return [Math.floor(Math.min(...crossings)) - RIM, Math.ceil(Math.max(...crossings)) + RIM];
}
