import type { Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { asBuffer, DamagedFile, type Reader } from '../reader';
import { imageOf } from '../vips';
import { plausibleDpi } from '../resolution-claim';
import { toRaster } from '../vips/to-raster';

// libvips has no BMP loader of its own.

const FILE_HEADER_SIZE = 14;
const OS2_HEADER_SIZE = 12;
const INCHES_PER_METRE = 39.37;
const [PLAIN, RLE8, RLE4, BIT_FIELDS] = [0, 1, 2, 3];

/** The bytes at which a bitmap with bit fields says which bits are red, green and blue. */
const MASKS = { at: [54, 58, 62], end: 66 };

interface Layout extends Size {
  topDown: boolean;
  bits: number;
  compression: number;
  pixelsAt: number;
  stride: number;
  dpi: number;
  /** Where the palette starts, and the bytes in each of its entries. */
  palette: readonly [at: number, entry: number];
}

export function open(bytes: Uint8Array): Reader {
  const file = asBuffer(bytes);
  const layout = readLayout(file);
  const { width, height } = layout;
  return {
    pages: [{ width, height, dpi: plausibleDpi(layout.dpi, layout), focalLength: null }],
    decode: (_, size) => toRaster(imageOf(readPixels(file, layout)), size),
  };
}

function readLayout(file: Buffer): Layout {
  const [pixelsAt, headerSize] = [file.readUInt32LE(10), file.readUInt32LE(FILE_HEADER_SIZE)];
  if (file.length < Math.max(pixelsAt, FILE_HEADER_SIZE + headerSize)) throw new DamagedFile('truncated');
  const os2 = headerSize === OS2_HEADER_SIZE;
  const [width, rows] = os2
    ? [file.readUInt16LE(18), file.readUInt16LE(20)]
    : [file.readInt32LE(18), file.readInt32LE(22)];
  const [bits, compression] = os2 ? [file.readUInt16LE(24), PLAIN] : [file.readUInt16LE(28), file.readUInt32LE(30)];
  const known = [[1, 4, 8, 16, 24, 32], [8], [4], [16, 32]].at(compression)?.includes(bits);
  if (!known || width < 1 || rows === 0) throw new DamagedFile('unknown kind of bitmap');

  const [height, stride] = [Math.abs(rows), 4 * Math.ceil((width * bits) / 32)];
  const length = compression === RLE8 || compression === RLE4 ? file.readUInt32LE(34) : stride * height;
  if (pixelsAt + length > file.length) throw new DamagedFile('truncated');
  if (compression === BIT_FIELDS && pixelsAt < MASKS.end) throw new DamagedFile('no colour masks');
  const dpi = os2 ? 0 : file.readInt32LE(38) / INCHES_PER_METRE;
  const palette = [FILE_HEADER_SIZE + headerSize, os2 ? 3 : 4] as const;
  return { width, height, topDown: rows < 0, bits, compression, pixelsAt, stride, dpi, palette };
}

function readPixels(file: Buffer, layout: Layout): Raster {
  const { width, height } = layout;
  const colourAt = layout.bits <= 8 ? indexedColours(file, layout) : directColours(file, layout);
  const data = new Uint8Array(width * height * 3);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 3) {
      const colour = colourAt(x, layout.topDown ? y : height - 1 - y);
      data[at] = colour >> 16;
      data[at + 1] = colour >> 8;
      data[at + 2] = colour;
    }
  }
  return { width, height, channels: 3, data };
}

/** 0xRRGGBB at a column of a stored row. */
type ColourAt = (x: number, row: number) => number;

function indexedColours(file: Buffer, layout: Layout): ColourAt {
  const { bits, pixelsAt, stride, width, palette } = layout;
  const colours = Array.from({ length: 1 << bits }, (_, index) => {
    const at = palette[0] + index * palette[1];
    return at + 3 <= pixelsAt ? file.readUIntLE(at, 3) : 0;
  });
  if (layout.compression !== PLAIN) {
    const indices = expandRuns(file, layout);
    return (x, row) => colours[indices[row * width + x]];
  }
  return (x, row) => colours[packedIndex(file, pixelsAt + row * stride, x, bits)];
}

function packedIndex(file: Buffer, start: number, position: number, bits: number): number {
  const bit = position * bits;
  return (file[start + (bit >> 3)] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
}

function directColours(file: Buffer, { bits, compression, pixelsAt, stride }: Layout): ColourAt {
  const valueAt: ColourAt = (x, row) => file.readUIntLE(pixelsAt + row * stride + (x * bits) / 8, bits / 8);
  if (compression === PLAIN && bits > 16) return valueAt;
  const masks = compression === BIT_FIELDS ? MASKS.at.map((at) => file.readUInt32LE(at)) : [0x7c00, 0x3e0, 0x1f];
  return (x, row) => {
    const value = valueAt(x, row);
    return masks.reduce((colour, mask) => (colour << 8) | Math.round((((value & mask) >>> 0) / mask) * 255), 0);
  };
}

/** Pairs of a count and a value. A count of 0 escapes to: end of row, end of picture, a jump, or literal pixels. */
function expandRuns(file: Buffer, { width, height, bits, pixelsAt }: Layout): Uint8Array {
  const indices = new Uint8Array(width * height);
  for (let at = pixelsAt, x = 0, row = 0; at + 1 < file.length && row < height;) {
    const [count, value] = [file[at++], file[at++]];
    if (count > 0) {
      for (let n = 0; n < count; n++) indices[row * width + x++] = packedIndex(file, at - 1, n % (8 / bits), bits);
    } else if (value === 0) [x, row] = [0, row + 1];
    else if (value === 1) break;
    else if (value === 2) [x, row] = [x + file[at++], row + file[at++]];
    else {
      for (let n = 0; n < value; n++) indices[row * width + x++] = packedIndex(file, at, n, bits);
      at += 2 * Math.ceil((value * bits) / 16);
    }
  }
  return indices;
}
