import { totalmem } from 'node:os';

/** Bytes that a worker holds at its peak, in an export of high quality with OCR. */
const WORKER = { base: 550e6, perPixel: 14 };

export function workerMemory(pixels: number): number {
  return WORKER.base + WORKER.perPixel * pixels;
}

/** Bytes: the computer's, or its container's if that is less. */
export function machineMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}
