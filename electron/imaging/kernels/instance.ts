import { kernelBinary } from './binary';

// prettier-ignore
export type KernelName =
  | 'accumulate' | 'applyLut' | 'bestShifts' | 'combine' | 'compareBlocks' | 'convertColours' | 'copyFloats'
  | 'correctLighting' | 'countLabels' | 'darkerBy' | 'deblur' | 'decodeJpeg' | 'fillBasins' | 'filterRow' | 'fromYuv'
  | 'interleave' | 'labelComponents' | 'lookUpLabels' | 'luma' | 'maxChannel' | 'maximum' | 'minimum' | 'mix' | 'morph'
  | 'quantise' | 'remap' | 'reorder' | 'rowContrast' | 'select' | 'sharpEdges' | 'shrink' | 'spread' | 'stretch'
  | 'subtract' | 'threshold' | 'tokeniseJpeg' | 'triple' | 'weightedMean' | 'writeTokens';

export type Kernels = Record<KernelName, (...args: number[]) => number> & { memory: WebAssembly.Memory };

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
