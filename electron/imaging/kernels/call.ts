import type { Raster } from '#shared/maths/raster';
import { sum } from '#shared/maths/statistics';
import { allocate, Arena, ARENA_BYTES, type Shape } from '../arena';
import { FIRST_ADDRESS, instanceWith, roomFor, type KernelName, type Kernels } from './instance';

/** A number is passed as it is, and all else by its address: an input, an output, both in one, or working space. */
type Argument = number | ArrayBufferView | { out: ArrayBufferView } | { inOut: ArrayBufferView } | Work;

interface Work {
  workBytes: number;
  /** Called after the kernel, with what it returned. */
  read?: (work: Uint8Array, value: number) => void;
}

/** Stands for what `makePicture` or `makeBytes` returns. */
export const RESULT = Symbol('result');

/** For calls on owned buffers. Nothing stays in it between two of them. */
const scratch = instanceWith(ARENA_BYTES);

/** Runs a kernel of `assembly/` that fills a new picture. That is owned, unless an arena is given. */
export function makePicture(
  name: KernelName,
  shape: Shape,
  args: readonly (Argument | typeof RESULT)[],
  arena?: Arena,
): Raster {
  const picture = allocate(shape, arena);
  runKernel(
    name,
    args.map((argument) => (argument === RESULT ? { out: picture.data } : argument)),
  );
  return picture;
}

/** Runs a kernel that writes up to `mostBytes`, and returns how many it wrote. */
export function makeBytes(
  name: KernelName,
  mostBytes: number,
  args: readonly (Argument | typeof RESULT)[],
): Uint8Array {
  let made = new Uint8Array();
  const result: Work = { workBytes: mostBytes, read: (work, length) => (made = work.slice(0, length)) };
  runKernel(
    name,
    args.map((argument) => (argument === RESULT ? result : argument)),
  );
  return made;
}

/** Runs a kernel of `assembly/`, and gives what it returns. Buffers that are not in its memory are copied in and out. */
export function runKernel(name: KernelName, args: readonly Argument[]): number {
  const { kernels, address } = chooseMemory(args);
  const memory = new Uint8Array(kernels.memory.buffer);
  let free = address;
  const numbers = args.map((argument) => {
    if (typeof argument === 'number') return argument;
    const view = viewOf(argument);
    if (view?.buffer === memory.buffer) return view.byteOffset;
    const start = free;
    free += roomFor(bytesOf(argument));
    if (view && !('out' in argument)) memory.set(asBytes(view), start);
    return start;
  });
  const value = kernels[name](...numbers);
  args.forEach((argument, index) => {
    if (typeof argument === 'number' || ArrayBuffer.isView(argument)) return;
    const [view, written] = [viewOf(argument), memory.subarray(numbers[index], numbers[index] + bytesOf(argument))];
    if ('workBytes' in argument) argument.read?.(written, value);
    else if (view && view.buffer !== memory.buffer) asBytes(view).set(written);
  });
  return value;
}

/** The arena of the largest borrowed buffer, which then needs no copy. A very large call gets memory for that once. */
function chooseMemory(args: readonly Argument[]): { kernels: Kernels; address: number } {
  const bySize = args.toSorted((a, b) => bytesOf(b) - bytesOf(a));
  const lenders = bySize.map(viewOf).map((view) => view && Arena.lenderOf(view));
  const roomOf = (some: readonly Argument[]): number => sum(some.map((argument) => roomFor(bytesOf(argument))));
  const arena = lenders.find(Boolean);
  const inArena = arena?.freeRoom(roomOf(bySize.filter((_, index) => lenders[index] !== arena)));
  if (inArena) return inArena;
  const bytes = FIRST_ADDRESS + roomOf(args);
  return { kernels: bytes <= ARENA_BYTES ? scratch : instanceWith(bytes), address: FIRST_ADDRESS };
}

function viewOf(argument: Argument): ArrayBufferView | undefined {
  if (typeof argument === 'number' || 'workBytes' in argument) return undefined;
  return 'out' in argument ? argument.out : 'inOut' in argument ? argument.inOut : argument;
}

function bytesOf(argument: Argument): number {
  return typeof argument === 'object' && 'workBytes' in argument
    ? argument.workBytes
    : (viewOf(argument)?.byteLength ?? 0);
}

function asBytes({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}
