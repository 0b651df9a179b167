import type { OriginalRef } from '#shared/page/original';
import { Block, documentHandle, pdfium, withAnnotations, withFreshDocument, withPage } from './pdfium';

/** In bytes: room for an `FPDF_FORMFILLINFO`, which is a version and then callbacks, of which none is needed. */
const FORM_FILL_INFO_SIZE = 256;
const FORM_FILL_INFO_VERSION = 1;

const WIDGET = 20;

/** A page as a viewer has it open. `form` is PDFium's form filler, which alone draws fields, or 0 if there are none. */
export interface ShownPage {
  page: number;
  form: number;
}

/** Opens a page for the length of `work`. */
export type Viewer = <Result>(work: (shown: ShownPage) => Result) => Result;

/** The form filler changes the document, so a page with fields is shown from a fresh one. */
export function viewerOf(bytes: Uint8Array, ref: OriginalRef, index: number): Viewer {
  return (work) =>
    withPage(documentHandle(bytes, ref), index, (page) =>
      hasFields(page) ? freshViewerOf(bytes, ref, index)(work) : work({ page, form: 0 }),
    );
}

export function freshViewerOf(bytes: Uint8Array, ref: OriginalRef, index: number): Viewer {
  return (work) =>
    withFreshDocument(bytes, ref, (document) =>
      withShownPage(document, index, (shown) => {
        stampStrayWidgets(shown);
        return work(shown);
      }),
    );
}

/** On opening, each field whose stored appearance is missing or marked as stale is given a new one. */
export function withShownPage<Result>(document: number, index: number, work: (shown: ShownPage) => Result): Result {
  return withPage(document, index, (page) => {
    if (!hasFields(page)) return work({ page, form: 0 });
    using info = new Block(FORM_FILL_INFO_SIZE);
    info.bytes.fill(0).writeInt32LE(FORM_FILL_INFO_VERSION);
    const form = pdfium._FPDFDOC_InitFormFillEnvironment(document, info.address);
    pdfium._FORM_OnAfterLoadPage(page, form);
    try {
      return work({ page, form });
    } finally {
      pdfium._FORM_OnBeforeClosePage(page, form);
      pdfium._FPDFDOC_ExitFormFillEnvironment(form);
    }
  });
}

export function withWidgets<Result>(page: number, work: (widgets: number[]) => Result): Result {
  return withAnnotations(page, (all) => work(all.filter((one) => pdfium._FPDFAnnot_GetSubtype(one) === WIDGET)));
}

function hasFields(page: number): boolean {
  return withWidgets(page, (widgets) => widgets.length > 0);
}

/** Merging PDFs can cut a widget off from its field. Other viewers still draw it, as PDFium does a stamp. */
function stampStrayWidgets({ page, form }: ShownPage): void {
  using key = Block.of(Buffer.from('Subtype\0'));
  using stamp = Block.of(Buffer.from('Stamp\0', 'utf16le'));
  withWidgets(page, (widgets) => {
    const strays = widgets.filter((widget) => pdfium._FPDFAnnot_GetFormFieldType(form, widget) <= 0);
    for (const widget of strays) pdfium._FPDFAnnot_SetStringValue(widget, key.address, stamp.address);
  });
}
