import { isConvex, type Quad } from '#shared/maths/geometry';
import { fileError } from '#shared/work/errors';

/** Any other quad would mirror the page or fold it over itself. */
export function checkCorners(corners: Quad, file: string): void {
  if (isConvex(corners)) return;
  const advice = 'Give them clockwise: top-left, top-right, bottom-right, bottom-left.';
  throw fileError('usage', file, `the corners do not outline a page. ${advice}`);
}
