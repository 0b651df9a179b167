import type { OriginalRef } from '#shared/page/original';
import type { Widget } from '../../reader';
import { pdfium, textOutput, withFreshDocument } from './pdfium';
import { boxAsDisplayed, rectangleFrom } from './text';
import { withShownPage, withWidgets } from './viewer';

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
            isFilled:
              kind === 'text'
                ? textOutput('utf16le', (at, room) => pdfium._FPDFAnnot_GetFormFieldValue(form, widget, at, room)) !==
                  ''
                : pdfium._FPDFAnnot_IsChecked(form, widget) !== 0,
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
