import { setFlagsFromString } from 'node:v8';

const FLAGS = [
  // Most of a page's code runs once a page. Unless V8 records types from the first call, it optimises it several times.
  '--no-lazy-feedback-allocation',
  // Pixel buffers count towards the limit of a heap that is otherwise small, causing several full collections a page.
  '--heap-growing-percent=400',
  // The hot loops are kernels, so deep inlining costs the optimiser more time than it wins back.
  '--max-inlined-bytecode-size=100',
  '--max-inlined-bytecode-size-cumulative=300',
  '--no-turbo-inline-array-builtins',
  '--no-turbo-loop-peeling',
];

export function tuneV8(): void {
  for (const flag of FLAGS) setFlagsFromString(flag);
}
