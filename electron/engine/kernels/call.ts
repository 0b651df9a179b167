import type { Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { sum } from '#shared/maths/statistics';
import { instanceWith, roomFor, SLACK, type KernelName } from './instance';
import { claimScratch, freeAddress, isResident, resident } from './scratch';

/** A number is passed as it is. An array is copied in, and working space is set aside; both are passed as addresses. */
type Argument = number | ArrayBufferView | { workBytes: number } | typeof RESULT;

/** Stands for the address of the picture that the kernel makes. */
export const RESULT = Symbol('result');

/** Runs a kernel of `assembly/`. A call that is too large for the resident memory gets its own, for that once. */
export function callKernel(
  name: KernelName,
  { width, height, channels }: Size & Pick<Raster, 'channels'>,
  args: readonly Argument[],
): Raster {
  const resultBytes = width * height * channels;
  const roomWith = (added: readonly Argument[]): number => sum([resultBytes, ...added.map(bytesOf)].map(roomFor));
  const address = freeAddress(roomWith(args.filter((argument) => !isInPlace(argument))));
  const kernels = address === null ? instanceWith(SLACK + roomWith(args)) : resident;
  const memory = new Uint8Array(kernels.memory.buffer);

  const resultAddress = address ?? SLACK;
  let free = resultAddress + roomFor(resultBytes);
  const numbers = args.map((argument) => {
    if (typeof argument === 'number') return argument;
    if (argument === RESULT) return resultAddress;
    const start = free;
    if (ArrayBuffer.isView(argument)) {
      if (kernels === resident && isResident(argument)) return argument.byteOffset;
      memory.set(new Uint8Array(argument.buffer, argument.byteOffset, argument.byteLength), start);
    }
    free += roomFor(bytesOf(argument));
    return start;
  });
  kernels[name](...numbers);

  const scratch = kernels === resident ? claimScratch(resultBytes) : null;
  return { width, height, channels, data: scratch ?? memory.slice(resultAddress, resultAddress + resultBytes) };
}

function isInPlace(argument: Argument): boolean {
  return ArrayBuffer.isView(argument) && isResident(argument);
}

function bytesOf(argument: Argument): number {
  if (typeof argument !== 'object') return 0;
  return 'workBytes' in argument ? argument.workBytes : argument.byteLength;
}
