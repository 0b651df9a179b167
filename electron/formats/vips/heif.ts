import type Vips from 'wasm-vips';
import { asBuffer, refuseIfCutOff } from '../reader';
import { startVips } from '.';

let withHeif: Promise<typeof Vips> | undefined;

/** A second libvips, as a module cannot be added to a running one and most people never need this one. */
export function vipsForHeif(bytes: Uint8Array): Promise<typeof Vips> {
  refuseIfCutOff(endsInsideBox(asBuffer(bytes)));
  return (withHeif ??= startVips(['vips-heif.wasm']));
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
