import type { Size } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { kernelBinary } from '../../../scripts/build-kernels';

// prettier-ignore
type KernelName =
  | 'atLeast' | 'bestShifts' | 'darker' | 'darkerBy' | 'develop' | 'dilate' | 'erode' | 'fillBasins' | 'fromYuv'
  | 'lighter' | 'lookUpLabels' | 'luma' | 'resample' | 'shrink' | 'subtract';

type Kernels = Record<KernelName, (...args: number[]) => void> & { memory: WebAssembly.Memory };

/** A number is passed as it is. An array is copied in, and working space is set aside; both are passed as addresses. */
type Argument = number | ArrayBufferView | { workBytes: number } | typeof RESULT;

/** Stands for the address of the picture that the kernel makes. */
export const RESULT = Symbol('result');

/** Bytes left free after each buffer, which kernels may run into. */
const SLACK = 64;
const WASM_PAGE = 65_536;

/** Bytes. Enough for a 24 MP photo and its page. The system provides only what is touched. */
const RESIDENT_BYTES = 160e6;

const compiled = await WebAssembly.compile(kernelBinary);

function instanceWith(bytes: number): Kernels {
  const kernels = new WebAssembly.Instance(compiled).exports as Kernels;
  kernels.memory.grow(Math.ceil(bytes / WASM_PAGE));
  return kernels;
}

/** Serves every call that fits. It never grows, so views of its memory stay valid. */
const resident = instanceWith(RESIDENT_BYTES);

/** Where the pictures of `withScratch` end, or null outside it. */
let scratchEnd: number | null = null;

/**
 * Runs a chain of kernels whose pictures stay in their memory, which saves copying each out and in and collecting it.
 * They are overwritten afterwards, so only those that are properties of the result may leave: they are copied.
 */
export function withScratch<Result extends object>(work: () => Result): Result {
  const outer = scratchEnd;
  scratchEnd ??= SLACK;
  try {
    const entries = Object.entries(work()).map(([key, value]: [string, unknown]) => {
      const { data } = Object(value) as Partial<Raster>;
      return [key, data && isResident(data) ? { ...(value as Raster), data: data.slice() } : value];
    });
    return Object.fromEntries(entries) as Result;
  } finally {
    scratchEnd = outer;
  }
}

function isResident({ buffer }: ArrayBufferView): boolean {
  return buffer === resident.memory.buffer;
}

/** Runs a kernel of `assembly/`. A call that is too large for the resident memory gets its own, for that once. */
export function callKernel(
  name: KernelName,
  { width, height, channels }: Size & Pick<Raster, 'channels'>,
  args: readonly Argument[],
): Raster {
  const resultBytes = width * height * channels;
  const needed = args.reduce<number>((total, argument) => total + roomFor(bytesOf(argument)), roomFor(resultBytes));
  const fits = (scratchEnd ?? SLACK) + needed <= RESIDENT_BYTES;
  const kernels = fits ? resident : instanceWith(SLACK + needed);
  const memory = new Uint8Array(kernels.memory.buffer);

  const resultAddress = (fits ? scratchEnd : null) ?? SLACK;
  let free = resultAddress + roomFor(resultBytes);
  const numbers = args.map((argument) => {
    if (typeof argument === 'number') return argument;
    if (argument === RESULT) return resultAddress;
    const address = free;
    if (ArrayBuffer.isView(argument)) {
      if (fits && isResident(argument)) return argument.byteOffset;
      memory.set(new Uint8Array(argument.buffer, argument.byteOffset, argument.byteLength), address);
    }
    free += roomFor(bytesOf(argument));
    return address;
  });
  kernels[name](...numbers);

  const data = memory.subarray(resultAddress, resultAddress + resultBytes);
  if (!fits || scratchEnd === null) return { width, height, channels, data: data.slice() };
  scratchEnd += roomFor(resultBytes);
  return { width, height, channels, data };
}

function bytesOf(argument: Argument): number {
  if (typeof argument !== 'object') return 0;
  return 'workBytes' in argument ? argument.workBytes : argument.byteLength;
}

function roomFor(bytes: number): number {
  return SLACK * (Math.ceil(bytes / SLACK) + 1);
}
