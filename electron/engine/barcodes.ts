import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { QrCode } from '#shared/devices/phone';
import { bounds, type Box, type Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { luma } from '../imaging/channels';
import type * as Zxing from 'zxing-wasm/full';

export interface Barcode {
  text: string;
  box: Box;
}

/** Readings of Code 39 that give its digits another meaning: one six-digit code in ten is a valid Code 32. */
const AMBIGUOUS_FORMATS = ['Code39', 'Code32', 'PZN'];

let loading: Promise<typeof Zxing> | undefined;

async function load(): Promise<typeof Zxing> {
  const zxing = await import('zxing-wasm/full');
  // Without its binary in hand, the library would fetch one.
  const file = readFileSync(createRequire(import.meta.url).resolve('zxing-wasm/full/zxing_full.wasm'));
  zxing.prepareZXingModule({ overrides: { wasmBinary: Uint8Array.from(file).buffer } });
  return zxing;
}

/** Every QR code, Data Matrix, Aztec, PDF417 and common linear code in the picture whose check digits hold. */
export async function findBarcodes(picture: Raster): Promise<Barcode[]> {
  const { readBarcodes, READABLE_BARCODE_FORMATS } = await (loading ??= load());
  const { width, height, data } = luma(picture);
  const found = await readBarcodes(Buffer.concat([Buffer.from(`P5 ${width} ${height} 255\n`), data]), {
    formats: READABLE_BARCODE_FORMATS.filter((format) => !AMBIGUOUS_FORMATS.includes(format)),
    tryHarder: true,
    textMode: 'Plain',
  });
  return found
    .filter(({ isValid }) => isValid)
    .map(({ text, position }) => ({
      text,
      box: bounds(Object.values(position).map(({ x, y }: { x: number; y: number }): Point => [x, y])),
    }));
}

export async function qrCode(text: string): Promise<QrCode> {
  const { writeBarcode } = await (loading ??= load());
  const { width, height, data } = (await writeBarcode(text, { format: 'QRCode', addQuietZones: false })).symbol;
  return Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => data[y * width + x] === 0));
}
