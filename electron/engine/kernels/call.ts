import type { Size } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { kernelBinary } from '../../../scripts/build-kernels';

// prettier-ignore
type KernelName =
  | 'atLeast' | 'darker' | 'darkerBy' | 'develop' | 'dilate' | 'erode' | 'fillBasins' | 'lighter' | 'lookUpLabels'
  | 'luma' | 'resample' | 'shrink' | 'subtract';
type Kernels = Record<KernelName, (...args: number[]) => void> & { memory: WebAssembly.Memory };

/** A number is passed as it is. An array is copied in, and working space is set aside; both are passed as addresses. */
type Argument = number | ArrayBufferView | { workBytes: number } | typeof RESULT;

/** Stands for the address of the picture that the kernel makes. */
export const RESULT = Symbol('result');

/** Bytes left free after each buffer, which kernels may run into. */
const SLACK = 64;
const WASM_PAGE = 65_536;

const kernels = (await WebAssembly.instantiate(kernelBinary)).instance.exports as Kernels;

/** Runs a kernel of `assembly/`. Every call lays out the same memory anew, so nothing is ever allocated or freed. */
export function callKernel(
  name: KernelName,
  result: Size & Pick<Raster, 'channels'>,
  args: readonly Argument[],
): Raster {
  const { memory } = kernels;
  const { width, height, channels } = result;
  let top = SLACK;
  const reserve = (bytes: number): number => {
    const address = top;
    top += SLACK * (Math.ceil(bytes / SLACK) + 1);
    if (top > memory.buffer.byteLength) memory.grow(Math.ceil((top - memory.buffer.byteLength) / WASM_PAGE));
    return address;
  };

  const resultBytes = width * height * channels;
  const resultAddress = reserve(resultBytes);
  const numbers = args.map((argument) => {
    if (typeof argument === 'number') return argument;
    if (argument === RESULT) return resultAddress;
    if ('workBytes' in argument) return reserve(argument.workBytes);
    const address = reserve(argument.byteLength);
    new Uint8Array(memory.buffer).set(
      new Uint8Array(argument.buffer, argument.byteOffset, argument.byteLength),
      address,
    );
    return address;
  });
  kernels[name](...numbers);
  return { width, height, channels, data: new Uint8Array(memory.buffer, resultAddress, resultBytes).slice() };
}
