// Convolutions are quantised to int16, of which WASM multiplies eight in the time of four floats. Inputs are scaled per
// picture and weights per filter, so the error is about a ten-thousandth of a layer's largest value.
import type { Constant } from './onnx';
import { uniform, type NodeSpec, type Layer } from './operator';

/** The integer that stands for the largest input. */
const LARGEST_INPUT = 8191;
const LARGEST_WEIGHT = 32_767;
/** The most that a filter's weights may add up to, with room for their rounding, so that no sum overflows 32 bits. */
const WEIGHT_TOTAL = 0.99 * (2 ** 31 / LARGEST_INPUT);
/** Filters that the kernel runs at once. */
const BANK = 8;

/** Also serves as a fully connected layer, which is a 1 × 1 convolution of one cell. */
export function convolution(node: NodeSpec): Layer {
  const { pool, constants } = node;
  const [filters, inputs, rows = 1, columns = 1] = constants[0].dims;
  const [stride, padding] = [uniform(node, 'strides', 1), uniform(node, 'pads', 0)];
  const pairs = Math.ceil((columns * inputs) / 2);
  const banks = pool.store(packBanks(constants[0], constants[1].values, pairs));
  return (input) => {
    if (input.channels !== inputs) throw new Error(`A layer for ${inputs} channels was given ${input.channels}.`);
    const { kernels } = pool;
    const [across, down] = [input.width + 2 * padding, input.height + 2 * padding];
    const [width, height] = [Math.floor((across - columns) / stride) + 1, Math.floor((down - rows) / stride) + 1];
    const [cellBytes, rowBytes] = [2 * inputs, 2 * inputs * across];
    // One more row, since the kernel reads on past the last cell.
    const padded = pool.claim((down + 1) * rowBytes + 4 * stride * cellBytes).address;
    const output = pool.tensor({ width, height, channels: filters });
    const scale = kernels.quantise(input.address, input.width, input.height, inputs, padding, LARGEST_INPUT, padded);
    for (let y = 0; y < height; y++) {
      const [from, to] = [padded + y * stride * rowBytes, output.address + 4 * y * width * filters];
      kernels.filterRow(from, stride * cellBytes, rowBytes, rows, pairs, banks, filters, scale, to, width);
    }
    return output;
  };
}

/** Each bank is eight scales, eight biases, and then for each pair of inputs in a row, its weights in the eight filters. */
function packBanks({ dims, values }: Constant, biases: Float32Array, pairs: number): Int16Array {
  const [filters, inputs, rows = 1, columns = 1] = dims;
  const [size, bankLength] = [inputs * rows * columns, 4 * BANK + 2 * BANK * rows * pairs];
  const packed = new Int16Array(Math.ceil(filters / BANK) * bankLength);
  const floats = new Float32Array(packed.buffer);
  for (let filter = 0; filter < filters; filter++) {
    const weights = values.subarray(filter * size, (filter + 1) * size);
    const [bank, lane] = [Math.floor(filter / BANK) * bankLength, filter % BANK];
    const scale = scaleOf(weights);
    floats[bank / 2 + lane] = scale;
    floats[bank / 2 + BANK + lane] = biases[filter];
    for (let input = 0, at = 0; input < inputs; input++) {
      for (let row = 0; row < rows; row++) {
        for (let tap = input; tap < columns * inputs; tap += inputs) {
          const pair = bank + 4 * BANK + 2 * BANK * (row * pairs + (tap >> 1));
          packed[pair + 2 * lane + (tap & 1)] = Math.round(weights[at++] / scale);
        }
      }
    }
  }
  return packed;
}

/** A filter's quantisation scale: the weight that the integer 1 stands for. */
function scaleOf(weights: Float32Array): number {
  let largest = 0;
  let total = 0;
  for (let at = 0; at < weights.length; at++) {
    largest = Math.max(largest, Math.abs(weights[at]));
    total += Math.abs(weights[at]);
  }
  return Math.max(largest / LARGEST_WEIGHT, total / WEIGHT_TOTAL) || 1;
}
