import type { Box } from '#shared/maths/geometry';
import type { PageToWrite } from '../../../writer';
import { documentHandle, listOf, outputs, pdfium, withAnnotations, withPage } from '../../read/pdfium';
import { rectangleFrom } from '../../read/text';

/** In points: the 3 mm by which printers have pictures run over the edge. */
const BLEED = 9;

const PATH = 2;
const POPUP = 16;

/**
 * Whether the page draws more than it shows, as does each tile of a poster, or half of a sheet that was cut in two.
 * A copy would carry the rest along, with whatever has been redacted or left out there.
 */
export function overhangs({ original, ref }: PageToWrite): boolean {
  return withPage(documentHandle(original.bytes, ref), ref.index, (page) => {
    const shown = rectangleFrom((at) => pdfium._FPDF_GetPageBoundingBox(page, at));
    const isDrawingHidden = (object: number): boolean =>
      // A background or a rule often runs far over the edge, and hides nothing there.
      isHidden(boundsOf(object), shown, pdfium._FPDFPageObj_GetType(object) === PATH ? Infinity : BLEED);
    const isAnnotationHidden = (annotation: number): boolean =>
      pdfium._FPDFAnnot_GetSubtype(annotation) !== POPUP &&
      isHidden(
        rectangleFrom((at) => pdfium._FPDFAnnot_GetRect(annotation, at)),
        shown,
        BLEED,
      );
    return (
      listOf(page, pdfium._FPDFPage_CountObjects, pdfium._FPDFPage_GetObject).some(isDrawingHidden) ||
      withAnnotations(page, (annotations) => annotations.some(isAnnotationHidden))
    );
  });
}

function boundsOf(object: number): Box {
  const [left, bottom, right, top] = outputs('float', 4, (...at) => pdfium._FPDFPageObj_GetBounds(object, ...at));
  return [left, bottom, right - left, top - bottom];
}

/** Whether it lies wholly outside, or reaches out by more than `allowance`. */
function isHidden([x, y, width, height]: Box, [left, bottom, across, up]: Box, allowance: number): boolean {
  const [beside, beyond] = [
    Math.max(left - x, x + width - left - across),
    Math.max(bottom - y, y + height - bottom - up),
  ];
  return width > 0 && height > 0 && (beside >= Math.min(width, allowance) || beyond >= Math.min(height, allowance));
}
