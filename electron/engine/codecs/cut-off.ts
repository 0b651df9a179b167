import type { InputFormat } from '#shared/files/formats';
import { isBigTiff, ShortTiff, tiffStrips } from '#shared/files/tiff';
import { asBuffer } from './decoder';

/** Whether the file stops short of the end that its structure promises. The other formats' decoders tell for themselves. */
export function isCutOff(bytes: Uint8Array, format: InputFormat): boolean {
  const file = asBuffer(bytes);
  switch (format) {
    case 'png':
      return file.lastIndexOf('\0\0\0\0IEND') < 0;
    case 'webp':
      return file.readUInt32LE(4) + 8 > file.length;
    case 'avif':
    case 'heic':
      return endsInsideBox(file);
    case 'tiff':
      return lacksStrips(file);
    case 'pdf':
      return endsAmongObjects(file);
    default:
      return false;
  }
}

function endsInsideBox(file: Buffer): boolean {
  for (let at = 0; at + 16 <= file.length;) {
    const short = file.readUInt32BE(at);
    const length = short === 1 ? Number(file.readBigUInt64BE(at + 8)) : short;
    if (length < 8) return false;
    // Some phones append data of their own, which is no box at all.
    if (at + length > file.length) return ['meta', 'mdat'].includes(file.toString('latin1', at + 4, at + 8));
    at += length;
  }
  return false;
}

/** libtiff would show the pages that are left, and say nothing of the rest. */
function lacksStrips(file: Buffer): boolean {
  try {
    return !isBigTiff(file) && tiffStrips(file).some(({ end }) => end > file.length);
  } catch (error) {
    if (error instanceof ShortTiff) return true;
    throw error;
  }
}

/** A reader would rebuild such a PDF and show it with pages blank or missing. Padding after the end is harmless. */
function endsAmongObjects(file: Buffer): boolean {
  const end = Math.max(file.lastIndexOf('%%EOF'), file.lastIndexOf('startxref'));
  return end < 0 || file.includes(' 0 obj', end);
}
