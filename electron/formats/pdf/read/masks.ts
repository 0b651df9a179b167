import { PDFName, PDFNumber, PDFStream, type PDFObject } from 'pdf-lib';
import type { Size } from '#shared/maths/geometry';
import type { OriginalRef } from '#shared/page/original';
import { parsePdf } from './rewrite';

export interface MaskedPicture {
  picture: Size;
  mask: Size;
}

/** The sizes of the document's pictures that have a mask, of which PDFium tells nothing. */
export async function maskedPictures(bytes: Uint8Array, ref: OriginalRef): Promise<MaskedPicture[]> {
  const objects = (await parsePdf(bytes, ref))?.context.enumerateIndirectObjects() ?? [];
  return objects.flatMap(([, object]) => {
    const [picture, mask] = [sizeOf(object), sizeOf(entry(object, 'SMask')) ?? sizeOf(entry(object, 'Mask'))];
    return picture && mask ? [{ picture, mask }] : [];
  });
}

function sizeOf(picture: PDFObject | undefined): Size | undefined {
  const [width, height] = [entry(picture, 'Width'), entry(picture, 'Height')];
  if (!(width instanceof PDFNumber && height instanceof PDFNumber)) return undefined;
  return { width: width.asNumber(), height: height.asNumber() };
}

function entry(stream: PDFObject | undefined, name: string): PDFObject | undefined {
  return stream instanceof PDFStream ? stream.dict.lookup(PDFName.of(name)) : undefined;
}
