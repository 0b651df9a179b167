import { kernelBinary } from './binary';

// prettier-ignore
export type KernelName =
  | 'atLeast' | 'bestShifts' | 'darker' | 'darkerBy' | 'deblur' | 'develop' | 'dilate' | 'erode' | 'fillBasins' | 'fromYuv'
  | 'lighter' | 'lookUpLabels' | 'luma' | 'reorder' | 'resample' | 'shrink' | 'subtract' | 'weightedMean';

export type Kernels = Record<KernelName, (...args: number[]) => void> & { memory: WebAssembly.Memory };

/** Bytes left free after each buffer, which kernels may run into. */
export const SLACK = 64;

const WASM_PAGE = 65_536;

const compiled = await WebAssembly.compile(kernelBinary);

/** The kernels of `assembly/`, with a memory of their own. */
export function instanceWith(bytes: number): Kernels {
  const kernels = new WebAssembly.Instance(compiled).exports as Kernels;
  kernels.memory.grow(Math.ceil(bytes / WASM_PAGE));
  return kernels;
}

/** What a buffer takes up, with its slack and aligned. */
export function roomFor(bytes: number): number {
  return SLACK * (Math.ceil(bytes / SLACK) + 1);
}
