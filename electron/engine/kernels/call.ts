import type { Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { sum } from '#shared/maths/statistics';
import { FIRST_ADDRESS, instanceWith, roomFor, type KernelName, type Kernels } from './instance';
import { claimScratch, freeAddress, isResident, resident } from './scratch';

/** A number is passed as it is. An array is copied in, and working space is set aside; both are passed as addresses. */
type Argument = number | ArrayBufferView | { workBytes: number } | typeof RESULT;

/** Stands for the address of the picture that the kernel makes. */
export const RESULT = Symbol('result');

/** Runs a kernel of `assembly/` that makes a picture. */
export function callKernel(
  name: KernelName,
  { width, height, channels }: Size & Pick<Raster, 'channels'>,
  args: readonly Argument[],
): Raster {
  const bytes = width * height * channels;
  const { kernels, numbers, result } = layOut(args, bytes);
  kernels[name](...numbers);
  const scratch = kernels === resident ? claimScratch(bytes) : null;
  return {
    width,
    height,
    channels,
    data: scratch ?? new Uint8Array(kernels.memory.buffer.slice(result, result + bytes)),
  };
}

/** Readies the arguments of one call. One that is too large for the resident memory gets its own, for that once. */
export function layOut(
  args: readonly Argument[],
  resultBytes = 0,
): { kernels: Kernels; numbers: number[]; result: number } {
  const roomWith = (added: readonly Argument[]): number => sum([resultBytes, ...added.map(bytesOf)].map(roomFor));
  const address = freeAddress(roomWith(args.filter((argument) => !isInPlace(argument))));
  const kernels = address === null ? instanceWith(FIRST_ADDRESS + roomWith(args)) : resident;
  const memory = new Uint8Array(kernels.memory.buffer);
  const result = address ?? FIRST_ADDRESS;
  let free = result + roomFor(resultBytes);
  const numbers = args.map((argument) => {
    if (typeof argument === 'number') return argument;
    if (argument === RESULT) return result;
    const start = free;
    if (ArrayBuffer.isView(argument)) {
      if (kernels === resident && isResident(argument)) return argument.byteOffset;
      memory.set(new Uint8Array(argument.buffer, argument.byteOffset, argument.byteLength), start);
    }
    free += roomFor(bytesOf(argument));
    return start;
  });
  return { kernels, numbers, result };
}

function isInPlace(argument: Argument): boolean {
  return ArrayBuffer.isView(argument) && isResident(argument);
}

function bytesOf(argument: Argument): number {
  if (typeof argument !== 'object') return 0;
  return 'workBytes' in argument ? argument.workBytes : argument.byteLength;
}
