import type { Attachment, Bookmark, FileParts, FoundParts, Link } from '#shared/files/pdf-parts';
import type { OriginalRef } from '#shared/page/original';
import { ACTION, destinationOf, readOutline } from './outline';
import { Block, documentHandle, listOf, outputs, pdfium, textOutput, withAnnotations, withPage } from './pdfium';
import { boxAsDisplayed, rectangleFrom } from './text';

/** PDFium's numbers for the kinds of annotation. */
const [LINK, POPUP, FILE_ATTACHMENT, WIDGET] = [2, 16, 17, 20];

const wholeFiles = new WeakMap<Uint8Array, { file: FileParts; bookmarks: Bookmark[] }>();

export function readParts(bytes: Uint8Array, ref: OriginalRef, index: number): FoundParts {
  const document = documentHandle(bytes, ref);
  const whole = wholeFiles.get(bytes) ?? readWhole(bytes, ref);
  wholeFiles.set(bytes, whole);
  return withPage(document, index, (page) =>
    withAnnotations(page, (annotations) => {
      const ofKind = (kind: number): number[] =>
        annotations.filter((one) => pdfium._FPDFAnnot_GetSubtype(one) === kind);
      const others = new Set([LINK, POPUP, FILE_ATTACHMENT, WIDGET].flatMap(ofKind));
      return {
        file: whole.file,
        label: textOutput('utf16le', (at, room) => pdfium._FPDF_GetPageLabel(document, index, at, room)),
        bookmarks: whole.bookmarks.filter((bookmark) => bookmark.page === index),
        links: ofKind(LINK).map((annotation) => readLink(document, page, annotation)),
        hasFields: ofKind(WIDGET).some((widget) => entry(widget, 'FT') !== 'Sig'),
        hasComments: annotations.some((one) => !others.has(one) && entry(one, 'Contents') !== ''),
      };
    }),
  );
}

/** The file's own, and those that are pinned to its pages. One that cannot be read has no bytes. */
export function readAttachments(bytes: Uint8Array, ref: OriginalRef): Attachment[] {
  return mapAttachments(documentHandle(bytes, ref), (handle) => {
    const [length] = outputs('int', 1, (at) => pdfium._FPDFAttachment_GetFile(handle, 0, 0, at));
    using content = new Block(Math.max(1, length));
    outputs('int', 1, (at) => pdfium._FPDFAttachment_GetFile(handle, content.address, length, at));
    return { name: nameOf(handle), bytes: new Uint8Array(content.bytes.subarray(0, length)) };
  });
}

export function signatureOf(bytes: Uint8Array, ref: OriginalRef): FileParts['signature'] {
  const document = documentHandle(bytes, ref);
  // A field that is still to be signed has no contents.
  const signatures = listOf(document, pdfium._FPDF_GetSignatureCount, pdfium._FPDF_GetSignatureObject).filter(
    (signature) => pdfium._FPDFSignatureObj_GetContents(signature, 0, 0) > 0,
  );
  if (signatures.length === 0) return 'none';
  // The range that is signed stops where the signature itself starts, unless the file has been written anew.
  const isInPlace = (signature: number): boolean => {
    const [start, length] = outputs('int', 4, (at) => pdfium._FPDFSignatureObj_GetByteRange(signature, at, 4));
    return length === 0 || bytes[start + length] === '<'.charCodeAt(0);
  };
  return signatures.some(isInPlace) ? 'intact' : 'broken';
}

/** Whether it opened with a password, which it would ask for again. */
export function isLocked(bytes: Uint8Array, ref: OriginalRef): boolean {
  return ref.password !== undefined && pdfium._FPDF_GetSecurityHandlerRevision(documentHandle(bytes, ref)) >= 0;
}

function readWhole(bytes: Uint8Array, ref: OriginalRef): { file: FileParts; bookmarks: Bookmark[] } {
  const document = documentHandle(bytes, ref);
  const { bookmarks, count } = readOutline(document);
  const file: FileParts = {
    pages: pdfium._FPDF_GetPageCount(document),
    signature: signatureOf(bytes, ref),
    bookmarks: count,
    attachments: mapAttachments(document, nameOf),
    isTagged: pdfium._FPDFCatalog_IsTagged(document) !== 0,
    hasScripts: pdfium._FPDFDoc_GetJavaScriptActionCount(document) > 0,
  };
  return { file, bookmarks };
}

function mapAttachments<Result>(document: number, read: (handle: number) => Result): Result[] {
  const pinned = Array.from({ length: pdfium._FPDF_GetPageCount(document) }, (_, index) =>
    withPage(document, index, (page) =>
      withAnnotations(page, (all) =>
        all
          .map((one) => pdfium._FPDFAnnot_GetFileAttachment(one))
          .filter(Boolean)
          .map(read),
      ),
    ),
  );
  const own = listOf(document, pdfium._FPDFDoc_GetAttachmentCount, pdfium._FPDFDoc_GetAttachment);
  return [...own.filter(Boolean).map(read), ...pinned.flat()];
}

function nameOf(attachment: number): string {
  return textOutput('utf16le', (at, room) => pdfium._FPDFAttachment_GetName(attachment, at, room)) || 'attachment';
}

function readLink(document: number, page: number, annotation: number): Link {
  const link = pdfium._FPDFAnnot_GetLink(annotation);
  const action = pdfium._FPDFLink_GetAction(link);
  const to =
    action && pdfium._FPDFAction_GetType(action) === ACTION.web
      ? textOutput('latin1', (at, room) => pdfium._FPDFAction_GetURIPath(document, action, at, room))
      : destinationOf(document, pdfium._FPDFLink_GetDest(document, link), action);
  const rectangle = rectangleFrom((at) => pdfium._FPDFAnnot_GetRect(annotation, at));
  return { box: boxAsDisplayed(page, rectangle), to: to ?? null };
}

function entry(annotation: number, name: string): string {
  using key = Block.of(Buffer.from(`${name}\0`));
  return textOutput('utf16le', (at, room) => pdfium._FPDFAnnot_GetStringValue(annotation, key.address, at, room));
}
