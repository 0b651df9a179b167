import { sum } from '#shared/maths/statistics';
import { supported, type NodeSpec, type Layer, type Operator } from './operator';
import { countOf, type Tensor, type TensorPool } from './tensor-pool';

/** In the order of `Operation` in the kernel. */
const OPERATIONS = ['add', 'subtract', 'multiply', 'divide', 'max', 'min', 'abs', 'trunc', 'sqrt', 'sigmoid'] as const;
type Operation = (typeof OPERATIONS)[number];

/** Broadcasting: a scalar or per-channel operand is tiled this many times, so that the kernel runs in long loops. */
const REPEATS = 256;

function combine(pool: TensorPool, operation: Operation, first: Tensor, second: Tensor | number): Tensor {
  const isSameShape = typeof second !== 'number' && countOf(second) === countOf(first);
  const other = isSameShape ? second : broadcast(pool, typeof second === 'number' ? [second] : pool.valuesOf(second));
  supported(isSameShape || first.channels % (countOf(other) / REPEATS) === 0, 'shape');
  const result = pool.tensor(first);
  const code = OPERATIONS.indexOf(operation);
  pool.kernels.combine(code, first.address, countOf(first), other.address, countOf(other), result.address);
  return result;
}

function broadcast(pool: TensorPool, cell: ArrayLike<number>): Tensor {
  const values = new Float32Array(REPEATS * cell.length);
  values.set(cell);
  for (let filled = cell.length; filled < values.length; filled *= 2) values.copyWithin(filled, 0, filled);
  return pool.tensorOf({ width: REPEATS, height: 1, channels: cell.length }, values);
}

/** The second operand is 0, which makes `max` a ReLU. */
export function unary(operation: Operation): Operator {
  return ({ pool }) =>
    (input) =>
      combine(pool, operation, input, 0);
}

export function binary(operation: Operation): Operator {
  return ({ pool, constants }) => {
    const constant = constants.at(0)?.values;
    supported(!constant || constant.length === 1, 'constant');
    return (first, second) => combine(pool, operation, first, constant?.[0] ?? second);
  };
}

export function clip({ pool, constants: [low, high] }: NodeSpec): Layer {
  return (input) => combine(pool, 'min', combine(pool, 'max', input, low.values[0]), high.values[0]);
}

export function softmax({ pool }: NodeSpec): Layer {
  return (input) => {
    const largest = Math.max(...pool.valuesOf(input));
    const exponentials = pool.valuesOf(input).map((value) => Math.exp(value - largest));
    const total = sum(exponentials);
    return pool.tensorOf(
      input,
      exponentials.map((value) => value / total),
    );
  };
}
