import { sum } from '#shared/maths/statistics';
import { supported, type Blueprint, type Layer, type Operator } from './operator';
import { countOf, type Tensor, type TensorPool } from './tensor-pool';

/** In the order of `Operation` in the kernel. */
const OPERATIONS = ['add', 'subtract', 'multiply', 'divide', 'max', 'min', 'abs', 'trunc', 'sqrt', 'sigmoid'] as const;
type Operation = (typeof OPERATIONS)[number];

/** A second operand that is one number, or one for each channel, is repeated so often. */
const REPEATS = 256;

function combine(pool: TensorPool, operation: Operation, first: Tensor, second: Tensor | number): Tensor {
  const isAlike = typeof second !== 'number' && countOf(second) === countOf(first);
  const other = isAlike ? second : repeated(pool, typeof second === 'number' ? [second] : pool.valuesOf(second));
  supported(isAlike || first.channels % (countOf(other) / REPEATS) === 0, 'shape');
  const result = pool.tensor(first);
  const code = OPERATIONS.indexOf(operation);
  pool.kernels.combine(code, first.address, countOf(first), other.address, countOf(other), result.address);
  return result;
}

function repeated(pool: TensorPool, cell: ArrayLike<number>): Tensor {
  const values = new Float32Array(REPEATS * cell.length);
  values.set(cell);
  for (let filled = cell.length; filled < values.length; filled *= 2) values.copyWithin(filled, 0, filled);
  return pool.tensorOf({ width: REPEATS, height: 1, channels: cell.length }, values);
}

/** Its second operand, if it has one, is 0. */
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

export function clip({ pool, constants: [low, high] }: Blueprint): Layer {
  return (input) => combine(pool, 'min', combine(pool, 'max', input, low.values[0]), high.values[0]);
}

export function softmax({ pool }: Blueprint): Layer {
  return (input) => {
    const largest = Math.max(...pool.valuesOf(input));
    const odds = pool.valuesOf(input).map((value) => Math.exp(value - largest));
    const total = sum(odds);
    return pool.tensorOf(
      input,
      odds.map((value) => value / total),
    );
  };
}
