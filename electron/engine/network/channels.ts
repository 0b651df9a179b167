import { sum } from '#shared/maths/statistics';
import { supported, uniform, type NodeSpec, type Layer } from './operator';
import type { Tensor, TensorPool } from './tensor-pool';

export function slice({ pool, constants }: NodeSpec): Layer {
  const [start, end, axis, step] = constants.map(({ values }) => values[0]);
  supported(start >= 0 && end > start && axis === 1 && step === 1, 'axes');
  return (input) => {
    const output = pool.tensor({ ...input, channels: Math.min(end, input.channels) - start });
    for (let channel = 0; channel < output.channels; channel++)
      copyChannel(pool, input, start + channel, output, channel);
    return output;
  };
}

export function concat({ pool }: NodeSpec): Layer {
  return (...inputs) => {
    const output = pool.tensor({ ...inputs[0], channels: sum(inputs.map(({ channels }) => channels)) });
    let filled = 0;
    for (const input of inputs) {
      for (let channel = 0; channel < input.channels; channel++) copyChannel(pool, input, channel, output, filled++);
    }
    return output;
  };
}

/** Pixel shuffle: each run of channels becomes a square of cells. */
export function depthToSpace(node: NodeSpec): Layer {
  const [{ pool }, side] = [node, uniform(node, 'blocksize', 1)];
  supported(node.attributes.mode === 'CRD', 'mode');
  return (input) => {
    const [width, height, channels] = [side * input.width, side * input.height, input.channels / side ** 2];
    const output = pool.tensor({ width, height, channels });
    const [from, to] = [pool.valuesOf(input), pool.valuesOf(output)];
    for (let y = 0, at = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const cell = Math.floor(y / side) * input.width + Math.floor(x / side);
        const first = cell * input.channels + (y % side) * side + (x % side);
        for (let channel = 0; channel < channels; channel++) to[at++] = from[first + channel * side * side];
      }
    }
    return output;
  };
}

/** Converts from HWC to CHW. */
export function planesOf(pool: TensorPool, tensor: Tensor): Float32Array {
  const [planes, cells] = [pool.tensor(tensor), tensor.width * tensor.height];
  for (let channel = 0; channel < tensor.channels; channel++) {
    pool.kernels.copyFloats(
      tensor.address + 4 * channel,
      tensor.channels,
      cells,
      planes.address + 4 * channel * cells,
      1,
    );
  }
  return pool.valuesOf(planes).slice();
}

function copyChannel({ kernels }: TensorPool, source: Tensor, from: number, target: Tensor, to: number): void {
  kernels.copyFloats(
    source.address + 4 * from,
    source.channels,
    source.width * source.height,
    target.address + 4 * to,
    target.channels,
  );
}
