import { sniffFormat } from '#shared/files/formats';

/** Bytes. Some writers put a little after the mark that ends a file. */
const TAIL = 2048;

const JPEG = { startOfScan: 0xda, endOfImage: Buffer.of(0xff, 0xd9) };

/** Whether a file has been written to its end. Undefined for a format that does not mark it. */
export function hasEnding(bytes: Uint8Array): boolean | undefined {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  switch (sniffFormat(bytes)) {
    case undefined:
      return false;
    case 'jpeg':
      return file.includes(JPEG.endOfImage, startOfPicture(file));
    case 'png':
      return file.subarray(-TAIL).includes('IEND');
    case 'pdf':
      return /%%EOF\s*\0{0,512}$/.test(file.subarray(-TAIL).toString('latin1'));
    default:
      return undefined;
  }
}

/** Past the headers, where a thumbnail has an ending of its own. */
function startOfPicture(jpeg: Buffer): number {
  let at = 2;
  while (at + 4 <= jpeg.length && jpeg[at] === 0xff && jpeg[at + 1] !== JPEG.startOfScan)
    at += jpeg[at + 1] === 0xff ? 1 : 2 + jpeg.readUInt16BE(at + 2);
  return at;
}
