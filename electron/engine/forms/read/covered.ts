import type { Alignment } from '#shared/forms/alignment';
import { boxesOf, type Field } from '#shared/forms/fields';
import { bounds, longSide, overlaps, widened, type Box, type Quad } from '#shared/maths/geometry';
import type { PageInfo } from '#shared/page/original';
import { UNTOUCHED } from '#shared/page/recipe';
import { pageMap } from '../../geometry/page-map';
import { coveringQuad } from '../../geometry/quads';

/** How far a redaction may reach into a field's box and touch only its border: under a millimetre on A4. */
const BORDER = { ofBox: 0.15, ofPage: 0.003 };

/** For each field, whether a redaction hides any of it. */
export function coveredFields(
  fields: readonly Field[],
  info: PageInfo,
  alignment: Alignment,
  redactions: readonly Quad[],
): boolean[] {
  const { size } = alignment;
  const { toPage } = pageMap({ ...UNTOUCHED, alignment }, info);
  const hidden = redactions.map((quad): Box => {
    const [x, y, width, height] = bounds(coveringQuad(quad, toPage));
    return [x * size.width, y * size.height, width * size.width, height * size.height];
  });
  const isCovered = (box: Box): boolean => {
    const border = Math.min(BORDER.ofBox * Math.min(box[2], box[3]), BORDER.ofPage * longSide(size));
    return hidden.some((other) => overlaps(widened(box, -border), other));
  };
  return fields.map((field) => boxesOf(field).some(isCovered));
}
