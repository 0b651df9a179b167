import type { Raster } from '#shared/maths/raster';
import { sum } from '#shared/maths/statistics';
import { allocate, Arena, ARENA_BYTES, type Shape } from '../arena';
import { FIRST_ADDRESS, instanceWith, roomFor, type KernelName, type Kernels } from './instance';

/** A number is passed as it is, and all else by its address: an input, an output, both in one, or working space. */
type Argument =
  number | ArrayBufferView | { out: ArrayBufferView } | { inOut: ArrayBufferView } | { workBytes: number };

/** Stands for the picture that `makePicture` returns. */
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

/** Runs a kernel of `assembly/`, and gives what it returns. Buffers that are not in its memory are copied in and out. */
export function runKernel(name: KernelName, args: readonly Argument[]): number {
  const { kernels, address } = chooseMemory(args);
  const memory = new Uint8Array(kernels.memory.buffer);
  const results: { target: Uint8Array; start: number }[] = [];
  let free = address;
  const numbers = args.map((argument) => {
    if (typeof argument === 'number') return argument;
    const [view, start] = [viewOf(argument), free];
    if (view?.buffer === memory.buffer) return view.byteOffset;
    free += roomFor(bytesOf(argument));
    const bytes = view && new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
    if (bytes && !('out' in argument)) memory.set(bytes, start);
    if (bytes && view !== argument) results.push({ target: bytes, start });
    return start;
  });
  const value = kernels[name](...numbers);
  for (const { target, start } of results) target.set(memory.subarray(start, start + target.length));
  return value;
}

/** The arena of the largest borrowed buffer, which then needs no copy. A very large call gets memory for that once. */
function chooseMemory(args: readonly Argument[]): { kernels: Kernels; address: number } {
  const bySize = args.toSorted((a, b) => bytesOf(b) - bytesOf(a));
  const lenders = bySize.map(viewOf).map((view) => view && Arena.lenderOf(view));
  const roomOf = (some: readonly Argument[]): number => sum(some.map((argument) => roomFor(bytesOf(argument))));
  const arena = lenders.find(Boolean);
  const inArena = arena?.roomFor(roomOf(bySize.filter((_, index) => lenders[index] !== arena)));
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
