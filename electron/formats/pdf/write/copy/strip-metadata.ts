import { decodePDFRawStream, PDFArray, PDFName, PDFRawStream, type PDFObject } from 'pdf-lib';
import { withoutMetadata } from '../../../jpeg/segments';
import { asBuffer } from '../../../reader';

const [FILTER, PARAMETERS] = ['Filter', 'DecodeParms'].map((name) => PDFName.of(name));

/** What a JPEG 2000 file's boxes of EXIF and XMP start with. */
const JPX_METADATA = ['JpgTiffExif', '<x:xmpmeta'];

/** Takes the camera's metadata out of a stream that is a picture file, under whatever filters. Throws if it cannot. */
export function stripPicture(stream: PDFRawStream): void {
  const { dict } = stream;
  const [filters, parameters] = [FILTER, PARAMETERS].map((name) => listAt(stream, name));
  const depth = filters.findIndex((filter) => /^\/(DCT|DCTDecode|JPXDecode)$/.test(String(filter)));
  if (depth < 0) return;
  const wrapping = dict.context.obj({ Filter: filters.slice(0, depth), DecodeParms: parameters.slice(0, depth) });
  const file = asBuffer(decodePDFRawStream(PDFRawStream.of(wrapping, stream.contents)).decode());
  if (String(filters[depth]) === '/JPXDecode') {
    if (JPX_METADATA.some((mark) => file.includes(mark))) throw new Error('The picture holds metadata');
    return;
  }
  if (file.readUInt16BE(0) !== 0xffd8) throw new Error('The picture cannot be unwrapped');
  stream.updateContents(withoutMetadata(file));
  dict.set(FILTER, PDFName.of('DCTDecode'));
  if (depth < parameters.length) dict.set(PARAMETERS, parameters[depth]);
  else dict.delete(PARAMETERS);
}

/** One value stands for a list of one. */
function listAt({ dict }: PDFRawStream, name: PDFName): PDFObject[] {
  const value = dict.lookup(name);
  const items = value instanceof PDFArray ? value.asArray() : [value];
  return items.flatMap((item) => dict.context.lookup(item) ?? []);
}
