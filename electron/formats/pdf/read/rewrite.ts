import { ParseSpeeds, PDFDocument } from 'pdf-lib';
import type { OriginalRef } from '#shared/page/original';
import { fileError } from '#shared/work/errors';
import { redirect } from './callback';
import { Block, documentHandle, pdfium, withFreshDocument } from './pdfium';
import { withShownPage } from './viewer';

const SAVE_WITHOUT_SECURITY = 3;
const WRITER_VERSION = 1;

/** The null pointer's place in PDFium's table of functions, which is borrowed while it saves. */
const FREE_POINTER = 0;

/** The same document written afresh by PDFium: decrypted, repaired, and without the remains of earlier versions. */
export function rewritePdf(bytes: Uint8Array, ref: OriginalRef): Uint8Array {
  return save(documentHandle(bytes, ref), ref);
}

/**
 * The document as a viewer has it once it is open, or none if it cannot be parsed. PDFium reads far more files than
 * pdf-lib does, so pdf-lib is given PDFium's rewriting.
 */
export async function parsePdf(bytes: Uint8Array, ref: OriginalRef): Promise<PDFDocument | undefined> {
  try {
    const rewritten = withFreshDocument(bytes, ref, (document) => {
      refreshFields(document);
      return save(document, ref);
    });
    return await PDFDocument.load(rewritten, { updateMetadata: false, parseSpeed: ParseSpeeds.Fastest });
  } catch {
    return undefined;
  }
}

function refreshFields(document: number): void {
  const pages = pdfium._FPDF_GetFormType(document) ? pdfium._FPDF_GetPageCount(document) : 0;
  for (let index = 0; index < pages; index++) withShownPage(document, index, () => undefined);
}

function save(document: number, ref: OriginalRef): Uint8Array {
  const blocks: Uint8Array[] = [];
  using writer = Block.of(new Uint8Array(Uint32Array.of(WRITER_VERSION, FREE_POINTER).buffer));
  redirect(FREE_POINTER, 3, (_, at, length) => blocks.push(pdfium.HEAPU8.slice(at, at + length)));
  try {
    if (pdfium._FPDF_SaveAsCopy(document, writer.address, SAVE_WITHOUT_SECURITY)) return Buffer.concat(blocks);
  } finally {
    pdfium.wasmExports.__indirect_function_table.set(FREE_POINTER, null);
  }
  throw fileError('damaged', ref.name, 'this PDF cannot be copied. Save it anew from another program.');
}
