import { longSide, type Size } from '#shared/maths/geometry';
import type { Correction } from '../../imaging/lighting';
import type { Sliders } from './filters/filter';

/** The sharpening radius grows by a pixel for this much long side, so that a preview looks as sharp as the export. */
const SIDE_PER_RADIUS = 2200;

/** Applies the brightness and contrast sliders to a level from 0 to 1. Black and white stay, unless contrast is lowered. */
export function adjust(level: number, { brightness, contrast }: Sliders): number {
  const lit = Math.max(0, level) ** (2.5 ** -brightness);
  if (contrast >= 0) return 0.5 + (lit - 0.5) * 3 ** contrast;
  // Less contrast fades the ink and leaves the paper white.
  return 1 + (lit - 1) * 2 ** contrast;
}

/** The sharpness slider, on top of a filter's own amount. */
export function sharpening(page: Size, own: number, { sharpness }: Sliders): Pick<Correction, 'radius' | 'sharpen'> {
  const [softest, sharpest] = [-0.8, 2];
  const sharpen = own + Math.abs(sharpness) * ((sharpness < 0 ? softest : sharpest) - own);
  return { radius: Math.max(1, Math.round(longSide(page) / SIDE_PER_RADIUS)), sharpen };
}
