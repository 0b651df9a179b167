import { clamp, type Quad } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { sidesOf } from '../detect/shapes';

/** This many pixels around the page are measured too, because a blank sheet has no edges but its own. */
const MARGIN = 3;

/**
 * The ratio of one-pixel to four-pixel gradients: 0.25 for a smear, and higher for crisp edges. Contrast and the amount
 * of text cancel out. Fourth powers let edges outweigh noise. Motion blurs only one direction, so the worse one counts.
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

/** The columns that the page and its margin span in one row. Empty if they miss the row. */
function extentAt(page: Quad, y: number): [left: number, right: number] {
  const crossings = sidesOf(page).flatMap(([[x0, y0], [x1, y1]]) => {
    if (y < Math.min(y0, y1) - MARGIN || y > Math.max(y0, y1) + MARGIN) return [];
    return [-MARGIN, MARGIN].map((shift) => x0 + (x1 - x0) * clamp((y + shift - y0) / (y1 - y0 || 1e-9), 0, 1));
  });
  return [Math.floor(Math.min(...crossings)) - MARGIN, Math.ceil(Math.max(...crossings)) + MARGIN];
}
