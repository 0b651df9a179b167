import type { Raster } from '#shared/maths/raster';
import { allocate, type Arena } from '../../imaging/arena';
import { runKernel } from '../../imaging/kernels/call';
import { asBuffer } from '../reader';
import { intervalsOf } from './intervals';
import { LOOKUP_LENGTH, lookupOf } from './lookup';
import { readSequentialScan, type Component, type SequentialScan } from './sequential';
import { ZIGZAG_OFFSETS } from './zigzag';

/** The blocks of each component in an MCU, across and down: grey, 4:4:4, 4:2:2 and 4:2:0. */
const SAMPLINGS = ['1×1', '1×1 1×1 1×1', '2×1 1×1 1×1', '2×2 1×1 1×1'];

/** libjpeg does not smooth the chroma of a narrower picture. */
const LEAST_WIDTH = 5;

/** The kernel holds a second copy of the picture for a moment, while libvips works in strips. */
const MOST_PIXELS = 52e6;

/** The kernel's working space: three planes of 32 rows, each with this much room beside the picture. */
const PLANES = { rows: 3 * 32, margin: 64 };

/**
 * The stored pixels of a JPEG as cameras write it. They are the very ones that libjpeg gives. Undefined for any other
 * kind, and unless its data fits its picture exactly: so a file that is decoded here is also known to be whole.
 */
export function decodeSequential(jpeg: Uint8Array, arena?: Arena): Raster | undefined {
  const scan = readSequentialScan(asBuffer(jpeg));
  if (!scan || !isUsual(scan)) return undefined;
  const { width, height, components, mcuCount } = scan;
  const interval = scan.restartInterval || mcuCount;
  const { bytes, ends } = intervalsOf(scan.data);
  if (ends.length !== Math.ceil(mcuCount / interval)) return undefined;

  const picture = allocate({ width, height, channels: components.length === 1 ? 1 : 3 }, arena);
  const [{ across, down }, stride] = [components[0], width + PLANES.margin];
  // Reversed, the bytes load in the order in which their bits are read.
  // prettier-ignore
  const isWhole = runKernel('decodeJpeg', [
    bytes.reverse(), bytes.length, Uint32Array.from(ends), interval, tablesOf(components), ZIGZAG_OFFSETS, across, down,
    { workBytes: PLANES.rows * stride }, stride, { out: picture.data }, width, height, picture.channels,
  ]);
  return isWhole ? picture : undefined;
}

function isUsual({ width, height, isYCbCr, components }: SequentialScan): boolean {
  return (
    width >= LEAST_WIDTH &&
    width * height <= MOST_PIXELS &&
    (isYCbCr || components.length === 1) &&
    components.every(({ quantisers }) => quantisers?.length === 64) &&
    SAMPLINGS.includes(components.map(({ across, down }) => `${across}×${down}`).join(' '))
  );
}

/** For each component: its last DC value, its 64 quantisers, and its two lookups. */
function tablesOf(components: readonly Component[]): Uint32Array {
  const length = 1 + 64 + 2 * LOOKUP_LENGTH;
  const tables = new Uint32Array(components.length * length);
  components.forEach(({ quantisers = [], dc, ac }, index) => {
    const own = tables.subarray(index * length);
    own.set(quantisers, 1);
    own.set(lookupOf(dc, true), 1 + 64);
    own.set(lookupOf(ac, false), 1 + 64 + LOOKUP_LENGTH);
  });
  return tables;
}
