import { kernelBinary } from './binary';

/** These make a picture. */
// prettier-ignore
export type KernelName =
  | 'atLeast' | 'averageTaps' | 'bestShifts' | 'choose' | 'darker' | 'darkerBy' | 'deblur' | 'decodeJpeg' | 'develop' | 'dilate'
  | 'erode' | 'fillBasins' | 'fromYuv' | 'interleave' | 'lighter' | 'lookUpLabels' | 'lookUpLevels' | 'luma' | 'reorder' | 'resample'
  | 'sharpEdges' | 'shrink' | 'spread' | 'strongestChannel' | 'subtract' | 'triple' | 'weightedMean';

/** These work on memory that their callers lay out. */
// prettier-ignore
type BareKernelName =
  | 'accumulate' | 'combine' | 'compareBlocks' | 'copyFloats' | 'countLabels' | 'filterRow' | 'labelRegions' | 'mix' | 'quantise' | 'rowContrast' | 'stretch'
  | 'tokeniseJpeg' | 'writeTokens';

export type Kernels = Record<KernelName | BareKernelName, (...args: number[]) => number> & {
  memory: WebAssembly.Memory;
};

/** Bytes left free after each buffer, which kernels may run into. */
const SLACK = 64;

/** Below this lie the kernels' own tables. */
export const FIRST_ADDRESS = 4096;

const WASM_PAGE = 65_536;

const compiled = await WebAssembly.compile(kernelBinary);

/** The kernels of `assembly/`, with a memory of their own. */
export function instanceWith(bytes: number): Kernels {
  const kernels = new WebAssembly.Instance(compiled).exports as Kernels;
  growTo(kernels, bytes);
  return kernels;
}

/** Views of the memory do not outlive its growing. */
export function growTo({ memory }: Kernels, bytes: number): void {
  const missing = bytes - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / WASM_PAGE));
}

/** What a buffer takes up, with its slack and aligned. */
export function roomFor(bytes: number): number {
  return SLACK * (Math.ceil(bytes / SLACK) + 1);
}
