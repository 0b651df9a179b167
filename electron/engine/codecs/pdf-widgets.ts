import type { Box } from '#shared/maths/geometry';
import type { OriginalRef } from '#shared/page/original';
import { boxAsDisplayed, rectangleFrom } from './pdf-text';
import { withShownPage, withWidgets } from './pdf-viewer';
import { pdfium, textOutput, withFreshDocument } from './pdfium';

/** PDFium's numbers for the kinds of field that hold an answer. Buttons hold none, and lists show as text. */
const KINDS: Partial<Record<number, Widget['kind']>> = {
  2: 'checkbox',
  3: 'radio',
  4: 'text',
  5: 'text',
  6: 'text',
  7: 'signature',
};

const HIDDEN = 2;

/** One place of a PDF's own form. Radio buttons that exclude one another have the same name. */
export interface Widget {
  kind: 'checkbox' | 'radio' | 'text' | 'signature';
  name: string;
  /** What choosing it means. */
  value: string;
  /** In shares of the page as displayed. */
  box: Box;
}

export function readWidgets(bytes: Uint8Array, ref: OriginalRef, index: number): Widget[] {
  return withFreshDocument(bytes, ref, (document) =>
    withShownPage(document, index, ({ page, form }) =>
      withWidgets(page, (widgets) =>
        widgets.flatMap((widget) => {
          const kind = KINDS[pdfium._FPDFAnnot_GetFormFieldType(form, widget)];
          if (!kind || pdfium._FPDFAnnot_GetFlags(widget) & HIDDEN) return [];
          return {
            kind,
            name: textOutput('utf16le', (at, room) => pdfium._FPDFAnnot_GetFormFieldName(form, widget, at, room)),
            value: textOutput('utf16le', (at, room) =>
              pdfium._FPDFAnnot_GetFormFieldExportValue(form, widget, at, room),
            ),
            box: boxAsDisplayed(
              page,
              rectangleFrom((at) => pdfium._FPDFAnnot_GetRect(widget, at)),
            ),
          };
        }),
      ),
    ),
  );
}
